import type { Pose } from '../../document/schema/frame'
import { pointAt, type Course } from '../../geo/course'
import type { Point } from '../../geo/geometry'
import type { Typesetter } from '../../text/typesetter'
import { centreOf, measure, type Fit } from '../fitting/set-type'
import { RADIANS_PER_DEGREE, spineOf } from '../fitting/spine'
import type { Label, NamedLine } from '../label'
import { upright } from '../lines/follow-line'
import { nearestCourse, SLIDING_REACH } from '../lines/line-poses'

/** In em: how far apart a name's heading is taken. About two letters. */
const STEP = 1
/** In em on each side: the length of street over which a heading is taken. The first is tried first, being calmer. */
const EASING = [2.4, 1.2, 0.6]
/** In em. A name that strays no further than this from the middle of its street need follow it no closer. */
const CLOSE_ENOUGH = 0.13
/** In em. The letters of a name reach over the casings of a narrower street. */
const NARROWEST_STREET = 0.75

/** The line that a name takes along a part of its street. */
export interface StreetRun {
  /** Without a fit. */
  pose: Pose
  /** At even steps from its start to its end, with the heading there in radians. */
  stations: { at: Point; heading: number }[]
  /** In em: the furthest that it is from where it should be. */
  stray: number
  /** In degrees: the sharpest turn from one station to the next, and the whole range of its headings. */
  sharpest: number
  sweep: number
}

/** The room that a name wants, in points. */
interface Band {
  width: number
  /** Of the type. */
  size: number
  /** Below the middle of the street, as the name reads. */
  aside: number
}

/** The calmest curve that keeps a name, centred `along` the course, in its street. Past its ends a street runs straight on. */
export function followStreet(anchor: Point, course: Course, along: number, band: Band): StreetRun {
  const { width, size } = band
  const pointOf = extended(course, size)
  const [first, last] = [pointOf(along - width / 2), pointOf(along + width / 2)]
  const chord = Math.atan2(last[1] - first[1], last[0] - first[0])
  const angle = upright(chord)
  const direction = angle === chord ? 1 : -1
  const steps = 2 * Math.min(60, Math.max(1, Math.round(width / (2 * STEP * size))))
  const distances = Array.from({ length: steps + 1 }, (_, at) => along + direction * width * (at / steps - 0.5))
  const wanted = distances.map(pointOf)

  let best = runOf(anchor, wanted, angle, undefined, band)
  for (const easing of EASING) {
    if (best.stray <= CLOSE_ENOUGH) break
    const turns = distances.map((distance) => {
      // Near the ends of the name, what lies beyond them has no say.
      const reach = Math.min(easing * size, width / 2 + 0.6 * size - Math.abs(distance - along))
      const [from, to] = [pointOf(distance - direction * reach), pointOf(distance + direction * reach)]
      const turn = Math.atan2(to[1] - from[1], to[0] - from[0]) - angle
      return Math.atan2(Math.sin(turn), Math.cos(turn)) / RADIANS_PER_DEGREE
    })
    const run = runOf(anchor, wanted, angle, turns, band)
    if (run.stray < best.stray - CLOSE_ENOUGH / 2) best = run
  }
  return best
}

/** The name on the part of its street that is nearest to `target`. Null when the street is far away. */
export function slideAlongStreet(
  label: Label,
  line: NamedLine,
  fit: Fit,
  target: Point,
  typesetter: Typesetter,
): Pose | null {
  const { width, height, size } = measure(label, fit, typesetter)
  const { course, along, away } = nearestCourse(line, target)
  if (away > SLIDING_REACH * height) return null
  const margin = Math.min(width, course.length) / 2
  const middle = Math.min(Math.max(along, margin), course.length - margin)
  const beside = line.halfWidth + label.style.offset + height / 2
  // It stays in the street until it is pulled clear of it.
  const poses = (away < beside ? [0] : [-beside, beside]).map(
    (aside) => followStreet(label.anchor, course, middle, { width, size, aside }).pose,
  )
  const miss = ({ dx, dy }: Pose): number =>
    Math.hypot(label.anchor[0] + dx - target[0], label.anchor[1] + dy - target[1])
  return { ...fit, ...poses.reduce((a, b) => (miss(b) < miss(a) ? b : a)) }
}

export function liesInStreet(label: Label, pose: Pose): boolean {
  if (!label.line || pose.angle === undefined || pose.lines) return false
  const { halfWidth } = label.line
  const size = label.style.size * (pose.scale ?? 1)
  return (
    2 * halfWidth >= NARROWEST_STREET * size && nearestCourse(label.line, centreOf(label, pose)).away < halfWidth / 2
  )
}

function runOf(anchor: Point, wanted: Point[], heading: number, turns: number[] | undefined, band: Band): StreetRun {
  const { width, size, aside } = band
  // Short in a saved project. Adding 0 turns -0, which JSON cannot hold, into 0.
  const short = (value: number, parts = 100): number => Math.round(value * parts) / parts + 0
  const pose: Pose = { dx: 0, dy: 0, angle: short(heading / RADIANS_PER_DEGREE) }
  if (turns) pose.curve = turns.map((turn) => short(turn, 10))
  const spine = spineOf([0, 0], pose, width)
  const steps = wanted.length - 1
  const places = wanted.map((_, at) => spine(width * (at / steps - 0.5), 0))
  // It is moved to where it is nearest to the street on the whole.
  const misses = places.map(({ x, y, cos, sin }, at): Point => [
    wanted[at][0] - aside * sin - x,
    wanted[at][1] + aside * cos - y,
  ])
  const [x, y] = [0, 1].map((axis) => misses.reduce((sum, miss) => sum + miss[axis], 0) / misses.length)
  pose.dx = short(x - anchor[0])
  pose.dy = short(y - anchor[1])

  const sweep = turns ? Math.max(...turns) - Math.min(...turns) : 0
  const run: StreetRun = { pose, stations: [], stray: 0, sharpest: 0, sweep }
  places.forEach((place, at) => {
    run.stations.push({ at: [x + place.x, y + place.y], heading: Math.atan2(place.sin, place.cos) })
    run.stray = Math.max(run.stray, Math.abs((misses[at][1] - y) * place.cos - (misses[at][0] - x) * place.sin) / size)
    if (turns && at > 0) run.sharpest = Math.max(run.sharpest, Math.abs(turns[at] - turns[at - 1]))
  })
  return run
}

/** The smoothed course, run on straight beyond both its ends. */
function extended(course: Course, size: number): (distance: number) => Point {
  const { length, smoothed } = course
  const reach = Math.min(length, 1.5 * size)
  return (distance) => {
    if (distance >= 0 && distance <= length) return pointAt(course, distance, smoothed)
    const [end, inner] = (distance < 0 ? [0, reach] : [length, length - reach]).map((at) =>
      pointAt(course, at, smoothed),
    )
    const share =
      (distance < 0 ? -distance : distance - length) / (Math.hypot(end[0] - inner[0], end[1] - inner[1]) || 1)
    return [end[0] + (end[0] - inner[0]) * share, end[1] + (end[1] - inner[1]) * share]
  }
}
