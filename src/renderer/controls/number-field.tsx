import { useRef, type ReactNode } from 'react'
import { newGesture, type FieldProps } from './field'
import { readNumber, writeNumber } from './read-number'
import { TextField } from './text-field'

interface NumberOptions {
  unit?: string
  min?: number
  max?: number
  /** What an arrow key adds; ten times that with Shift. A typed value is not rounded to it. */
  step?: number
  /** The most that are shown and kept: 2 unless given, and 0 for a whole number. */
  decimals?: number
  placeholder?: string
}

export function NumberField(props: FieldProps<number> & NumberOptions): ReactNode {
  return (
    <OptionalNumberField
      {...props}
      isRequired
      onChange={(value, gesture) => value !== null && props.onChange(value, gesture)}
    />
  )
}

/** Left empty, it is null. */
export function OptionalNumberField(
  props: FieldProps<number | null> & NumberOptions & { isRequired?: boolean },
): ReactNode {
  const { value, onChange, unit = '', min = -Infinity, max = Infinity, step = 1, decimals = 2, isRequired } = props
  const gesture = useRef('')
  const read = (text: string) => Number(readNumber(text.replace(unit, '')).toFixed(decimals))

  function check(text: string): string | null {
    if (text.trim() === '' && !isRequired) return null
    const number = read(text)
    if (number >= min && number <= max) return null
    const [least, most] = [writeNumber(min, decimals), writeNumber(max, decimals)]
    if (max < Infinity) return min > -Infinity ? `Enter ${least} to ${most}.` : `Enter ${most} or less.`
    return min > -Infinity ? `Enter ${least} or more.` : 'Enter a number.'
  }

  return (
    <TextField
      {...props}
      value={value === null ? '' : writeNumber(value, decimals)}
      check={check}
      onChange={(text) => onChange(text.trim() === '' ? null : read(text))}
      onStep={(direction, text, { repeat, shiftKey }) => {
        if (!repeat) gesture.current = newGesture()
        const next = (read(text) || 0) + direction * step * (shiftKey ? 10 : 1)
        onChange(Math.min(max, Math.max(min, Number(next.toFixed(decimals)))), gesture.current)
      }}
      suffix={unit && <span className="unit">{unit}</span>}
      inputProps={{
        role: 'spinbutton',
        inputMode: 'decimal',
        'aria-valuenow': value ?? undefined,
        onFocus: ({ target }) => (target as HTMLInputElement).select(),
      }}
    />
  )
}
