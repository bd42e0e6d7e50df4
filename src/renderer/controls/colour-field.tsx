import { useRef, type ReactNode } from 'react'
import { cssColour } from '../../shared/drawing/colour'
import type { Colour } from '../../shared/project/schema/colour'
import { fieldLayout, newGesture, type FieldProps } from './field'

type ColourFieldProps = (FieldProps<Colour> & { allowNone?: false }) | (FieldProps<Colour | null> & { allowNone: true })

export function ColourField(props: ColourFieldProps): ReactNode {
  const { label, hideLabel, value, onChange, isDisabled } = props
  const gesture = useRef('')
  return (
    <label className={fieldLayout(props).className}>
      {!hideLabel && <span className="field-label">{label}</span>}
      <input
        className="input"
        type="color"
        aria-label={label}
        disabled={isDisabled}
        value={value ? cssColour(value) : '#ffffff'}
        onFocus={() => (gesture.current = newGesture())}
        onChange={({ target }) => onChange(target.value, gesture.current)}
      />
    </label>
  )
}
