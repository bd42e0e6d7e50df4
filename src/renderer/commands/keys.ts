import { allCommands, isEnabled } from './command'

const IS_MAC = window.shallot.platform === 'darwin'

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=button])'
const UNDO_KEYS = /^Mod\+(Shift\+)?[YZ]$/
const TEXT_EDITING_KEYS = /^Mod\+(Shift\+)?([ACVX]|Arrow\w+|Backspace|Delete|Home|End)$/
/** Controls that use plain keys themselves: to move about, to choose, or to find a row by its first letters. */
const KEYED_CONTROL =
  '[role=grid], [role=listbox], [role=menu], [role=tablist], [role=separator], [aria-haspopup=listbox], input'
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

/** As the user's keyboard names them. */
export function describeKeys(keys: string): string {
  const named = keys.replace('Arrow', '').replace('Escape', 'Esc')
  return IS_MAC
    ? named.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥')
    : named.replace('Mod+', 'Ctrl+')
}

export function listenForKeys(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing) return
    const keys = keysOf(event)
    if (belongsToFocus(keys)) return
    const command = allCommands().find((each) => each.keys?.includes(keys) && isEnabled(each))
    if (!command) return
    event.preventDefault()
    commitTyping()
    void command.run()
  })
}

function keysOf(event: KeyboardEvent): string {
  // Windows reports AltGr, which many layouts need for their letters and brackets, as Ctrl and Alt.
  if (!IS_MAC && event.getModifierState('AltGraph')) return event.key.toUpperCase()
  const isCharacter = event.key.length === 1
  // On a Cyrillic or Greek layout, and with Option on macOS, the key's place stands in for its letter.
  const byPlace = isCharacter && event.key > '~' ? /^(?:Key|Digit)(.)$/.exec(event.code)?.[1] : undefined
  const key = byPlace ?? (event.key === ' ' ? 'Space' : isCharacter ? event.key.toUpperCase() : event.key)
  // Shift is part of how a layout types a digit or a sign, so it does not count for those.
  const shift = event.shiftKey && /^[A-Z]/.test(key)
  const mod = IS_MAC ? event.metaKey : event.ctrlKey
  return `${mod ? 'Mod+' : ''}${event.altKey ? 'Alt+' : ''}${shift ? 'Shift+' : ''}${key}`
}

function belongsToFocus(keys: string): boolean {
  const focus = document.activeElement
  if (isDialogOpen() || focus?.closest(OVERLAY)) return true
  if (UNDO_KEYS.test(keys)) return hasTypingToUndo()
  if (keys.startsWith('Mod+')) return isTyping() && TEXT_EDITING_KEYS.test(keys)
  if (/^(Shift\+)?F\d+$/.test(keys)) return false
  if (isTyping() || focus?.closest(KEYED_CONTROL)) return true
  return BUTTON_KEYS.test(keys) && Boolean(focus?.matches('button'))
}
