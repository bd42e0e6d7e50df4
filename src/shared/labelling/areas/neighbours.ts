import { boundsOf, featureCount, partOf, type Geometry } from '../../geo/geometry'
import { Grid } from './grid'

/** In points: finer than the smallest type. */
const FINEST_CELL = 1.5
/** Keeps the largest sheets to 4 MB and a few milliseconds. */
const MOST_CELLS = 1e6

/** Whether a place on the page is on another feature of the layer. What is on none is open: sea, for a country. */
export type IsTaken = (x: number, y: number) => boolean

const painted = new WeakMap<Geometry, { grid: Grid; owners: Int32Array }>()

export function neighboursOf(geometry: Geometry, feature: number): IsTaken {
  let layer = painted.get(geometry)
  if (!layer) painted.set(geometry, (layer = paintLayer(geometry)))
  const { grid, owners } = layer
  return (x, y) => {
    const index = grid.indexAt(x, y)
    return index >= 0 && owners[index] !== 0 && owners[index] !== feature + 1
  }
}

export function ringsOf(geometry: Geometry, feature: number): Float64Array[] {
  const first = geometry.featureStarts[feature]
  return Array.from({ length: geometry.featureStarts[feature + 1] - first }, (_, i) => partOf(geometry, first + i))
}

function paintLayer(geometry: Geometry): { grid: Grid; owners: Int32Array } {
  const box = boundsOf(geometry.coordinates) ?? [0, 0, 0, 0]
  const grid = new Grid(box, Math.max(FINEST_CELL, Math.sqrt(((box[2] - box[0]) * (box[3] - box[1])) / MOST_CELLS)))
  const owners = new Int32Array(grid.columns * grid.rows)
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    grid.paint(ringsOf(geometry, feature), owners, feature + 1)
  }
  return { grid, owners }
}
