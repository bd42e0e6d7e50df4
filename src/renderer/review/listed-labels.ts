import { create } from 'zustand'
import type { SheetLabel } from '../../shared/drawing/diff'
import { useSheetStore } from '../sheet/sheet-store'

/** Milliseconds. Long enough for the sheet to paint a change first, too short to be seen as a lag. */
const DELAY = 60

const useListed = create(() => ({ labels: useSheetStore.getState().labels }))
let timer: ReturnType<typeof setTimeout> | undefined

useSheetStore.subscribe(({ labels }, before) => {
  if (labels === before.labels) return
  timer ??= setTimeout(() => {
    timer = undefined
    useListed.setState({ labels: useSheetStore.getState().labels })
  }, DELAY)
})

/** The sheet's labels, a moment late: going through thousands of them must not hold up the frame of a drop. */
export function useListedLabels(): ReadonlyMap<string, SheetLabel> {
  return useListed((state) => state.labels)
}
