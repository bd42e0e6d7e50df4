import type { Pose } from '../../document/schema/frame'
import { boxAround, distanceToBox, nearestInBox } from '../../geo/boxes'
import type { Box, Point } from '../../geo/geometry'
import type { Label } from '../label'

/** In points. Thinner is lost among borders, and in some PDF viewers. */
export const LEADER_WIDTH = 0.4
/** In points, left clear at each end. */
const END_GAP = 0.6
/** In points: how far a box of a slanting leader may reach from it. Smaller fits closer, with more boxes. */
const BOX_REACH = 3
const MOST_BOXES = 80

export type Leader = [foot: Point, head: Point]

/** From the edge of the symbol to the nearest point of the name. Null for a pose without one, or with no room for it. */
export function leaderOf(label: Label, pose: Pose, nameBoxes: readonly Box[]): Leader | null {
  const { anchor } = label
  // A point's further label keeps clear of the symbol, which is another label's, and so must its leader.
  const radius = label.follows === undefined ? label.radius : label.style.offset
  const { leader, alone, step } = pose
  if (!leader) return null
  const from: Point = [anchor[0] + leader[0], anchor[1] + leader[1]]
  const nearest = nameBoxes.reduce((a, b) => (distanceToBox(b, from) < distanceToBox(a, from) ? b : a))
  const to = nearestInBox(nearest, from)
  const length = distanceToBox(nearest, from)
  const start = radius > 0 && !alone && (step || (leader[0] === 0 && leader[1] === 0)) ? radius + END_GAP : 0
  if (length <= start + 2 * END_GAP) return null
  return [between(from, to, start / length), between(from, to, 1 - END_GAP / length)]
}

/** A chain of small boxes that covers it, so that the engine keeps names and other leaders off. */
export function leaderBoxes(leader: Leader): Box[] {
  const foot = leader[0]
  const across = leader[1][0] - foot[0]
  const down = leader[1][1] - foot[1]
  const count = Math.min(MOST_BOXES, Math.max(1, Math.ceil(Math.min(Math.abs(across), Math.abs(down)) / BOX_REACH)))
  const width = Math.abs(across) / count + LEADER_WIDTH
  const height = Math.abs(down) / count + LEADER_WIDTH
  const boxes: Box[] = []
  for (let index = 0; index < count; index++)
    boxes.push(boxAround(between(foot, leader[1], (index + 0.5) / count), width, height))
  return boxes
}

/** A leader whose foot is at the edge of a heap of symbols is still drawn from its own. */
export function asDrawn({ anchor, radius, isPictogram }: Label, [foot, head]: Leader): Leader {
  if (radius === 0 || isPictogram) return [foot, head]
  return [between(anchor, head, (radius + END_GAP) / Math.hypot(head[0] - anchor[0], head[1] - anchor[1])), head]
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]
}
