import { featureCount, partOf, type Box } from '../geo/geometry'
import { partsOf, type Label } from './label'
import { FILTERED_OUT, type PageLayer } from './page-layer'
import type { LetteringInput } from './plan-labels'

/** In points, the side of a cell of the land mask. Finer sees narrower water, and takes more memory. */
const CELL = 1.5
const MOST_CELLS = 8e6
const BEARINGS = 16
/** In points beyond its symbol. A town with water this near is on the coast. */
const COAST_REACH = 2.5
/** In em: how far out the water must be open to hold a name. */
const OPEN_WATER = [1, 2, 3.5]
/** How firmly the open water must lie to one side: the length of the sum of the bearings that find it. */
const LEAST_PULL = 1.8

/** For the name of a coastal town, the side on which the open water lies, in radians clockwise from the right; else NaN. */
export function waterSideFinder({ layers, frame, lettering }: LetteringInput): (label: Label) => number {
  const grounds = layers.filter(({ layer, geometry }) => layer.lettering.ground && geometry.kind === 'polygon')
  if (!lettering.coastalNamesOnWater || grounds.length === 0) return () => NaN
  const isWater = waterMask(grounds, frame)
  const cosines = Float64Array.from({ length: BEARINGS }, (_, index) => Math.cos((2 * Math.PI * index) / BEARINGS))
  const sines = cosines.map((_, index) => Math.sin((2 * Math.PI * index) / BEARINGS))
  return ({ kind, anchor, radius, style }) => {
    const x = anchor[0]
    const y = anchor[1]
    const reach = radius + COAST_REACH
    let isCoastal = false
    for (let at = 0; at < BEARINGS && !isCoastal; at++)
      isCoastal = isWater(x + cosines[at] * reach, y + sines[at] * reach)
    if (kind !== 'point' || !isCoastal) return NaN
    let pullX = 0
    let pullY = 0
    for (let at = 0; at < BEARINGS; at++) {
      const across = cosines[at] * style.size
      const down = sines[at] * style.size
      let open = 0
      while (open < OPEN_WATER.length && isWater(x + across * OPEN_WATER[open], y + down * OPEN_WATER[open])) open++
      if (open < OPEN_WATER.length) continue
      pullX += cosines[at]
      pullY += sines[at]
    }
    return Math.hypot(pullX, pullY) >= LEAST_PULL ? Math.atan2(pullY, pullX) : NaN
  }
}

/** Paints the layers from the bottom up. Beneath a layer of land lies the sea. */
function waterMask(layers: PageLayer[], [left, top, right, bottom]: Box): (x: number, y: number) => boolean {
  const cell = Math.max(CELL, Math.sqrt(((right - left) * (bottom - top)) / MOST_CELLS))
  const [columns, rows] = [Math.ceil((right - left) / cell), Math.ceil((bottom - top) / cell)]
  const water = new Uint8Array(columns * rows).fill(
    Number(layers.some(({ layer }) => layer.lettering.ground === 'land')),
  )
  const columnOf = (x: number): number => Math.min(columns, Math.max(0, Math.round((x - left) / cell)))
  const rowOf = (y: number): number => Math.min(rows, Math.max(0, Math.round((y - top) / cell)))

  for (const { layer, geometry, styleOf } of layers) {
    for (let feature = 0; feature < featureCount(geometry); feature++) {
      if (styleOf[feature] === FILTERED_OUT) continue
      // Each crossing of an outline with the middle of a row, as one number that sorts by row and then by column.
      const crossings: number[] = []
      for (const part of partsOf(geometry, feature)) {
        const xy = partOf(geometry, part)
        for (let i = 2; i < xy.length; i += 2) {
          const from = rowOf(xy[i - 1])
          const to = rowOf(xy[i + 1])
          for (let row = Math.min(from, to); row < Math.max(from, to); row++) {
            const share = (top + (row + 0.5) * cell - xy[i - 1]) / (xy[i + 1] - xy[i - 1])
            crossings.push(row * columns + columnOf(xy[i - 2] + share * (xy[i] - xy[i - 2])))
          }
        }
      }
      const sorted = Uint32Array.from(crossings).sort()
      for (let i = 0; i + 1 < sorted.length; i += 2)
        water.fill(Number(layer.lettering.ground === 'water'), sorted[i], sorted[i + 1])
    }
  }
  return (x, y) =>
    x >= left && x < right && water[Math.floor((y - top) / cell) * columns + Math.floor((x - left) / cell)] === 1
}
