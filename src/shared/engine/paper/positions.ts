import type { Random } from '../random'

/**
 * A position round a site is a number from 0 to below 8, clockwise. The whole numbers are the eight positions: 0 above,
 * 1 upper right, 2 right and so on. Within half a step of an even one the label slides along that side of the site;
 * within half a step of an odd one its corner swings round the site.
 */
export const POSITION_COUNT = 8
export const UPPER_RIGHT = 1

const QUARTER = Math.PI / 2
const STEP = Math.PI / 4

/** The paper's Θ, clockwise from straight up, for an angle clockwise from the right. */
export function thetaOf(angle: number): number {
  return (angle + QUARTER + 4 * Math.PI) % (2 * Math.PI)
}

/** The position whose nearest point lies in the direction Θ. Straight up, down or sideways, the label is centred. */
export function positionAt(theta: number): number {
  return unwrappedPositionAt(theta) % POSITION_COUNT
}

function unwrappedPositionAt(theta: number): number {
  const quarters = theta / QUARTER
  const side = Math.round(quarters)
  return Math.abs(quarters - side) < 1e-9 ? 2 * side : Math.floor(quarters) + quarters + 0.5
}

export function nearestOfEight(theta: number): number {
  return Math.round(theta / STEP) % POSITION_COUNT
}

/** Whether 0 ≤ Θ ≤ 90°: the nearest point is neither left of the site nor below it. */
export function isPreferred(position: number): boolean {
  return position <= 2.5 || position >= 7.5
}

/** Writes the top left corner of a label from its site, with its nearest point `offset` away. */
export function cornerAt(position: number, width: number, height: number, offset: number, corner: Float64Array): void {
  const nearest = Math.round(position)
  const along = position - nearest + 0.5
  const kind = nearest % POSITION_COUNT
  const theta = QUARTER * ((kind >> 1) + (kind & 1 ? along : 0))
  // The shares of the label's width and height that lie left of its nearest point, and above it.
  const left = kind === 0 ? 1 - along : kind === 4 ? along : kind > 4 ? 1 : 0
  const above = kind === 2 ? 1 - along : kind === 6 ? along : kind > 2 && kind < 6 ? 0 : 1
  corner[0] = offset * Math.sin(theta) - left * width
  corner[1] = -offset * Math.cos(theta) - above * height
}

/** The directions within `reach` of Θ = `middle`. */
export interface Sector {
  middle: number
  reach: number
}

/** Any position in a sector. Where none of the eight lies in it, that is the nearest one. */
export function positionIn({ middle, reach }: Sector, continuous: boolean, random: Random): number {
  if (continuous) {
    const from = unwrappedPositionAt(middle - reach)
    return (from + (unwrappedPositionAt(middle + reach) - from) * random.next() + POSITION_COUNT) % POSITION_COUNT
  }
  const first = Math.ceil((middle - reach) / STEP - 1e-9)
  const count = Math.min(Math.floor((middle + reach) / STEP + 1e-9) - first + 1, POSITION_COUNT)
  return count > 0 ? (first + random.below(count) + POSITION_COUNT) % POSITION_COUNT : nearestOfEight(middle)
}

export const ALL_ROUND: Sector = { middle: 0, reach: Math.PI }
