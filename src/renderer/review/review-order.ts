import { byImportance, type SheetLabel } from '../../shared/protocol/sheet-updates'
import { rememberLast } from '../../shared/remember-last'
import { flyToLabel } from '../sheet/view/fly-to'
import { selectedLabels, useSheetStore } from '../sheet/state/sheet-store'
import { createForProject } from '../store'

export const LISTS = {
  problems: ({ status, conflict }) => status === 'unplaced' || conflict,
  conflicts: ({ conflict }) => conflict,
  unplaced: ({ status }) => status === 'unplaced',
  pinned: ({ status }) => status === 'pinned',
  hidden: ({ status }) => status === 'hidden',
} satisfies Record<string, (label: SheetLabel) => boolean>
export type ListName = keyof typeof LISTS

/** `visited` is where the review has got to. It stays when that label is mended and leaves the list. */
export const useReview = createForProject<{ list: ListName; visited: SheetLabel | null }>({
  list: 'problems',
  visited: null,
})

/** The most important first. */
export const labelsToReview = rememberLast((labels: ReadonlyMap<string, SheetLabel>, list: ListName): SheetLabel[] =>
  [...labels.values()].filter(LISTS[list]).sort(byImportance),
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
