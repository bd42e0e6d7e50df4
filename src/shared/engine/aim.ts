/** The eight positions, clockwise from the right. */
export const POSITIONS = [
  'right',
  'lower-right',
  'below',
  'lower-left',
  'left',
  'upper-left',
  'above',
  'upper-right',
] as const
export type Position = (typeof POSITIONS)[number]

/** Right before left and above before below, as Imhof advises; corners first, where a name is not read as in line. */
export const DEFAULT_PREFERENCE: readonly Position[] = [
  'upper-right',
  'lower-right',
  'upper-left',
  'lower-left',
  'right',
  'left',
  'above',
  'below',
]

/** How little each of the eight positions is wanted, from 0 to 1. Between two of them it changes evenly. */
export type Aim = Float64Array

/** Positions that the order leaves out come last. */
export function aimByPreference(order: readonly Position[]): Aim {
  const all = [...new Set([...order, ...DEFAULT_PREFERENCE])]
  return Float64Array.from(POSITIONS, (position) => all.indexOf(position) / (POSITIONS.length - 1))
}

/** Turns `aim` to an angle in radians clockwise from the right. */
export function aimAt(aim: Aim, angle: number): Aim {
  for (let position = 0; position < POSITIONS.length; position++) {
    const turns = position / POSITIONS.length - angle / (2 * Math.PI)
    aim[position] = 2 * Math.abs(turns - Math.round(turns))
  }
  return aim
}

const CORNER = Uint8Array.of(7, 1, 5, 3)

/** How little a place on a track is wanted. `corner` is the step of the quadrant's corner, `first` and `last` its ends. */
export function dislike(aim: Aim, quadrant: number, step: number, first: number, corner: number, last: number): number {
  const atCorner = aim[CORNER[quadrant]]
  if (step < corner) return atCorner + ((aim[quadrant & 1 ? 2 : 6] - atCorner) * (corner - step)) / (corner - first)
  if (step > corner) return atCorner + ((aim[quadrant & 2 ? 4 : 0] - atCorner) * (step - corner)) / (last - corner)
  return atCorner
}
