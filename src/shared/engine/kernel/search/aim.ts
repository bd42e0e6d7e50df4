import { floats, Floats, Ints } from '../arrays'
import { Track } from '../candidates/track'

export const POSITION_COUNT = 8
/** How far a favoured side outranks the order of positions. */
const FAVOUR = 0.85
/** The position at each quadrant's corner. */
const CORNER: Ints = [7, 1, 5, 3]

/** How little each of the eight positions, clockwise from the right, is wanted: from 0 to 1, changing evenly between. */
export type Aim = StaticArray<f64>

/** Turns `aim` to an angle in radians clockwise from the right. */
export function aimAt(aim: Aim, angle: f64): Aim {
  for (let position = 0; position < POSITION_COUNT; position++) {
    const turns = f64(position) / POSITION_COUNT - angle / (2 * Math.PI)
    aim[position] = 2 * abs(turns - nearest(turns))
  }
  return aim
}

/** The aim of each site: the preferred positions, or mostly its favoured side where it has one. */
export function aimsOf(favouredAngle: Floats, count: i32, preferred: Aim): Aim[] {
  const aims: Aim[] = []
  for (let site = 0; site < count; site++) {
    if (isNaN(favouredAngle[site])) {
      aims.push(preferred)
      continue
    }
    const aim = aimAt(floats(POSITION_COUNT), favouredAngle[site])
    for (let at = 0; at < POSITION_COUNT; at++) aim[at] = FAVOUR * aim[at] + (1 - FAVOUR) * preferred[at]
    aims.push(aim)
  }
  return aims
}

/** How little a place on a track is wanted. */
export function dislike(aim: Aim, track: Track, quadrant: i32, step: f64): f64 {
  const first = -track.halfHeight - track.offset
  const corner = track.halfWidth - track.halfHeight
  const last = track.halfWidth + track.offset
  const atCorner = aim[CORNER[quadrant]]
  if (step < corner) return atCorner + ((aim[quadrant & 1 ? 2 : 6] - atCorner) * (corner - step)) / (corner - first)
  if (step > corner) return atCorner + ((aim[quadrant & 2 ? 4 : 0] - atCorner) * (step - corner)) / (last - corner)
  return atCorner
}
