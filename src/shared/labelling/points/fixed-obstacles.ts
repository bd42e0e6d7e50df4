import type { Reason } from '../../document/schema/frame'
import { boxAround, holdsBox, holdsPoint, overlap, roomIn } from '../../geo/boxes'
import type { Candidate } from '../candidate'
import { centreOf } from '../fitting/set-type'
import type { Label, LetteringInput } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import { Refusals } from '../reasons'
import { poseOnBearing } from './point-poses'

/** In degrees, between the positions that are tried round a symbol. */
const BEARING_STEP = 7.5

/**
 * The engine slides a point's name round its symbol, so only the engine meets what is in its way. This tells what, other
 * than names, leaves it no position. Undefined when it has one.
 */
export function fixedObstacleOf(
  label: Label,
  candidates: Candidate[],
  { frame, keepOut, lettering }: LetteringInput,
  surroundings: Surroundings,
): Reason | undefined {
  const { anchor, radius } = label
  const room = roomIn(frame)
  const symbol = boxAround(anchor, 2 * radius)
  if (radius > 0 && lettering.symbols === 'labelled' && keepOut.some((box) => overlap(box, symbol))) return 'furniture'
  const refusals = new Refusals()
  for (const candidate of candidates) {
    if ('boxes' in candidate) return undefined
    const { width, height, offset } = candidate
    if (width > room[2] - room[0] || height > room[3] - room[1]) continue
    for (let bearing = 0; bearing < 360; bearing += BEARING_STEP) {
      const box = boxAround(centreOf(label, poseOnBearing(bearing, offset, width, height)), width, height)
      const obstacle = holdsBox(room, box) ? surroundings.obstacleAt(label, box) : 'edge'
      if (!obstacle) return undefined
      refusals.note(obstacle)
    }
  }
  return refusals.reason === 'edge' && !holdsPoint(frame, ...anchor) ? 'margin' : (refusals.reason ?? 'large')
}
