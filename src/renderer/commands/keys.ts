import { allCommands, isEnabled } from './command'
import { nameOfPress, wordsForKeys } from './key-names'

const IS_MAC = window.shallot.platform === 'darwin'

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=button])'
const UNDO_KEYS = /^Mod\+(Shift\+)?[YZ]$/
const TEXT_EDITING_KEYS = /^Mod\+(Shift\+)?([ACVX]|Arrow\w+|Backspace|Delete|Home|End)$/
/** Controls that find a choice by its first letters. */
const SPELLING_CONTROL = '[role=listbox]:not(.label-list), [role=menu], [aria-haspopup=listbox]'
/** Controls that move about or choose by keys, but leave letters and signs to the sheet. */
const KEYED_CONTROL = '[role=grid], [role=listbox], [role=tablist], [role=separator], input'
const SHEET_KEYS = /^((Shift\+)?.|Escape)$/
const BUTTON_KEYS = /^(Enter|Space|Arrow\w+)$/
const OVERLAY = '[role=dialog], [role=alertdialog]'

export function isTyping(): boolean {
  return document.activeElement?.matches(TEXT_FIELD) ?? false
}

/** A field passes its text on when it is left, and Save must not miss what was just typed. */
export function commitTyping(): void {
  if (!hasTypingToUndo()) return
  const field = document.activeElement as HTMLElement
  field.blur()
  field.focus()
}

/** Whether the focus is in a field that has typing of its own to undo. */
export function hasTypingToUndo(): boolean {
  return isTyping() && document.activeElement?.closest('[data-committed]') === null
}

export function isDialogOpen(): boolean {
  return document.querySelector('.dialog') !== null
}

export function describeKeys(keys: string): string {
  return wordsForKeys(keys, IS_MAC)
}

/** Empty for a press that no command may take. */
export function keysOf(event: KeyboardEvent): string {
  return nameOfPress(event, IS_MAC) ?? ''
}

/** Ctrl, or Command on macOS, where Ctrl and a click are the right button. */
export function holdsMod({ ctrlKey, metaKey }: Pick<MouseEvent, 'ctrlKey' | 'metaKey'>): boolean {
  return IS_MAC ? metaKey : ctrlKey
}

export function isRightClick({ button, ctrlKey }: Pick<MouseEvent, 'button' | 'ctrlKey'>): boolean {
  return button === 2 || (IS_MAC && button === 0 && ctrlKey)
}

export function listenForKeys(): void {
  window.addEventListener('keydown', (event) => {
    const keys = keysOf(event)
    if (event.defaultPrevented || event.isComposing || belongsToFocus(keys)) return
    const command = allCommands().find((each) => each.keys?.includes(keys) && isEnabled(each))
    if (!command) return
    event.preventDefault()
    commitTyping()
    void command.run()
  })
}

function belongsToFocus(keys: string): boolean {
  const focus = document.activeElement
  if (isDialogOpen() || focus?.closest(OVERLAY)) return true
  if (UNDO_KEYS.test(keys)) return hasTypingToUndo()
  if (keys.startsWith('Mod+')) return isTyping() && TEXT_EDITING_KEYS.test(keys)
  if (/^(Shift\+)?F\d+$/.test(keys)) return false
  if (isTyping() || focus?.closest(SPELLING_CONTROL)) return true
  // A list of labels takes the keys that it needs, and leaves the rest to the label that is selected in it.
  if (focus?.matches('.label-list')) return false
  if (focus?.closest(KEYED_CONTROL)) return !SHEET_KEYS.test(keys)
  return BUTTON_KEYS.test(keys) && Boolean(focus?.matches('button'))
}
