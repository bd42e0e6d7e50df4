import type { Colour } from '../../colour/schema'
import type { MarkerShape, Pictogram, Stroke } from '../../document/schema/symbol'
import type { Item, SymbolItem } from '../drawing'
import { type Pen, traceCircle, traceGlyph } from '../outline'

/** One outline of a marker, filled and then stroked. */
export interface MarkerPart {
  trace(pen: Pen): void
  fill: Colour | null
  stroke: Stroke | null
  /** It is filled by the non-zero rule, and not by the even-odd rule. */
  nonZero?: boolean
  /** It multiplies the item's. */
  opacity?: number
}

// Sizes are in radii. No shape reaches beyond one radius across or down, which is the room that the engine keeps.
const DOT = 0.45
const INSIDE_OF_RING = 0.75
const STAR_WAIST = 0.45
// A square of a full radius would look much heavier than the circle beside it.
const SQUARE_CORNER = 1.2
/** Half the thickness of a tick that has no outline. */
const TICK = 0.15

/** For a pictogram in the marker's fill, when the marker has none. */
const PICTOGRAM_INK = '#000000'

/** A line runs to the right through these, so an arrow points along it and a tick stands across it. */
const CORNERS: Record<Exclude<MarkerShape, 'circle' | 'ringed-dot'>, number[][]> = {
  square: corners(4, [SQUARE_CORNER], Math.PI / 4),
  diamond: corners(4, [1]),
  triangle: [
    [0, -1],
    [1, 0.73],
    [-1, 0.73],
  ],
  star: corners(10, [1, STAR_WAIST]),
  arrow: [
    [1, 0],
    [0.1, 0.5],
    [0.1, 0.13],
    [-1, 0.13],
    [-1, -0.13],
    [0.1, -0.13],
    [0.1, -0.5],
  ],
  tick: [
    [-TICK, -1],
    [TICK, -1],
    [TICK, 1],
    [-TICK, 1],
  ],
}

/** Clockwise from the top, at each of the radii in turn. */
function corners(count: number, radii: number[], turn = 0): number[][] {
  return Array.from({ length: count }, (_, corner) => {
    const angle = turn + (2 * Math.PI * corner) / count
    const radius = radii[corner % radii.length]
    return [radius * Math.sin(angle), -radius * Math.cos(angle)]
  })
}

/** What every painter draws for a marker, from the bottom up, in page coordinates. */
export function markerParts(item: SymbolItem): MarkerPart[] {
  const { shape, x, y, radius, fill, stroke } = item
  if (typeof shape !== 'string') return pictogramParts(item, shape)
  const circles =
    (...sizes: number[]) =>
    (pen: Pen) =>
      sizes.forEach((size) => traceCircle(pen, x, y, size * radius))

  if (shape === 'circle') return [{ trace: circles(1), fill, stroke }]
  if (shape === 'ringed-dot') {
    if (!stroke || stroke.colour === fill) return [{ trace: circles(1, INSIDE_OF_RING, DOT), fill, stroke: null }]
    return [
      { trace: circles(1), fill, stroke },
      { trace: circles(DOT), fill: stroke.colour, stroke: null },
    ]
  }
  const through = (points: number[][], closed: boolean) => (page: Pen) => {
    const pen = placed(page, item)
    points.forEach(([dx, dy], corner) => pen[corner ? 'lineTo' : 'moveTo'](dx, dy))
    if (closed) pen.closePath()
  }
  if (shape === 'tick' && stroke)
    return [
      {
        trace: through(
          [
            [0, -1],
            [0, 1],
          ],
          false,
        ),
        fill: null,
        stroke: { ...stroke, cap: 'butt' },
      },
    ]
  return [{ trace: through(CORNERS[shape], true), fill, stroke }]
}

/** How far a marker's ink can lie from its centre, across or down. */
export function markerReach({
  shape,
  radius,
  angle,
  stroke,
}: Pick<SymbolItem, 'shape' | 'radius' | 'angle' | 'stroke'>): number {
  const isRound = shape === 'circle' || shape === 'ringed-dot'
  const turned = angle && !isRound ? Math.abs(Math.cos(angle)) + Math.abs(Math.sin(angle)) : 1
  return radius * turned + (stroke?.width ?? 0) / 2
}

function pictogramParts(item: SymbolItem, { paths }: Pictogram): MarkerPart[] {
  const inkOf = (colour: Colour): Colour => (colour === 'marker' ? (item.fill ?? PICTOGRAM_INK) : colour)
  const picture = paths.map(({ data, fill, evenOdd, stroke, opacity }): MarkerPart => ({
    trace: (pen) => traceGlyph(placed(pen, item), data),
    fill: fill && inkOf(fill),
    nonZero: !evenOdd,
    opacity,
    stroke: stroke
      ? {
          ...stroke,
          colour: inkOf(stroke.colour),
          width: stroke.width * item.radius,
          dash: stroke.dash.map((length) => length * item.radius),
        }
      : null,
  }))
  if (!item.stroke) return picture
  const { colour, width } = item.stroke
  const halos = picture.map(({ trace, stroke }) => ({
    trace,
    fill: null,
    stroke: { colour, width: width + (stroke?.width ?? 0), dash: [] },
  }))
  return [...halos, ...picture]
}

/** A pen that takes lengths in radii from the marker's centre, before the marker is turned. */
function placed(pen: Pen, { x, y, radius, angle = 0 }: SymbolItem): Pen {
  const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)]
  const at = (dx: number, dy: number): [number, number] => [x + dx * cos - dy * sin, y + dx * sin + dy * cos]
  return {
    moveTo: (dx, dy) => pen.moveTo(...at(dx, dy)),
    lineTo: (dx, dy) => pen.lineTo(...at(dx, dy)),
    bezierCurveTo: (x1, y1, x2, y2, dx, dy) => pen.bezierCurveTo(...at(x1, y1), ...at(x2, y2), ...at(dx, dy)),
    closePath: () => pen.closePath(),
  }
}

/** A plain shape is stamped from this many copies on. Fewer would save little, and are easier to edit as they are. */
const LEAST_COPIES = 500

/**
 * For each item, its stamp if it has one: the same marker, upright at 0, 0. Markers that differ only in place and
 * angle share one, so a painter can describe it once. Pictograms have stamps, and so have much repeated shapes.
 */
export function stampsOf(items: Item[]): (SymbolItem | undefined)[] {
  const byShape = new Map<SymbolItem['shape'], Map<string, { stamp: SymbolItem; copies: number }>>()
  const found = items.map((item) => {
    if (item.kind !== 'symbol') return undefined
    const { shape, radius, fill, stroke, opacity } = item
    const key = `${radius} ${fill} ${opacity} ${stroke && Object.values(stroke).join(' ')}`
    if (!byShape.has(shape)) byShape.set(shape, new Map())
    const known = byShape.get(shape)!
    if (!known.has(key)) known.set(key, { stamp: { ...item, x: 0, y: 0, angle: 0 }, copies: 0 })
    known.get(key)!.copies++
    return known.get(key)!
  })
  return found.map((each) =>
    each && (typeof each.stamp.shape !== 'string' || each.copies >= LEAST_COPIES) ? each.stamp : undefined,
  )
}
