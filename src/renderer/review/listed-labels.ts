import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { useSheetStore, type SheetState } from '../sheet/state/sheet-store'
import { useUnhurried } from '../use-unhurried'

const labelsOf = ({ labels }: SheetState): ReadonlyMap<string, SheetLabel> => labels

/** The sheet's labels, a moment late: going through thousands of them must not hold up the repaint after a drop. */
export function useListedLabels(): ReadonlyMap<string, SheetLabel> {
  return useUnhurried(useSheetStore, labelsOf)
}
