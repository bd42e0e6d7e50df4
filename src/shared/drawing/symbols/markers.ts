import type { Colour } from '../../colour/schema'
import type { MarkerShape, Stroke } from '../../document/schema/symbol'
import type { SymbolItem } from '../drawing'
import { traceCircle, type Pen } from '../outline'

/** One outline of a symbol, filled by the even-odd rule and then stroked with round joins. */
export interface MarkerPart {
  trace(pen: Pen): void
  fill: Colour | null
  stroke: Stroke | null
}

// Sizes are in radii. No shape reaches beyond one radius across or down, which is the room that the engine keeps.
const DOT = 0.45
const INSIDE_OF_RING = 0.75
const STAR_WAIST = 0.45
// A square of a full radius would look much heavier than the circle beside it.
const SQUARE_CORNER = 1.2

const CORNERS: Record<Exclude<MarkerShape, 'circle' | 'ringed-dot'>, number[][]> = {
  square: corners(4, [SQUARE_CORNER], Math.PI / 4),
  diamond: corners(4, [1]),
  triangle: [
    [0, -1],
    [1, 0.73],
    [-1, 0.73],
  ],
  arrow: [
    [1, 0],
    [-1, 0.6],
    [-1, -0.6],
  ],
  tick: [
    [0, -1],
    [0, 1],
  ],
  star: corners(10, [1, STAR_WAIST]),
}

/** Clockwise from the top, at each of the radii in turn. */
function corners(count: number, radii: number[], turn = 0): number[][] {
  return Array.from({ length: count }, (_, corner) => {
    const angle = turn + (2 * Math.PI * corner) / count
    const radius = radii[corner % radii.length]
    return [radius * Math.sin(angle), -radius * Math.cos(angle)]
  })
}

/** What every painter draws for a symbol, from the bottom up, in page coordinates. */
export function markerParts({ shape, x, y, radius, fill, stroke }: SymbolItem): MarkerPart[] {
  const circles =
    (...sizes: number[]) =>
    (pen: Pen) =>
      sizes.forEach((size) => traceCircle(pen, x, y, size * radius))

  if (shape === 'circle' || typeof shape === 'object') return [{ trace: circles(1), fill, stroke }]
  if (shape === 'ringed-dot') {
    if (!stroke || stroke.colour === fill) return [{ trace: circles(1, INSIDE_OF_RING, DOT), fill, stroke: null }]
    return [
      { trace: circles(1), fill, stroke },
      { trace: circles(DOT), fill: stroke.colour, stroke: null },
    ]
  }
  const trace = (pen: Pen): void => {
    CORNERS[shape].forEach(([dx, dy], corner) => pen[corner ? 'lineTo' : 'moveTo'](x + dx * radius, y + dy * radius))
    pen.closePath()
  }
  return [{ trace, fill, stroke }]
}
