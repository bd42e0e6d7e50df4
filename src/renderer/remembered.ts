import { create } from 'zustand'
import type { Preferences } from '../shared/protocol/ipc'
import { askDesktop } from './bridge'

const stored = (await askDesktop('recallPreferences')) ?? {}

/** How the user likes the window, from one start to the next. None of it belongs to a project. */
export const usePreferences = create<Record<string, unknown>>(() => stored)

export function recall<Value>(key: string, otherwise: Value, preferences = usePreferences.getState()): Value {
  return typeof preferences[key] === typeof otherwise ? (preferences[key] as Value) : otherwise
}

let unwritten: Preferences = {}
let isWriting = false

export function remember(key: string, value: string | number | boolean): void {
  if (usePreferences.getState()[key] === value) return
  usePreferences.setState({ [key]: value })
  unwritten[key] = value
  if (!isWriting) void write()
}

/** One write at a time, since dragging a panel's edge outruns the disk. */
async function write(): Promise<void> {
  isWriting = true
  while (Object.keys(unwritten).length > 0) {
    const changed = unwritten
    unwritten = {}
    await askDesktop('rememberPreferences', changed)
  }
  isWriting = false
}

export function useRemembered<Value extends string | number | boolean>(
  key: string,
  otherwise: Value,
): [Value, (value: Value) => void] {
  return [usePreferences((preferences) => recall(key, otherwise, preferences)), (value) => remember(key, value)]
}
