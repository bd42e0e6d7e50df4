import type { PathItem } from '../../../shared/drawing/drawing'
import type { Pen } from '../../../shared/drawing/outline'
import type { Box } from '../../../shared/geo/geometry'
import { boxesMeet } from './boxes'
import { partBounds } from './item-bounds'

/** Pixels. A vertex nearer than this to the last one is passed over: more is quicker, and coarsens coasts. */
const FINEST_STEP = 0.3

/**
 * Traces what a path looks like inside `window`. Of a stretch that stays beyond one side of the window only the ends
 * are kept, which changes neither the fill nor the stroke inside it, so a tile pays little for a coast that it misses.
 */
export function traceVisible(pen: Pen, item: PathItem, window: Box, scale: number, parts = partBounds(item)): void {
  const { coordinates, partStarts } = item
  const step = FINEST_STEP / scale
  for (const [part, bounds] of parts.entries()) {
    if (!boxesMeet(bounds, window)) continue
    const end = partStarts[part + 1] * 2
    let i = partStarts[part] * 2
    let lastX = coordinates[i]
    let lastY = coordinates[i + 1]
    let lastSides = sidesBeyond(window, lastX, lastY)
    pen.moveTo(lastX, lastY)
    for (i += 2; i < end; i += 2) {
      const x = coordinates[i]
      const y = coordinates[i + 1]
      const sides = sidesBeyond(window, x, y)
      if (i + 2 < end) {
        if (sides & lastSides && sides & lastSides & sidesBeyond(window, coordinates[i + 2], coordinates[i + 3]))
          continue
        if (sides === lastSides && Math.abs(x - lastX) < step && Math.abs(y - lastY) < step) continue
      }
      pen.lineTo(x, y)
      lastX = x
      lastY = y
      lastSides = sides
    }
    if (item.closed) pen.closePath()
  }
}

/**
 * The stretches of a path that may show in `window`, as x, y of each vertex, with how far along its part each starts,
 * so that dashes fall in the same places in every tile.
 */
export function* visibleStretches(
  item: PathItem,
  window: Box,
  parts = partBounds(item),
): Generator<{ vertices: number[]; start: number }> {
  const { coordinates, partStarts } = item
  for (const [part, bounds] of parts.entries()) {
    if (!boxesMeet(bounds, window)) continue
    const first = partStarts[part]
    const count = partStarts[part + 1] - first
    let stretch: { vertices: number[]; start: number } | null = null
    let length = 0
    for (let segment = 0; segment < (item.closed ? count : count - 1); segment++) {
      const from = (first + segment) * 2
      const to = (first + ((segment + 1) % count)) * 2
      const [x0, y0, x1, y1] = [coordinates[from], coordinates[from + 1], coordinates[to], coordinates[to + 1]]
      if (sidesBeyond(window, x0, y0) & sidesBeyond(window, x1, y1)) {
        if (stretch) yield stretch
        stretch = null
      } else {
        stretch ??= { vertices: [x0, y0], start: length }
        stretch.vertices.push(x1, y1)
      }
      length += Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    }
    if (stretch) yield stretch
  }
}

/** One bit for each side of the window that the point lies beyond. */
function sidesBeyond(window: Box, x: number, y: number): number {
  return (x < window[0] ? 1 : x > window[2] ? 2 : 0) | (y < window[1] ? 4 : y > window[3] ? 8 : 0)
}
