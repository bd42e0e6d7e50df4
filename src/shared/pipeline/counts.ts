import type { LabelStatus, LetteredLabel } from '../labelling/placement/lettered-label'

/** The four statuses add up to `total`. `conflicts` counts the labels that overlap something. */
export type LabelCounts = Record<LabelStatus | 'total' | 'conflicts', number>

export const NO_LABELS: LabelCounts = { total: 0, placed: 0, pinned: 0, hidden: 0, unplaced: 0, conflicts: 0 }

export interface SheetCounts {
  all: LabelCounts
  byLayer: Map<string, LabelCounts>
}

export function countLabels(labels: LetteredLabel[]): SheetCounts {
  const all = { ...NO_LABELS }
  const byLayer = new Map<string, LabelCounts>()
  for (const label of labels) {
    let ofLayer = byLayer.get(label.layerId)
    if (!ofLayer) byLayer.set(label.layerId, (ofLayer = { ...NO_LABELS }))
    tally(all, label)
    tally(ofLayer, label)
  }
  return { all, byLayer }
}

function tally(counts: LabelCounts, { status, conflict }: LetteredLabel): void {
  counts.total++
  counts[status]++
  if (conflict) counts.conflicts++
}
