import { create } from 'zustand'
import type { SheetLabel } from '../../shared/drawing/diff'
import { rememberLast } from '../../shared/project/remember-last'
import { flyToLabel } from '../sheet/fly-to'
import { selectedLabels, useSheetStore } from '../sheet/sheet-store'

export const LISTS = {
  problems: ({ status, conflict }) => status === 'unplaced' || conflict,
  conflicts: ({ conflict }) => conflict,
  unplaced: ({ status }) => status === 'unplaced',
  pinned: ({ status }) => status === 'pinned',
  hidden: ({ status }) => status === 'hidden',
} satisfies Record<string, (label: SheetLabel) => boolean>
export type ListName = keyof typeof LISTS

/** `visited` is where the review has got to. It stays when that label is mended and leaves the list. */
export const useReview = create<{ list: ListName; visited: SheetLabel | null }>(() => ({
  list: 'problems',
  visited: null,
}))

function byImportance(a: SheetLabel, b: SheetLabel): number {
  return b.weight - a.weight || Number(a.key > b.key) - Number(a.key < b.key)
}

let ranking = { labels: [] as SheetLabel[], order: [] as number[] }

/** A drag changes where labels stand, not their order, so the last sort nearly always still holds. */
function ranked(labels: SheetLabel[]): SheetLabel[] {
  const last = ranking.labels
  const holds =
    last.length === labels.length &&
    labels.every((label, at) => label === last[at] || byImportance(label, last[at]) === 0)
  const order = holds ? ranking.order : [...labels.keys()].sort((a, b) => byImportance(labels[a], labels[b]))
  ranking = { labels, order }
  return order.map((at) => labels[at])
}

/** The most important first. */
export const labelsToReview = rememberLast((labels: ReadonlyMap<string, SheetLabel>, list: ListName): SheetLabel[] =>
  ranked([...labels.values()]).filter(LISTS[list]),
)

/** Flies to the next label of the list, or the one before, and round at its ends. */
export function stepReview(direction: 1 | -1): void {
  const { list, visited } = useReview.getState()
  const labels = labelsToReview(useSheetStore.getState().labels, list)
  const isBeyond = (label: SheetLabel): boolean =>
    !visited || (label.key !== visited.key && direction * byImportance(label, visited) > 0)
  const next = direction > 0 ? (labels.find(isBeyond) ?? labels.at(0)) : (labels.findLast(isBeyond) ?? labels.at(-1))
  if (next) flyToLabel(next.key)
}

useSheetStore.subscribe((state, before) => {
  if (state.selection === before.selection || state.selection.size !== 1) return
  const [label] = selectedLabels(state)
  if (label && LISTS[useReview.getState().list](label)) useReview.setState({ visited: label })
})
