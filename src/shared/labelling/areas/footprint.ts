import { depthAt, type Area } from './area'

/** The strip of the page that a name's letters cover, in points. */
export interface Footprint {
  x: number
  y: number
  width: number
  height: number
  /** Radians, clockwise. */
  angle: number
  /** How far both ends drop below the middle. */
  bow: number
}

const MOST_STEPS = 16

/** The least room between the letters and the edge of the area; below 0 where they cross it. */
export function clearanceOf(area: Area, { x, y, width, height, angle, bow }: Footprint): number {
  const cos = Math.cos(angle)
  const sin = Math.sin(angle)
  // The strip as a row of discs, the outer ones far enough out to stand for its corners.
  const reach = Math.max(0, width / 2 - 0.3 * height)
  const steps = Math.min(MOST_STEPS, Math.ceil((3 * reach) / height) || 1)
  let least = Infinity
  for (let step = 0; step <= steps && least >= height / 2; step++) {
    // The ends first, for they are the likeliest to be outside.
    const along = reach * (step % 2 ? 1 - (step - 1) / steps : step / steps - 1)
    const below = bow * ((2 * along) / width) ** 2
    least = Math.min(least, depthAt(area, x + along * cos - below * sin, y + along * sin + below * cos))
  }
  return least - height / 2
}

export interface Ground {
  /** The shares of the letters that lie on the area itself, and on its neighbours. The rest is on open ground. */
  own: number
  taken: number
  /** In square points, of those neighbours. */
  smallestNeighbour: number
}

/** The ground is sampled along three rows, this share of the height apart. */
const ROWS_APART = 0.45

const columnsOf = (width: number, height: number): number =>
  Math.min(MOST_STEPS, Math.max(5, Math.ceil((2 * width) / height)))

/**
 * Null as soon as more than `mostTaken` of the letters lie on neighbours, unless none of those is smaller than
 * `leastHost`. Among small areas most places fail so, after a sample or two.
 */
export function groundUnder(area: Area, footprint: Footprint, mostTaken: number, leastHost = Infinity): Ground | null {
  const { x, y, width, height, angle, bow } = footprint
  const { grid, depths, neighbours, feature } = area
  const cos = angle ? Math.cos(angle) : 1
  const sin = angle ? Math.sin(angle) : 0
  const columns = columnsOf(width, height)
  let own = 0
  let taken = 0
  let smallestNeighbour = Infinity
  for (let step = 0; step < columns; step++) {
    // The ends first, for they are the likeliest to be on a neighbour.
    const column = step & 1 ? columns - 1 - (step >> 1) : step >> 1
    const along = width * ((column + 0.5) / columns - 0.5)
    const drop = bow ? bow * ((2 * along) / width) ** 2 : 0
    for (let row = -1; row <= 1; row++) {
      const below = drop + ROWS_APART * row * height
      const atX = x + along * cos - below * sin
      const atY = y + along * sin + below * cos
      const index = grid.indexAt(atX, atY)
      if (index >= 0 && depths[index] > 0) {
        own++
        continue
      }
      const neighbour = neighbours.sizeIn(neighbours.grid.indexAt(atX, atY), feature)
      if (neighbour === 0) continue
      taken++
      smallestNeighbour = Math.min(smallestNeighbour, neighbour)
    }
    if (smallestNeighbour < leastHost && taken / (3 * columns) > mostTaken) return null
  }
  return { own: own / (3 * columns), taken: taken / (3 * columns), smallestNeighbour }
}

/** Whether any letter of a level name lies on the area itself. */
export function isOnOwnGround({ grid, depths }: Area, x: number, y: number, width: number, height: number): boolean {
  const columns = columnsOf(width, height)
  for (let row = -1; row <= 1; row++) {
    const rowStart = grid.rowStartAt(y + ROWS_APART * row * height)
    for (let step = 0; rowStart >= 0 && step < columns; step++) {
      const column = grid.columnAt(x + width * ((step + 0.5) / columns - 0.5))
      if (column >= 0 && depths[rowStart + column] > 0) return true
    }
  }
  return false
}
