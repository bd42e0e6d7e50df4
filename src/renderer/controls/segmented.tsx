import type { ReactNode } from 'react'
import { Radio, RadioGroup } from 'react-aria-components'
import { FieldLabel, fieldLayout, type FieldProps } from './field'
import type { Option } from './select'
import './choices.css'

/** A few choices side by side. An option with an icon shows that alone. */
export function Segmented<Value extends string | number>(
  props: FieldProps<Value> & { options: readonly Option<Value>[] },
): ReactNode {
  const { value, options, onChange, isDisabled } = props
  return (
    <RadioGroup
      {...fieldLayout(props)}
      orientation="horizontal"
      value={String(options.findIndex((option) => option.value === value))}
      onChange={(index) => onChange(options[Number(index)].value)}
      isDisabled={isDisabled}
    >
      <FieldLabel {...props} />
      <span className="segments">
        {options.map(({ label, icon, detail }, index) => (
          <Radio key={index} value={String(index)} className="segment" aria-label={label}>
            <span title={detail ?? (icon ? label : undefined)}>{icon ?? label}</span>
          </Radio>
        ))}
      </span>
    </RadioGroup>
  )
}
