import OlMap from 'ol/Map'
import type { Point } from '../../../shared/geo/geometry'
import { GlyphStore } from '../paint/glyph-store'
import { type Overlay, SheetLayer } from './sheet-layer'

export const sheetLayer = new SheetLayer()

/** Its coordinates are points on the page, with y turned over: OpenLayers counts upward. */
export const sheetMap = new OlMap({ layers: [sheetLayer], controls: [], interactions: [] })

/** For what overlays paint. The tiles' thread has a store of its own. */
export const glyphs = new GlyphStore()

/** Lays `overlay` over the sheet, above those before it, until the function that is returned is called. */
export function addOverlay(overlay: Overlay): () => void {
  sheetLayer.overlays.add(overlay)
  redrawSheet()
  return () => {
    sheetLayer.overlays.delete(overlay)
    redrawSheet()
  }
}

/** Asks for a repaint, which is cheap: tiles are only copied. */
export function redrawSheet(): void {
  sheetLayer.changed()
}

export function focusSheet(): void {
  sheetMap.getTargetElement()?.focus({ preventScroll: true })
}

/** One CSS pixel, in points. */
export function pixelSize(): number {
  return sheetMap.getView().getResolution() ?? 1
}

/** The point x, y of the page was last painted at x * scale + left, y * scale + top in the window, in CSS pixels. */
export function placing(): { scale: number; left: number; top: number } {
  const { scale, left, top } = sheetLayer.surface ?? { scale: 1, left: 0, top: 0 }
  const { x, y } = sheetLayer.canvas.getBoundingClientRect()
  // The browser lays the canvas on whole device pixels.
  const inWindow = (corner: number, offset: number): number =>
    (Math.round(corner * devicePixelRatio) + offset) / devicePixelRatio
  return { scale: scale / devicePixelRatio, left: inWindow(x, left), top: inWindow(y, top) }
}

/** Not from OpenLayers' own pixel, which is stretched a little when the map is not a whole number of pixels wide. */
export function pagePointOf({ clientX, clientY }: MouseEvent): Point {
  const { scale, left, top } = placing()
  return [(clientX - left) / scale, (clientY - top) / scale]
}

/** Resolves after the first repaint that shows everything received so far. */
export function whenPainted(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!sheetLayer.isExact) return
      sheetMap.un('postrender', check)
      resolve()
    }
    sheetMap.on('postrender', check)
    redrawSheet()
  })
}
