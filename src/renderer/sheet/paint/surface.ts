import type { PathItem } from '../../../shared/drawing/drawing'
import type { Box } from '../../../shared/geo/geometry'

/** A canvas, and where the page lies on it: the point x, y is at the pixel x * scale + left, y * scale + top. */
export interface Surface {
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D
  /** Device pixels to one point. */
  scale: number
  left: number
  top: number
  /** The part of the page that the canvas shows, in points. */
  visible: Box
  /** Pixels to the em below which type is shown as bars, which are far quicker to paint than letters. */
  smallestLetters?: number
  /** The box round each part of a path, from a painter that keeps them. */
  partBoundsOf?: (item: PathItem) => Box[]
}

/** After this, the surface is drawn on in points. */
export function drawInPoints({ context, scale, left, top }: Surface): void {
  context.setTransform(scale, 0, 0, scale, left, top)
}

export function clipTo(surface: Surface, [x0, y0, x1, y1]: Box): void {
  drawInPoints(surface)
  surface.context.beginPath()
  surface.context.rect(x0, y0, x1 - x0, y1 - y0)
  surface.context.clip()
}
