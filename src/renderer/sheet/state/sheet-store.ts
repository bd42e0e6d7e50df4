import { create } from 'zustand'
import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Drawing } from '../../../shared/drawing/drawing'
import type { Point } from '../../../shared/geo/geometry'
import { rememberLast } from '../../../shared/remember-last'

/** What a press on the sheet does. `area` and `inset` last for one drag. */
export type Tool = 'label' | 'map' | 'area' | 'inset'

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
  /** Whether unplaced labels are shown where they would like to be. A selected one always is. */
  showGhosts: boolean
  /** The id of a piece of furniture or of an inset, as the drawing has it. It is never selected together with labels. */
  selectedFurniture: string | null
  tool: Tool
  /** What the pointer is over, as a CSS cursor. */
  cursor: string
  /** A line about the drag in progress. */
  hint: string | null
  /** A line about what the last edit did to other labels. It stands until the next change or selection. */
  news: string | null
  /** The key of the label that is being reworded on the sheet. */
  rewording: string | null
}

export const useSheetStore = create<SheetState>(() => ({
  drawing: null,
  labels: new Map(),
  selection: new Set(),
  hovered: null,
  pointer: null,
  zoom: 1,
  showMarks: true,
  showGhosts: false,
  selectedFurniture: null,
  tool: 'label',
  cursor: 'default',
  hint: null,
  news: null,
  rewording: null,
}))

export function select(keys: Iterable<string>): void {
  useSheetStore.setState({ selection: new Set(keys), selectedFurniture: null, rewording: null, news: null })
}

export function selectFurniture(id: string): void {
  useSheetStore.setState({ selection: new Set(), selectedFurniture: id, news: null })
}

export function showHint(hint: string | null): void {
  if (hint !== useSheetStore.getState().hint) useSheetStore.setState({ hint })
}

export function toggleSelected(key: string): void {
  const selection = new Set(useSheetStore.getState().selection)
  if (!selection.delete(key)) selection.add(key)
  select(selection)
}

const labelsWithKeys = rememberLast((keys: SheetState['selection'], labels: SheetState['labels']) =>
  [...keys].flatMap((key) => labels.get(key) ?? []),
)

/** The answer is remembered, since every repaint and every menu item asks, and the selection may be the whole sheet. */
export function selectedLabels({ selection, labels }: SheetState = useSheetStore.getState()): readonly SheetLabel[] {
  return labelsWithKeys(selection, labels)
}

export function isPrinted({ status }: SheetLabel): boolean {
  return status === 'placed' || status === 'pinned'
}
