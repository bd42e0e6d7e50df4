import { startTransition, useEffect, useState } from 'react'
import type { StoreApi } from 'zustand'

/**
 * Reads a store as its own hook does, but shows a change in a render that yields to input and to the sheet.
 * Keep `select` the same function from one render to the next.
 */
export function useUnhurried<State, Part>(store: StoreApi<State>, select: (state: State) => Part): Part {
  const [part, setPart] = useState(() => select(store.getState()))
  useEffect(() => {
    let last = select(store.getState())
    const show = (): void => startTransition(() => setPart(last))
    show()
    return store.subscribe((state) => {
      const next = select(state)
      if (next === last) return
      last = next
      show()
    })
  }, [store, select])
  return part
}
