import { boundsOf, featureCount, type Geometry } from '../../geo/geometry'
import { Grid } from '../../geo/grid'
import { ringsOf } from '../label'

/** In points: finer than the smallest type. */
const FINEST_CELL = 1.5
/** Keeps the largest sheets to 4 MB and a few milliseconds. */
const MOST_CELLS = 1e6

/** The size, in square points, of the other feature of the layer that a place is on. 0 is open: sea, for a country. */
export type NeighbourAt = (x: number, y: number) => number

interface PaintedLayer {
  grid: Grid
  /** For each cell, its feature's row plus one. */
  owners: Int32Array
  /** How many cells each of those has. */
  counts: Uint32Array
}

const painted = new WeakMap<Geometry, PaintedLayer>()

export function neighboursOf(geometry: Geometry, feature: number): NeighbourAt {
  let layer = painted.get(geometry)
  if (!layer) painted.set(geometry, (layer = paintLayer(geometry)))
  const { grid, owners, counts } = layer
  return (x, y) => {
    const index = grid.indexAt(x, y)
    const owner = index < 0 ? 0 : owners[index]
    return owner === 0 || owner === feature + 1 ? 0 : counts[owner] * grid.cell ** 2
  }
}

function paintLayer(geometry: Geometry): PaintedLayer {
  const box = boundsOf(geometry.coordinates) ?? [0, 0, 0, 0]
  const grid = new Grid(box, Math.max(FINEST_CELL, Math.sqrt(((box[2] - box[0]) * (box[3] - box[1])) / MOST_CELLS)))
  const owners = new Int32Array(grid.columns * grid.rows)
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    grid.paint(ringsOf(geometry, feature), owners, feature + 1)
  }
  const counts = new Uint32Array(featureCount(geometry) + 1)
  for (let index = 0; index < owners.length; index++) counts[owners[index]]++
  return { grid, owners, counts }
}
