import type { Pose } from '../../document/schema/frame'
import { distanceToBox } from '../../geo/boxes'
import type { Point } from '../../geo/geometry'
import { isOnArea } from '../areas/area-poses'
import { centreOf, fitOf, nameBoxesOf, symbolOf } from '../fitting/set-type'
import { rounded, type Label, type LetteringInput } from '../label'
import { nearestPointOf, slideTo } from '../lines/line-poses'
import { slideAlongRoute } from '../shields/shield-candidates'
import { slideAlongStreet } from '../streets/follow-street'
import { isOnSquare } from '../streets/squares'

/** In points. A pinned name this near its ground has not been moved by a change of the sheet. */
const SAME_GROUND = 0.05

/** A pin as it is drawn today: over its own ground whatever the scale, and on a leader if it is far from its feature. */
export function settled(label: Label, saved: Pose, input: LetteringInput): Pose {
  const pin = asAllowed(label, saved)
  const ground = pin.at && input.transform?.toPage(pin.at)
  const [x, y] = centreOf(label, pin)
  if (!ground || Math.hypot(ground[0] - x, ground[1] - y) < SAME_GROUND) return withLeader(label, pin, input)
  return withLeader(label, movedTo(label, pin, ground, input), input)
}

/** Shields and lone pictograms stay level. A pose that was saved under other settings loses what no longer applies. */
export function asAllowed(label: Label, pose: Pose): Pose {
  const { dx, dy, lines, scale, leader, at, alone, step } = pose
  if (label.routes)
    return { dx, dy, ...(lines && { lines }), ...(scale && { scale }), ...(leader && { leader }), ...(at && { at }) }
  if (!label.isPictogram) return alone || step ? without(without(pose, 'alone'), 'step') : pose
  return alone ? { dx, dy, alone, ...(leader && { leader }) } : pose
}

/** Slides the name of a line along it. Any other name, and one that is pulled off its line, moves as it is. */
export function movedTo(label: Label, pose: Pose, target: Point, { typesetter }: LetteringInput): Pose {
  const onRoute = label.routes && label.line && slideAlongRoute(label, label.line, fitOf(pose), target, typesetter)
  if (onRoute) return onRoute
  const slide = label.street ? slideAlongStreet : slideTo
  const slid =
    label.line && !label.routes && !pose.keyed && !isOnSquare(label, target)
      ? slide(label, label.line, fitOf(pose), target, typesetter)
      : null
  return slid ?? { ...pose, dx: rounded(target[0] - label.anchor[0]), dy: rounded(target[1] - label.anchor[1]) }
}

/** The pose as a pin: that of a line or an area remembers the ground beneath it. */
export function grounded(label: Label, pose: Pose, { transform }: LetteringInput): Pose {
  const at = label.kind === 'point' ? null : transform?.toLonLat(centreOf(label, pose))
  if (at) return { ...pose, at }
  return pose.at ? without(pose, 'at') : pose
}

function withLeader(label: Label, pose: Pose, { lettering, typesetter }: LetteringInput): Pose {
  const centre = centreOf(label, pose)
  const foot = label.line ? nearestPointOf(label.line, centre) : pose.step ? symbolOf(label, pose) : label.anchor
  const boxes = nameBoxesOf(label, pose, typesetter)
  const gap = boxes.reduce((least, box) => Math.min(least, distanceToBox(box, foot)), Infinity) - label.radius
  // A name that the engine put on a short leader keeps it through a nudge.
  const limit = pose.leader ? Math.min(lettering.leaderDistance, 3 * label.style.offset + 1) : lettering.leaderDistance
  const far =
    gap > (label.kind === 'point' ? Math.max(limit, label.style.offset + SAME_GROUND) : limit) &&
    !isOnArea(label, centre) &&
    !isOnSquare(label, centre)
  if (far) return { ...pose, leader: [foot[0] - label.anchor[0], foot[1] - label.anchor[1]] }
  return pose.leader ? without(pose, 'leader') : pose
}

function without(pose: Pose, field: 'at' | 'leader' | 'alone' | 'step'): Pose {
  const rest = { ...pose }
  delete rest[field]
  return rest
}
