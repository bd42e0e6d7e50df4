import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { Checkbox as AriaCheckbox } from 'react-aria-components'
import type { FieldProps } from './field'
import './choices.css'

export function Checkbox({ label, hideLabel, value, onChange, isDisabled }: FieldProps<boolean>): ReactNode {
  return (
    <AriaCheckbox
      className="checkbox"
      slot={null}
      aria-label={hideLabel ? label : undefined}
      isSelected={value}
      onChange={(isOn) => onChange(isOn)}
      isDisabled={isDisabled}
    >
      <span className="checkbox-box">
        <Check aria-hidden />
      </span>
      {!hideLabel && <span className="checkbox-words">{label}</span>}
    </AriaCheckbox>
  )
}
