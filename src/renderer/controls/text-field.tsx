import { useState, type InputHTMLAttributes, type KeyboardEvent, type ReactNode, type Ref } from 'react'
import { FieldError, Input, TextArea, TextField as AriaTextField } from 'react-aria-components'
import { FieldLabel, fieldLayout, type FieldProps } from './field'

export interface TextFieldProps extends FieldProps<string> {
  placeholder?: string
  /** What is wrong with the text, or null. Wrong text stays in the field to be mended, and is not passed on. */
  check?(text: string): string | null
  /** Shift+Enter breaks the line. */
  multiline?: boolean
  autoFocus?: boolean
  /** Inside the box, before the text. */
  prefix?: ReactNode
  /** Inside the box, after the text: a unit or a small button. */
  suffix?: ReactNode
  inputRef?: Ref<HTMLInputElement & HTMLTextAreaElement>
  inputProps?: InputHTMLAttributes<HTMLElement>
  /** Offered every arrow up or down, with the text so far. */
  onStep?(direction: 1 | -1, text: string, event: KeyboardEvent): void
  /** The user has left the field, or pressed Enter or Escape. */
  onDone?(): void
}

/** Passes its text on at Enter, or when it is left. Escape takes back what was typed. */
export function TextField(props: TextFieldProps): ReactNode {
  const { value, onChange, check, multiline, onStep, onDone } = props
  const [draft, setDraft] = useState<{ text: string; of: string; fault?: string } | null>(null)
  // A draft is dropped when the value changes under it, as by undo.
  const typed = draft?.of === value ? draft : null
  const text = typed?.text ?? value

  function commit(): void {
    const fault = text === value ? null : check?.(text)
    if (fault) return setDraft({ text, of: value, fault })
    setDraft(null)
    if (text !== value) onChange(text)
    onDone?.()
  }

  function handleKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter' && !(multiline && (event.shiftKey || event.altKey))) {
      if (event.ctrlKey || event.metaKey) return
      event.preventDefault()
      commit()
    } else if (event.key === 'Escape') {
      if (typed) event.stopPropagation()
      setDraft(null)
      onDone?.()
    } else if (onStep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault()
      setDraft(null)
      onStep(event.key === 'ArrowUp' ? 1 : -1, text, event)
    }
  }

  const input = { ...props.inputProps, ref: props.inputRef, placeholder: props.placeholder, onKeyDown: handleKey }
  return (
    <AriaTextField
      {...fieldLayout(props)}
      value={text}
      onChange={(text) => setDraft({ text, of: value })}
      onBlur={commit}
      autoFocus={props.autoFocus}
      isDisabled={props.isDisabled}
      isInvalid={Boolean(typed?.fault)}
      validationBehavior="aria"
    >
      <FieldLabel {...props} />
      <span className="input text-box" data-committed={typed ? undefined : true}>
        {props.prefix}
        {multiline ? (
          <span className="grows" data-text={text}>
            <TextArea {...input} rows={1} />
          </span>
        ) : (
          <Input {...input} />
        )}
        {props.suffix}
      </span>
      <FieldError className="field-fault">{typed?.fault}</FieldError>
    </AriaTextField>
  )
}
