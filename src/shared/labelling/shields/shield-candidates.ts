import type { Pose } from '../../document/schema/frame'
import { boxAround } from '../../geo/boxes'
import { pointAt } from '../../geo/course'
import { growBox, type Point } from '../../geo/geometry'
import type { Typesetter } from '../../text/typesetter'
import { freeBoxesOf, type FixedCandidate } from '../candidate'
import { measure } from '../fitting/set-type'
import { rounded, type Label, type LetteringInput, type NamedLine } from '../label'
import { nearestCourse } from '../lines/line-poses'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'

/** The share of its weight that a shield gives up for each fault. */
const PRICES = {
  /** At the furthest place from its anchor. */
  offCentre: 0.1,
  /** For each minor side road beneath it, up to three. */
  turning: 0.025,
  /** For a junction within half its height of it. */
  nearJunction: 0.05,
  /** For touching a road of another number. */
  otherRoute: 0.2,
  /** For reaching past the end of its route. */
  pastEnd: 0.15,
}
/** Places kept. More dodges names better, and searches longer. */
const MOST_CANDIDATES = 20
/** In heights of the shield. Dragged further from its route than this, it lets go. */
const SLIDING_REACH = 1.5

/** Level, centred on the road, and never on a junction or across another route. */
export function shieldCandidates(
  label: Label,
  { places, around }: NonNullable<Label['road']>,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): FixedCandidate[] {
  const { anchor, routes = [], line } = label
  const { width, height } = measure(label, {}, input.typesetter)
  const away = ([x, y]: Point): number => Math.hypot(x - anchor[0], y - anchor[1])
  const furthest = places.reduce((most, at) => Math.max(most, away(at)), 1)
  const { samples } = line!.stretch.course
  const ends = [0, samples.length - 2].map((at): Point => [samples[at], samples[at + 1]])

  refusals.note('junctions')
  const priced = places.flatMap((at) => {
    const box = boxAround(at, width, height)
    if (around.hasJunction(box)) return []
    const toOther = around.distanceToOtherRoute(routes, box)
    if (toOther < height / 2) return []
    const isPastEnd = ends.some(([x, y]) => Math.abs(x - at[0]) < width / 2 + 2 && Math.abs(y - at[1]) < height / 2 + 2)
    const price =
      PRICES.offCentre * (away(at) / furthest) ** 1.5 +
      PRICES.turning * Math.min(3, around.countTurnings(box)) +
      PRICES.nearJunction * Number(around.hasJunction(growBox(box, height / 2))) +
      PRICES.otherRoute * Number(toOther < Infinity) +
      PRICES.pastEnd * Number(isPastEnd)
    return { at, price }
  })

  // The places that are kept lie apart, so that one long name cannot take them all.
  const apart = Math.max(height / 2, (furthest * priced.length) / (places.length * MOST_CANDIDATES * 0.7))
  const kept: Point[] = []
  const candidates: FixedCandidate[] = []
  for (const { at, price } of priced.sort((a, b) => a.price - b.price)) {
    if (kept.length === MOST_CANDIDATES) break
    if (kept.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < apart)) continue
    const pose = poseAt(label, at)
    const boxes = freeBoxesOf(label, pose, input, surroundings, refusals)
    if (!boxes) continue
    kept.push(at)
    candidates.push({ pose, boxes, price })
  }
  return candidates
}

/** The shield on the point of its route that is nearest to `target`. Null when the route is far away. */
export function slideAlongRoute(label: Label, line: NamedLine, target: Point, typesetter: Typesetter): Pose | null {
  const { course, along, away } = nearestCourse(line, target)
  return away > SLIDING_REACH * measure(label, {}, typesetter).height ? null : poseAt(label, pointAt(course, along))
}

function poseAt({ anchor }: Label, [x, y]: Point): Pose {
  return { dx: rounded(x - anchor[0]), dy: rounded(y - anchor[1]) }
}
