import type { LetteredLabel } from '../labelling/placement/lettered-label'
import { NO_LABELS, type LabelCounts } from '../protocol/workspace-state'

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
