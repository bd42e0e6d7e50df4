import { PLAIN_SHIELD, type ShieldDesign, type ShieldShape } from '../document/schema/shield'
import type { Colour } from '../colour/schema'
import { growBox, type Box, type Point } from '../geo/geometry'
import type { SetShield } from '../labelling/fitting/set-type'
import type { Item, PathItem } from './drawing'

/** In em. */
const OUTLINE_WIDTH = 0.07
/** The share of a shield's height that its band takes. */
const BAND = 0.25
/** Straight pieces to a curve. At the size of a shield, no more could be seen. */
const CURVE_STEPS = 8

/** Each shield's plate and then its number. `colour` is the user's own, for the numbers of this label. */
export function drawShields(
  owner: string,
  shields: SetShield[],
  size: number,
  designs: ShieldDesign[],
  colour?: Colour,
): Item[] {
  return shields.flatMap(({ shape, design, box, text, runs }): Item[] => {
    const { fill, outline, band, colour: own } = designs[design] ?? PLAIN_SHIELD
    const width = OUTLINE_WIDTH * size
    const stroke = outline ? { colour: outline, width, dash: [] } : null
    const path = (points: Point[], paint: Pick<PathItem, 'fill' | 'stroke'>): PathItem => {
      const [coordinates, partStarts] = [Float32Array.from(points.flat()), Uint32Array.of(0, points.length)]
      return { kind: 'path', owner, coordinates, partStarts, closed: true, ...paint }
    }
    const plate = outlineOfShield(shape, growBox(box, -width / 2))
    const plates =
      band && shape === 'shield'
        ? [
            path(plate, { fill, stroke: null }),
            path(above(plate, box[1] + BAND * (box[3] - box[1])), { fill: band, stroke: null }),
            ...(stroke ? [path(plate, { fill: null, stroke })] : []),
          ]
        : [path(plate, { fill, stroke })]
    return [...plates, { kind: 'text', owner, text, size, colour: colour ?? own, halo: null, runs }]
  })
}

/** Clockwise from the top. It fills the box. */
export function outlineOfShield(shape: ShieldShape, [left, top, right, bottom]: Box): Point[] {
  const height = bottom - top
  const half = rightHalfOf(shape, (right - left) / 2 / height)
  const mirrored = half.map(([x, y]): Point => [-x, y]).reverse()
  return [...half, ...mirrored].map(([x, y]) => [(left + right) / 2 + x * height, top + y * height])
}

/** From the top down, for a shield 1 high that reaches `side` from its middle. */
function rightHalfOf(shape: ShieldShape, side: number): Point[] {
  const cut = (across: number, down: number): Point[] => [
    [side - across, 0],
    [side, down],
    [side, 1 - down],
    [side - across, 1],
  ]
  const round = (radius: number): Point[] =>
    [radius, 1 - radius].flatMap((middle, corner) =>
      Array.from({ length: CURVE_STEPS + 1 }, (_, step): Point => {
        const angle = ((corner + step / CURVE_STEPS) * Math.PI) / 2
        return [side - radius + radius * Math.sin(angle), middle - radius * Math.cos(angle)]
      }),
    )
  switch (shape) {
    case 'box':
      return cut(0, 0)
    case 'hexagon':
      return cut(0.32, 0.5)
    case 'octagon':
      return cut(0.27, 0.27)
    case 'rounded':
      return round(0.22)
    case 'oval':
      return round(0.5)
    case 'shield':
      return [
        ...curve([0, 0], [0.25 * side, 0.07], [0.55 * side, 0.07], [side - 0.11, 0]),
        ...curve([side - 0.11, 0], [side + 0.07, 0.25], [side + 0.09, 0.82], [0, 1]).slice(1),
      ].map(([x, y]) => [Math.min(x, side), y])
    case 'badge':
      return [
        ...curve([0, 0], [0.2 * side, 0.08], [0.5 * side, 0.08], [side - 0.14, 0]),
        ...curve([side, 0.14], [side - 0.1, 0.27], [side, 0.42], [side, 0.6]),
        ...curve([side, 0.6], [side, 0.96], [0.3 * side, 0.82], [0, 1]).slice(1),
      ]
  }
}

/** A cubic Bézier curve. */
function curve(...[a, b, c, d]: Point[]): Point[] {
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step): Point => {
    const [t, u] = [step / CURVE_STEPS, 1 - step / CURVE_STEPS]
    const along = (axis: number): number =>
      u ** 3 * a[axis] + 3 * u * u * t * b[axis] + 3 * u * t * t * c[axis] + t ** 3 * d[axis]
    return [along(0), along(1)]
  })
}

/** The part of a ring that lies above a level line. */
function above(ring: Point[], level: number): Point[] {
  return ring.flatMap(([x, y], at): Point[] => {
    const [nextX, nextY] = ring[(at + 1) % ring.length]
    const kept: Point[] = y <= level ? [[x, y]] : []
    return y <= level === nextY <= level ? kept : [...kept, [x + ((nextX - x) * (level - y)) / (nextY - y), level]]
  })
}
