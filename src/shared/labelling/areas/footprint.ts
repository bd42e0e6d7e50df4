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

export function groundUnder(area: Area, { x, y, width, height, angle, bow }: Footprint): Ground {
  const cos = Math.cos(angle)
  const sin = Math.sin(angle)
  const columns = Math.min(MOST_STEPS, Math.max(5, Math.ceil((2 * width) / height)))
  let own = 0
  let taken = 0
  let smallestNeighbour = Infinity
  for (let column = 0; column < columns; column++) {
    const along = width * ((column + 0.5) / columns - 0.5)
    for (let row = -1; row <= 1; row++) {
      const below = bow * ((2 * along) / width) ** 2 + 0.45 * row * height
      const atX = x + along * cos - below * sin
      const atY = y + along * sin + below * cos
      const index = area.grid.indexAt(atX, atY)
      if (index >= 0 && area.depths[index] > 0) {
        own++
        continue
      }
      const neighbour = area.neighbourAt(atX, atY)
      if (neighbour === 0) continue
      taken++
      smallestNeighbour = Math.min(smallestNeighbour, neighbour)
    }
  }
  return { own: own / (3 * columns), taken: taken / (3 * columns), smallestNeighbour }
}
