import type { SheetLabel } from '../../shared/drawing/diff'
import type { Box, Point } from '../../shared/geo/geometry'
import { isEditing } from './edit-sheet'
import { isLanding } from './tools/carried-items'
import { sheetLayer, sheetMap } from './sheet-map'
import { useSheetStore } from './sheet-store'
import { ACTUAL_SIZE, glide } from './zoom'

/** A canvas tells automation nothing, so the sheet answers these questions as `window.sheetProbe`. */
export interface SheetProbe {
  /** No edit is unanswered, the view is at rest, and the screen shows the latest drawing at full sharpness. */
  isSettled(): boolean
  /** The point x, y of the page is at x * scale + left, y * scale + top in the window, in CSS pixels. */
  placing(): { scale: number; left: number; top: number; view: Box; page: Point }
  labels(): SheetLabel[]
  selection(): string[]
  lookAt(centre: Point, zoom: number): void
}

export const sheetProbe: SheetProbe = {
  isSettled() {
    const view = sheetMap.getView()
    const atRest = !view.getAnimating() && !view.getInteracting()
    return useSheetStore.getState().drawing !== null && sheetLayer.isExact && atRest && !isEditing() && !isLanding()
  },
  placing() {
    const { surface, canvas } = sheetLayer
    const page = useSheetStore.getState().drawing?.page
    if (!surface || !page) throw new Error('No sheet has been drawn.')
    const { x, y } = canvas.getBoundingClientRect()
    const { left, top, right, bottom } = sheetMap.getViewport()!.getBoundingClientRect()
    // The browser lays the canvas on whole device pixels.
    const inWindow = (corner: number, offset: number): number =>
      (Math.round(corner * devicePixelRatio) + offset) / devicePixelRatio
    const scale = surface.scale / devicePixelRatio
    return {
      scale,
      left: inWindow(x, surface.left),
      top: inWindow(y, surface.top),
      view: [left, top, right, bottom],
      page,
    }
  },
  labels: () => [...useSheetStore.getState().labels.values()],
  selection: () => [...useSheetStore.getState().selection],
  lookAt: (centre, zoom) => glide(centre, ACTUAL_SIZE / zoom, 0),
}
