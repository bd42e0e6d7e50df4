import { ChevronDown } from 'lucide-react'
import { useEffect, useId, useState, type ReactNode } from 'react'
import { Autocomplete, Button, Dialog, DialogTrigger, ListBox, Popover } from 'react-aria-components'
import { fieldLayout, type FieldProps } from './field'
import { SearchBox } from './search-box'
import { OptionItem, type Option } from './select'

export interface SearchListProps {
  /** Names the search box. */
  prompt: string
  /** Keep it the same function from one render to the next. */
  search(query: string): Promise<Option<string>[]>
  value: string | null
  onChange(value: string): void
}

/** A list too long to scroll through, such as fonts or coordinate systems, under a box that searches it. */
export function SearchList({ prompt, search, value, onChange }: SearchListProps): ReactNode {
  const [query, setQuery] = useState('')
  const [found, setFound] = useState<{ query: string; options: Option<string>[] } | null>(null)
  useEffect(() => {
    let isLatest = true
    void search(query).then((options) => isLatest && setFound({ query, options }))
    return () => void (isLatest = false)
  }, [search, query])

  const isCurrent = found?.query === query
  return (
    <div className="search-list" aria-busy={!isCurrent}>
      <Autocomplete inputValue={query} onInputChange={setQuery}>
        <SearchBox label={prompt} autoFocus />
        <ListBox
          className="options"
          aria-label="Results"
          selectionMode="single"
          escapeKeyBehavior="none"
          selectedKeys={value === null ? [] : [value]}
          onSelectionChange={([chosen = value]) => chosen !== null && onChange(String(chosen))}
          renderEmptyState={() => (
            <p className="nothing-found">
              {!isCurrent ? 'Searching…' : query ? 'Nothing matches.' : 'Type to search.'}
            </p>
          )}
        >
          {found?.options.map((option) => (
            <OptionItem key={option.value} id={option.value} option={option} />
          ))}
        </ListBox>
      </Autocomplete>
    </div>
  )
}

interface SearchSelectProps extends Omit<FieldProps<string>, 'value' | 'onChange'>, SearchListProps {
  /** What the closed control says. */
  shown: string
  /** Beneath the list. */
  footer?(close: () => void): ReactNode
}

export function SearchSelect(props: SearchSelectProps): ReactNode {
  const { label, hideLabel, shown, footer, onChange, isDisabled } = props
  const [isOpen, setOpen] = useState(false)
  const id = useId()
  return (
    <div className={fieldLayout(props).className}>
      <span id={`${id}-label`} className="field-label" hidden={hideLabel}>
        {label}
      </span>
      <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
        <Button className="input select-button" aria-labelledby={`${id}-value ${id}-label`} isDisabled={isDisabled}>
          <span id={`${id}-value`} className="select-value" title={shown}>
            {shown}
          </span>
          <ChevronDown aria-hidden />
        </Button>
        <Popover className="popover" placement="bottom end" offset={4}>
          <Dialog aria-label={label} className="search-popover">
            <SearchList
              {...props}
              onChange={(value) => {
                setOpen(false)
                if (value !== props.value) onChange(value)
              }}
            />
            {footer && <div className="search-footer">{footer(() => setOpen(false))}</div>}
          </Dialog>
        </Popover>
      </DialogTrigger>
    </div>
  )
}
