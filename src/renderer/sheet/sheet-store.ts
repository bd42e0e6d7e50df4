import { create } from 'zustand'
import type { SheetLabel } from '../../shared/drawing/diff'
import type { Drawing } from '../../shared/drawing/drawing'
import type { Point } from '../../shared/geo/geometry'

export interface SheetState {
  drawing: Drawing | null
  /** By key. */
  labels: ReadonlyMap<string, SheetLabel>
  /** Keys of labels. */
  selection: ReadonlySet<string>
  /** The key of the label under the pointer. */
  hovered: string | null
  /** In points on the page; null while the pointer is elsewhere. */
  pointer: Point | null
  /** 1 is the size of the print. */
  zoom: number
  /** Whether pins are marked and conflicts are red. Without that, the screen shows just what is printed. */
  showMarks: boolean
}

export const useSheetStore = create<SheetState>(() => ({
  drawing: null,
  labels: new Map(),
  selection: new Set(),
  hovered: null,
  pointer: null,
  zoom: 1,
  showMarks: true,
}))

export function select(keys: Iterable<string>): void {
  useSheetStore.setState({ selection: new Set(keys) })
}

export function toggleSelected(key: string): void {
  const selection = new Set(useSheetStore.getState().selection)
  if (!selection.delete(key)) selection.add(key)
  select(selection)
}

export function selectedLabels({ selection, labels }: SheetState = useSheetStore.getState()): SheetLabel[] {
  return [...selection].flatMap((key) => labels.get(key) ?? [])
}

export function isPrinted({ status }: SheetLabel): boolean {
  return status === 'placed' || status === 'pinned'
}
