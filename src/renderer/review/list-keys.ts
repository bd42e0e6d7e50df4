import type { KeyboardEvent } from 'react'

/** Where an arrow, page, Home or End key leads in a list; null for any other key. */
export function steppedIndex(
  { key }: KeyboardEvent,
  current: number,
  count: number,
  rowsInView: number,
): number | null {
  const page = Math.max(1, Math.floor(rowsInView) - 1)
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -count,
    End: count,
  }
  return count > 0 && key in steps ? Math.max(0, Math.min(count - 1, current + steps[key])) : null
}
