import type { Pose } from '../../document/schema/frame'
import type { RulePlacing } from '../../document/schema/label-rule'
import { nearestOn, pointAt, type Course } from '../../geo/course'
import type { Point } from '../../geo/geometry'
import type { Typesetter } from '../../text/typesetter'
import { measure, type Fit } from '../fitting/set-type'
import type { Wording } from '../fitting/wordings'
import type { Label, NamedLine } from '../label'
import type { Refusals } from '../reasons'
import { followLine, type Run, type Side } from './follow-line'

const SIDES: Record<RulePlacing['side'], Side[]> = { beside: [-1, 1], above: [-1], below: [1], on: [0] }
/** Places tried along a stretch. More finds the straighter reaches, and takes longer. */
const MOST_PLACES = 40
/** A name may overhang the ends of a line that is at least this share of its length. */
const SHORTEST_LINE = 0.7
/** A name is never set round a bend sharper than this straightness, about a right angle. */
const LEAST_STRAIGHTNESS = 0.8
/** In heights of the name. Further from its line than this, it no longer seems to belong to it. */
const MOST_STRAY = 0.9
/** In heights of the name. Dragged further from its line than this, it lets go. */
export const SLIDING_REACH = 3

/** How much each fault counts towards how bad a place looks. At 1 it is as bad as a place can be. */
const FAULTS = { stray: 0.55, bend: 0.5, steep: 0.12, below: 0.06, offCentre: 0.15 }

/** The places for a name along its own stretch of line, each with how bad it looks, from 0 to 1. */
export function linePoses(
  label: Label,
  line: NamedLine,
  { fit, width, height }: Wording,
  refusals: Refusals,
): { pose: Pose; fault: number }[] {
  const { course, from, to } = line.stretch
  refusals.note('short')
  if (course.length < SHORTEST_LINE * width) return []
  refusals.note('winding')
  const middle = (from + to) / 2
  const room = Math.max(0, (to - from - width) / 2)
  const steps = Math.min(MOST_PLACES / 2, Math.floor(room / (height * 0.75)))
  const strip = { width, height, offset: label.style.offset + line.halfWidth }
  const poses = []
  for (let step = -steps; step <= steps; step++) {
    for (const run of followLine(course, middle + (room * step) / (steps || 1), strip, SIDES[line.side])) {
      if (run.straightness < LEAST_STRAIGHTNESS || run.stray > MOST_STRAY * height) continue
      if (!keepsFromRepeats(run.centre, label.anchor, line, width)) {
        refusals.note('namesake')
        continue
      }
      const fault =
        (FAULTS.stray * run.stray) / height +
        (FAULTS.bend * (Math.abs(run.bow) + 2 * Math.abs(run.wave))) / (width / 2) +
        FAULTS.steep * (run.angle / 90) ** 2 +
        FAULTS.below * Number(run.side > 0) +
        FAULTS.offCentre * (step / (steps || 1)) ** 2
      poses.push({ pose: poseOfRun(label, run, fit), fault: Math.min(1, fault) })
    }
  }
  return poses
}

/** The name on the part of its line that is nearest to `target`, on that side of it. Null when the line is far away. */
export function slideTo(label: Label, line: NamedLine, fit: Fit, target: Point, typesetter: Typesetter): Pose | null {
  const { width, height } = measure(label, fit, typesetter)
  const { course, along, away } = nearestCourse(line, target)
  if (away > SLIDING_REACH * height) return null
  const margin = Math.min(width / 2, course.length / 2)
  const strip = { width, height, offset: label.style.offset + line.halfWidth }
  const sides: Side[] = line.side === 'on' ? [0] : [-1, 1]
  const miss = ({ centre }: Run): number => Math.hypot(centre[0] - target[0], centre[1] - target[1])
  const runs = followLine(course, Math.min(Math.max(along, margin), course.length - margin), strip, sides)
  return poseOfRun(
    label,
    runs.reduce((a, b) => (miss(b) < miss(a) ? b : a)),
    fit,
  )
}

export function nearestPointOf(line: NamedLine, target: Point): Point {
  const { course, along } = nearestCourse(line, target)
  return pointAt(course, along)
}

export function nearestCourse({ courses }: NamedLine, target: Point): { course: Course; along: number; away: number } {
  return courses.map((course) => ({ course, ...nearestOn(course, target) })).reduce((a, b) => (b.away < a.away ? b : a))
}

/** If every repeat is this much nearer its own anchor than the others', no two of them come within the gap. */
export function keepsFromRepeats(
  [x, y]: Point,
  anchor: Point,
  { repeats, repeatGap }: NamedLine,
  width: number,
): boolean {
  const own = Math.hypot(anchor[0] - x, anchor[1] - y)
  return repeats.every((other) => Math.hypot(other[0] - x, other[1] - y) - own >= repeatGap + width)
}

function poseOfRun({ anchor }: Label, { centre, angle, bow, wave }: Run, fit: Fit): Pose {
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const short = (value: number): number => Math.round(value * 100) / 100 + 0
  const pose: Pose = { ...fit, dx: short(centre[0] - anchor[0]), dy: short(centre[1] - anchor[1]), angle: short(angle) }
  if (bow) pose.bow = short(bow)
  if (wave) pose.wave = short(wave)
  return pose
}
