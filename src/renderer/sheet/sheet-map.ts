import OlMap from 'ol/Map'
import type { Point } from '../../shared/geo/geometry'
import { GlyphStore } from './paint/glyph-store'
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

/** Asks for a frame. Cheap: tiles are only copied. */
export function redrawSheet(): void {
  sheetLayer.changed()
}

/** One CSS pixel, in points. */
export function pixelSize(): number {
  return sheetMap.getView().getResolution() ?? 1
}

/** The point of the page that was painted under a pixel of the map. */
export function pagePointAt([x, y]: number[]): Point {
  const { scale, left, top } = sheetLayer.surface ?? { scale: 1, left: 0, top: 0 }
  return [(x * devicePixelRatio - left) / scale, (y * devicePixelRatio - top) / scale]
}

/** Resolves after the first frame that shows everything received so far. */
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
