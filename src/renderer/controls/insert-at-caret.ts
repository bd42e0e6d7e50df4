import { useRef, type RefObject } from 'react'

type Input = HTMLInputElement & HTMLTextAreaElement

export function useInput(): RefObject<Input | null> {
  return useRef<Input>(null)
}

/** Types into the field as the user would, once the menu that offered the text has let go of the focus. */
export function insertAtCaret(input: Input | null, text: string): void {
  if (input?.closest('[inert]')) return void requestAnimationFrame(() => insertAtCaret(input, text))
  requestAnimationFrame(() => {
    input?.focus()
    document.execCommand('insertText', false, text)
  })
}
