import type { Geometry } from '../../geo/geometry'
import { Grid } from '../../geo/grid'
import { ringsOf, type Label, type LetteringInput } from '../label'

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

export type WaterTest = (x: number, y: number) => boolean

/** For the name of a coastal town, the side on which the open water lies, in radians clockwise from the right; else NaN. */
export function waterSideFinder(isWater: WaterTest): (label: Label) => number {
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

/** Paints the layers from the bottom up. Beneath a layer of land lies the sea, as far as the rim. Null with no such layer. */
export function waterOf({ layers, frame }: LetteringInput, rim: Geometry | undefined): WaterTest | null {
  const grounds = layers.filter(({ ground, geometry }) => ground && geometry.kind === 'polygon')
  if (grounds.length === 0) return null
  const grid = new Grid(frame, Math.max(CELL, Math.sqrt(((frame[2] - frame[0]) * (frame[3] - frame[1])) / MOST_CELLS)))
  const water = new Uint8Array(grid.columns * grid.rows)
  if (grounds.some(({ ground }) => ground === 'land')) {
    if (rim) grid.paint(ringsOf(rim, 0), water)
    else water.fill(1)
  }
  for (const { ground, geometry, rows } of grounds)
    for (const row of rows) grid.paint(ringsOf(geometry, row), water, Number(ground === 'water'))
  return (x, y) => {
    const cell = grid.indexAt(x, y)
    return cell >= 0 && water[cell] === 1
  }
}
