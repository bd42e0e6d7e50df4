import type { ReactNode } from 'react'
import { Label } from 'react-aria-components'
import './field.css'

/** What every control takes. */
export interface FieldProps<Value> {
  /** Its name, on the screen and to a screen reader. */
  label: string
  /** Leaves the name off the screen, for a control that shares a row. */
  hideLabel?: boolean
  value: Value
  onChange(value: Value): void
  isDisabled?: boolean
}

type Named = Pick<FieldProps<unknown>, 'label' | 'hideLabel'>

export function fieldLayout({ label, hideLabel }: Named): { className: string; 'aria-label'?: string } {
  return hideLabel ? { className: 'field bare', 'aria-label': label } : { className: 'field' }
}

export function FieldLabel({ label, hideLabel }: Named): ReactNode {
  return hideLabel ? null : <Label className="field-label">{label}</Label>
}
