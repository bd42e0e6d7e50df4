import { create } from 'zustand'

const PREFIX = 'shallot '

function stored(): Record<string, unknown> {
  const entries = Object.entries(localStorage).filter(([key]) => key.startsWith(PREFIX))
  return Object.fromEntries(entries.map(([key, text]) => [key.slice(PREFIX.length), JSON.parse(text)]))
}

/** How the user likes the window, from one start to the next. None of it belongs to a project. */
export const usePreferences = create<Record<string, unknown>>(stored)

export function recall<Value>(key: string, otherwise: Value, preferences = usePreferences.getState()): Value {
  return typeof preferences[key] === typeof otherwise ? (preferences[key] as Value) : otherwise
}

export function remember(key: string, value: string | number | boolean): void {
  usePreferences.setState({ [key]: value })
  localStorage.setItem(PREFIX + key, JSON.stringify(value))
}

export function useRemembered<Value extends string | number | boolean>(
  key: string,
  otherwise: Value,
): [Value, (value: Value) => void] {
  return [usePreferences((preferences) => recall(key, otherwise, preferences)), (value) => remember(key, value)]
}
