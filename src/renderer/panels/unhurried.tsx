import { startTransition, useEffect, useState, type ReactNode } from 'react'

/** Milliseconds that the next panel waits for the page to fall idle. */
const LONGEST_PAUSE = 60

let lastArrival: Promise<void> = Promise.resolve()

/** Mounts its children in a render that yields to input, and one panel at a time, so that none stalls the sheet. */
export function Unhurried({ children }: { children: ReactNode }): ReactNode {
  const [turn, setTurn] = useState<{ end(): void } | null>(null)
  useEffect(() => {
    let isMounted = true
    let end = (): void => {}
    lastArrival = lastArrival.then(
      () =>
        new Promise((resolve) => {
          end = resolve
          if (isMounted) startTransition(() => setTurn({ end }))
          else end()
        }),
    )
    return () => {
      isMounted = false
      end()
    }
  }, [])
  useEffect(() => {
    if (turn) requestIdleCallback(turn.end, { timeout: LONGEST_PAUSE })
  }, [turn])
  return turn && children
}
