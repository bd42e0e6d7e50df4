import { describe, expect, it } from 'vitest'
import { nameOfPress, wordsForKeys } from '../../../src/renderer/commands/key-names'

function press(held: string, key: string, code: string) {
  return {
    key,
    code,
    shiftKey: held.includes('Shift'),
    altKey: held.includes('Alt'),
    ctrlKey: held.includes('Ctrl'),
    metaKey: held.includes('Meta'),
    getModifierState: (name: string) => held.includes(name),
  }
}

describe('naming a key press', () => {
  it.each([
    ['US', 'Ctrl Shift', 'Z', 'KeyZ', 'Mod+Shift+Z'],
    ['US', 'Ctrl Shift', '+', 'Equal', 'Mod++'],
    ['US', 'Meta', 'h', 'KeyH', null],
    ['German', 'Ctrl', 'z', 'KeyY', 'Mod+Z'],
    ['German', 'Ctrl Alt AltGraph', '[', 'Digit8', '['],
    ['German', 'Ctrl', 'ü', 'BracketLeft', 'Mod+['],
    ['French', 'Ctrl', 'à', 'Digit0', 'Mod+0'],
    ['French', 'Ctrl', '&', 'Digit1', 'Mod+1'],
    ['French', 'Ctrl', '-', 'Digit6', 'Mod+-'],
    ['French', '', 'Dead', 'BracketLeft', '['],
    ['Polish', 'Ctrl Alt AltGraph', 'ć', 'KeyC', 'Ć'],
    ['Russian', 'Ctrl', 'ф', 'KeyA', 'Mod+A'],
    ['Russian', 'Ctrl', 'ю', 'Period', 'Mod+.'],
    ['Dvorak', '', 'p', 'KeyR', 'P'],
  ])('on Windows and Linux, %s: %s %s', (_layout, held, key, code, name) => {
    expect(nameOfPress(press(held, key, code), false)).toBe(name)
  })

  it.each([
    ['US', 'Meta Shift', 'z', 'KeyZ', 'Mod+Shift+Z'],
    ['US', 'Meta Alt', 'ç', 'KeyC', 'Mod+Alt+C'],
    ['US', 'Ctrl', 'h', 'KeyH', null],
    ['German', 'Alt', '[', 'Digit5', '['],
    ['French', 'Alt Shift', ']', 'Minus', ']'],
  ])('on macOS, %s: %s %s', (_layout, held, key, code, name) => {
    expect(nameOfPress(press(held, key, code), true)).toBe(name)
  })
})

it('writes keys as each system does', () => {
  const keys = ['Mod+Shift+Z', 'Mod+Alt+C', 'Mod+Enter', 'Mod++', 'Shift+ArrowUp']
  expect(keys.map((each) => wordsForKeys(each, true))).toEqual(['⇧⌘Z', '⌥⌘C', '⌘Return', '⌘+', '⇧Up'])
  expect(wordsForKeys('Mod+Shift+Z', false)).toBe('Ctrl+Shift+Z')
})
