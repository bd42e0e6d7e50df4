import type { Projection } from '../crs/projection'
import { degreesApart } from '../degrees'
import { boundsOf, growBox, type Box, type Point } from '../geometry'

const CELLS_ACROSS = 24
/** In degrees of arc. The corners of a larger cell do not tell what lies between them. */
const LARGEST_CELL = 16
/** In degrees. A cell whose corners span more longitude is at a pole, or at a tear in the projection. */
const WIDEST_CELL = 45
/** In degrees: twice the distance from which a vertex is moved to 180°, and from which it is moved to a pole. */
const SLACK = { anywhere: 2e-4, atPole: 4e-3 }
const METRES_PER_DEGREE = 111_320
const MOST_ROUNDS = 6

/** About how many of a system's units make a degree of arc. */
export function unitsPerDegree({ isLonLat, parameters, metresPerUnit }: Projection): number {
  return isLonLat ? 1 / Number(parameters.get('to_degree') ?? 1) : METRES_PER_DEGREE / metresPerUnit
}

/**
 * The part of `bounds`, in a file's own coordinates, outside which nothing falls in a lon/lat window. Null when all of
 * it is outside. It cuts the bounds into cells, drops those that plainly lie elsewhere, and cuts up the rest again.
 * Whatever cannot be converted is kept, so the answer may be too large but is never too small.
 */
export function windowInSource(window: Box, bounds: Box, projection: Projection): Box | null {
  const isPolar = Math.max(-window[1], window[3]) > 90 - SLACK.atPole
  const wanted = growBox(window, isPolar ? SLACK.atPole : SLACK.anywhere)
  let box = bounds
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const kept = cellsNear(wanted, box, projection)
    if (!kept || breadthOf(kept) > 0.7 * breadthOf(box)) return kept
    box = kept
  }
  return box
}

const breadthOf = ([x0, y0, x1, y1]: Box): number => x1 - x0 + y1 - y0

function cellsNear(window: Box, box: Box, projection: Projection): Box | null {
  const [width, height] = [(box[2] - box[0]) / CELLS_ACROSS, (box[3] - box[1]) / CELLS_ACROSS]
  if (Math.max(width, height) > LARGEST_CELL * unitsPerDegree(projection)) return box
  const xOf = (column: number): number => (column === CELLS_ACROSS ? box[2] : box[0] + column * width)
  const yOf = (row: number): number => (row === CELLS_ACROSS ? box[3] : box[1] + row * height)
  const cornersOf = (row: number): (Point | null)[] =>
    Array.from({ length: CELLS_ACROSS + 1 }, (_, column) => {
      const position: Point = [xOf(column), yOf(row)]
      projection.axes.toMap(position)
      return projection.inverse(position) ? position : null
    })
  const kept: number[] = []
  for (let row = 0, below = cornersOf(0); row < CELLS_ACROSS; row++) {
    const above = cornersOf(row + 1)
    for (let column = 0; column < CELLS_ACROSS; column++) {
      if (mayMeet(window, [below[column], below[column + 1], above[column], above[column + 1]])) {
        kept.push(xOf(column), yOf(row), xOf(column + 1), yOf(row + 1))
      }
    }
    below = above
  }
  return boundsOf(kept)
}

function mayMeet(window: Box, corners: (Point | null)[]): boolean {
  const cell = corners.every((corner) => corner !== null) ? boundsOf(corners.flat()) : null
  if (!cell || cell[2] - cell[0] > WIDEST_CELL) return true
  // The sides of a cell bend on the globe, by far less than half its size.
  return degreesApart(window, growBox(cell, Math.max(cell[2] - cell[0], cell[3] - cell[1]) / 2)) === 0
}
