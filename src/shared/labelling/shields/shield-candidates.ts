import type { Pose } from '../../document/schema/frame'
import { boxAround, holdsPoint } from '../../geo/boxes'
import { pointAt } from '../../geo/course'
import { growBox, type Point } from '../../geo/geometry'
import type { Typesetter } from '../../text/typesetter'
import { freeBoxesOf, type FixedCandidate } from '../candidate'
import { measure, type Fit } from '../fitting/set-type'
import { rounded, type Label, type LetteringInput, type NamedLine } from '../label'
import { nearestCourse } from '../lines/line-poses'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'
import { PLACE_STEP } from './shield-labels'

/** The share of its weight that a shield gives up for each fault. */
const PRICES = {
  /** At the furthest place from its anchor. */
  offCentre: 0.1,
  /** For each minor side road beneath it, up to three. */
  turning: 0.025,
  /** For a junction just beside it. */
  nearJunction: 0.05,
  /** For touching a road of another number. */
  otherRoute: 0.2,
  /** For covering a junction of other roads with its edge. */
  otherJunction: 0.2,
  /** For shields that stand one above the other. */
  stacked: 0.2,
  /** For smaller type, where a route's only shield has no place at full size. */
  shrunk: 0.2,
  /** For reaching past the end of its route. */
  pastEnd: 0.15,
}
const MOST_PRICE = 0.9
/** Places kept. More dodges names better, and searches longer. */
const MOST_CANDIDATES = 20
/** Shields that stand together are tried one above the other too, if they have fewer places than this side by side. */
const FEW_CANDIDATES = 4
/** In heights of the shield. Dragged further from its route than this, it lets go. */
const SLIDING_REACH = 1.5

type Road = NonNullable<Label['road']>

/** Level, centred on the road, and never on a junction or across another route. */
export function shieldCandidates(
  label: Label,
  road: Road,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): FixedCandidate[] {
  refusals.note('junctions')
  const offer = (fit: Fit, extra: number, overForks = false): FixedCandidate[] => {
    const { width, height } = measure(label, fit, input.typesetter)
    const priced = pricedPlaces(label, road, width, height, overForks)
    // The places that are kept lie apart, so that one long name cannot take them all.
    const apart = Math.max(label.style.size / 2, (PLACE_STEP * priced.length) / (1.5 * MOST_CANDIDATES))
    const candidates: FixedCandidate[] = []
    for (const { at, price } of priced.sort((a, b) => a.price - b.price)) {
      if (candidates.length === MOST_CANDIDATES) break
      const pose = poseAt(label, fit, at)
      if (candidates.some(({ pose: { dx, dy } }) => Math.hypot(dx - pose.dx, dy - pose.dy) < apart)) continue
      const boxes = freeBoxesOf(label, pose, input, surroundings, refusals)
      if (boxes) candidates.push({ pose, boxes, price: Math.min(MOST_PRICE, price + extra) })
    }
    return candidates
  }
  const { mostLines, smallestScale, smallestSize } = input.lettering
  const lines = Math.min(label.shortText.split(';').length, mostLines)
  const scale = Math.ceil(100 * Math.max(smallestScale, smallestSize / label.style.size)) / 100
  const candidates = offer({}, 0)
  if (candidates.length < FEW_CANDIDATES && lines > 1) candidates.push(...offer({ lines }, PRICES.stacked))
  if (candidates.length === 0 && scale < 1 && label.line!.repeats.length === 0)
    candidates.push(...offer({ scale }, PRICES.shrunk))
  // An urban motorway has slip roads all along it, and must still be numbered.
  if (candidates.length === 0 && !road.isRepeat) candidates.push(...offer({}, 0, true))
  return candidates
}

function pricedPlaces(
  { anchor, routes = [], line, style }: Label,
  { places, around }: Road,
  width: number,
  height: number,
  overForks: boolean,
): { at: Point; price: number }[] {
  const away = ([x, y]: Point): number => Math.hypot(x - anchor[0], y - anchor[1])
  const furthest = places.reduce((most, at) => Math.max(most, away(at)), 1)
  const { samples } = line!.stretch.course
  const core = Math.min(width, height)
  return places.flatMap((at) => {
    const box = boxAround(at, width, height)
    if (around.hasJunction(box, routes, overForks) || around.hasJunction(boxAround(at, core), undefined, overForks))
      return []
    const toOther = around.distanceToOtherRoute(routes, box)
    if (toOther < core / 2) return []
    const near = growBox(box, style.size / 2)
    const isPastEnd = [0, samples.length - 2].some((end) => holdsPoint(near, samples[end], samples[end + 1]))
    const price =
      PRICES.offCentre * (away(at) / furthest) ** 1.5 +
      PRICES.turning * Math.min(3, around.countTurnings(box)) +
      PRICES.nearJunction * Number(around.hasJunction(near)) +
      PRICES.otherJunction * Number(around.hasJunction(box)) +
      PRICES.otherRoute * Number(toOther < Infinity) +
      PRICES.pastEnd * Number(isPastEnd)
    return { at, price }
  })
}

/** The shield on the point of its route that is nearest to `target`. Null when the route is far away. */
export function slideAlongRoute(
  label: Label,
  line: NamedLine,
  fit: Fit,
  target: Point,
  typesetter: Typesetter,
): Pose | null {
  const { course, along, away } = nearestCourse(line, target)
  return away > SLIDING_REACH * measure(label, fit, typesetter).height
    ? null
    : poseAt(label, fit, pointAt(course, along))
}

function poseAt({ anchor }: Label, fit: Fit, [x, y]: Point): Pose {
  return { ...fit, dx: rounded(x - anchor[0]), dy: rounded(y - anchor[1]) }
}
