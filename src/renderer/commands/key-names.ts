export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'shiftKey' | 'altKey' | 'ctrlKey' | 'metaKey' | 'getModifierState'
>

/** What a US keyboard has there. Letters and digits are named by their codes. */
const SIGNS_BY_PLACE: Record<string, string> = { BracketLeft: '[', BracketRight: ']', Period: '.' }

/** A press as commands name it, such as `Mod+Shift+Z`. Null for one that belongs to the system. */
export function nameOfPress(press: KeyPress, isMac: boolean): string | null {
  // Windows reports AltGr, which many layouts need for their letters and brackets, as Ctrl and Alt.
  if (!isMac && press.getModifierState('AltGraph')) return press.key.toUpperCase()
  if (isMac ? press.ctrlKey : press.metaKey) return null
  const mod = isMac ? press.metaKey : press.ctrlKey
  const key = keyOf(press, mod)
  // Shift, and Option on macOS, are part of how a layout types a digit or a sign, so they do not count for those.
  const isSign = !/^[A-Z]/.test(key)
  const alt = press.altKey && !(isMac && isSign)
  return `${mod ? 'Mod+' : ''}${alt ? 'Alt+' : ''}${press.shiftKey && !isSign ? 'Shift+' : ''}${key}`
}

function keyOf({ key, code }: KeyPress, mod: boolean): string {
  if (key === ' ') return 'Space'
  if (key.length > 1 && key !== 'Dead') return key
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? SIGNS_BY_PLACE[code]
  // A key's place stands in for a letter that is not Latin, and for the digits that French puts under signs.
  const goesByPlace = key === 'Dead' || key > '~' || (mod && key === '&')
  return goesByPlace && place ? place : key.toUpperCase()
}

const MAC_MODIFIERS = { 'Alt+': '⌥', 'Shift+': '⇧', 'Mod+': '⌘' }

/** As the user's keyboard names them. */
export function wordsForKeys(keys: string, isMac: boolean): string {
  const named = keys.replace('Arrow', '').replace('Escape', 'Esc')
  if (!isMac) return named.replace('Mod+', 'Ctrl+')
  const signs = Object.entries(MAC_MODIFIERS).flatMap(([name, sign]) => (keys.includes(name) ? sign : []))
  return signs.join('') + named.replace(/(Mod|Alt|Shift)\+/g, '').replace('Enter', 'Return')
}
