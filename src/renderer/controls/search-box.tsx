import { Search, X } from 'lucide-react'
import type { ReactNode, Ref } from 'react'
import { Button, Input, SearchField } from 'react-aria-components'
import './field.css'

interface SearchBoxProps {
  label: string
  placeholder?: string
  value?: string
  /** Called at every key. */
  onChange?(text: string): void
  onSubmit?(text: string): void
  autoFocus?: boolean
  inputRef?: Ref<HTMLInputElement>
}

export function SearchBox({ label, placeholder = label, inputRef, ...rest }: SearchBoxProps): ReactNode {
  return (
    <SearchField {...rest} aria-label={label} className="input text-box search-box">
      <Search aria-hidden />
      <Input ref={inputRef} placeholder={placeholder} />
      <Button className="search-clear">
        <X aria-hidden />
      </Button>
    </SearchField>
  )
}
