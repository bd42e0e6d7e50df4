import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import type { Drawing } from '../../shared/drawing/drawing'
import type { Box, Point } from '../../shared/geo/geometry'
import { isBusy } from './state/edit-sheet'
import { placing, sheetLayer, sheetMap } from './view/sheet-map'
import { useSheetStore } from './state/sheet-store'
import { furniturePieces } from './tools/drag-furniture'
import { ACTUAL_SIZE, glide } from './view/zoom'

/** A canvas tells automation nothing, so the sheet answers these questions as `window.sheetProbe`. */
export interface SheetProbe {
  /** No edit is unanswered, the view is at rest, and the screen shows the latest drawing at full sharpness. */
  isSettled(): boolean
  /** The point x, y of the page is at x * scale + left, y * scale + top in the window, in CSS pixels. */
  placing(): { scale: number; left: number; top: number; view: Box; page: Point }
  labels(): SheetLabel[]
  pieces(): NonNullable<Drawing['pieces']>
  selection(): string[]
  repaints(): number
  lookAt(centre: Point, zoom: number): void
}

export const sheetProbe: SheetProbe = {
  isSettled() {
    const view = sheetMap.getView()
    const atRest = !view.getAnimating() && !view.getInteracting()
    return useSheetStore.getState().drawing !== null && sheetLayer.isExact && atRest && !isBusy()
  },
  placing() {
    const { left, top, right, bottom } = sheetMap.getViewport()!.getBoundingClientRect()
    return { ...placing(), view: [left, top, right, bottom], page: useSheetStore.getState().drawing?.page ?? [0, 0] }
  },
  labels: () => [...useSheetStore.getState().labels.values()],
  pieces: furniturePieces,
  selection: () => [...useSheetStore.getState().selection],
  repaints: () => sheetLayer.repaints,
  lookAt: (centre, zoom) => glide(centre, ACTUAL_SIZE / zoom, 0),
}
