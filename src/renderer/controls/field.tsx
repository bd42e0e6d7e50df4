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
  /** Changes in a row with the same `gesture`, as from a held key, belong in one step to undo. */
  onChange(value: Value, gesture?: string): void
  isDisabled?: boolean
}

type Named = Pick<FieldProps<unknown>, 'label' | 'hideLabel'>

export function fieldLayout({ label, hideLabel }: Named): { className: string; 'aria-label'?: string } {
  return hideLabel ? { className: 'field bare', 'aria-label': label } : { className: 'field' }
}

export function FieldLabel({ label, hideLabel }: Named): ReactNode {
  return hideLabel ? null : <Label className="field-label">{label}</Label>
}

/** A name for one press or pull, which no other has. */
export function newGesture(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-')
}
