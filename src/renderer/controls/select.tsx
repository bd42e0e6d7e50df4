import { Check, ChevronDown } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, ListBox, ListBoxItem, Popover, Select as AriaSelect, SelectValue, Text } from 'react-aria-components'
import { FieldLabel, fieldLayout, type FieldProps } from './field'

export interface Option<Value> {
  value: Value
  label: string
  /** A second, quieter line in the list. */
  detail?: string
  /** Quiet words at the end of its line in the list. */
  aside?: string
  icon?: ReactNode
}

interface SelectProps<Value> extends Omit<FieldProps<Value>, 'value'> {
  /** Null shows the placeholder. */
  value: Value | null
  options: readonly Option<Value>[]
  placeholder?: string
}

export function Select<Value extends string | number>(props: SelectProps<Value>): ReactNode {
  const { value, options, onChange, isDisabled, placeholder = 'Choose…' } = props
  const chosen = options.findIndex((option) => option.value === value)
  return (
    <AriaSelect
      {...fieldLayout(props)}
      value={chosen < 0 ? null : chosen}
      onChange={(index) => index !== null && onChange(options[Number(index)].value)}
      isDisabled={isDisabled}
    >
      <FieldLabel {...props} />
      <Button className="input select-button">
        {options[chosen]?.icon}
        <SelectValue className="select-value">{options[chosen]?.label ?? placeholder}</SelectValue>
        <ChevronDown aria-hidden />
      </Button>
      <Popover className="popover" offset={4} maxHeight={380}>
        <ListBox className="options">
          {options.map((option, index) => (
            <OptionItem key={index} id={index} option={option} />
          ))}
        </ListBox>
      </Popover>
    </AriaSelect>
  )
}

export function OptionItem({ id, option }: { id: string | number; option: Option<unknown> }): ReactNode {
  return (
    <ListBoxItem id={id} textValue={option.label} className="option">
      <Check aria-hidden className="option-tick" />
      {option.icon}
      <span className="option-words">
        <Text slot="label">{option.label}</Text>
        {option.detail && <Text slot="description">{option.detail}</Text>}
      </span>
      {option.aside && (
        <Text slot="description" className="aside">
          {option.aside}
        </Text>
      )}
    </ListBoxItem>
  )
}
