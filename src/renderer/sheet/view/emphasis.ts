import { redrawSheet, sheetLayer } from './sheet-map'
import { useSheetStore } from '../state/sheet-store'

const liftings = new Set<ReadonlySet<string>>()

/** Takes what these owners print out of the tiles, for a tool to show elsewhere. Returns what puts it back. */
export function lift(owners: ReadonlySet<string>): () => void {
  liftings.add(owners)
  sendEmphasis()
  return () => {
    if (liftings.delete(owners)) sendEmphasis()
  }
}

export function sendEmphasis(): void {
  const { labels, showMarks } = useSheetStore.getState()
  const conflicts: string[] = []
  if (showMarks) labels.forEach(({ conflict }, key) => conflict && conflicts.push(key))
  sheetLayer.tiles.cache.emphasise({ lifted: [...liftings].flatMap((owners) => [...owners]), conflicts })
  redrawSheet()
}

export function isLifted(owner: string): boolean {
  for (const owners of liftings) if (owners.has(owner)) return true
  return false
}
