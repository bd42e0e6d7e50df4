import type { Pose } from '../document/schema/frame'
import { pointAt } from '../geo/course'
import type { Point } from '../geo/geometry'
import { freeBoxesOf, type Candidate } from './candidate'
import { measure, type Fit } from './fitting/set-type'
import { offsetOf, rounded, type Label, type LetteringInput } from './label'
import type { Surroundings } from './obstacles/surroundings'
import type { Refusals } from './reasons'

/** The share of its weight that a name gives up to be a number. Two numbers are worth less than one name. */
export const KEY_PRICE = 0.7
/** In points. */
const KEY_SIZE = 5.5
/** Places tried along each stretch of a line, and kept in all. */
const PLACES = { tried: 5, kept: 24 }
/** How much more a number costs at the end of its street, for each em that it stands aside, and on another street. */
const PRICES = { offCentre: 0.01, aside: 0.04, onOther: 0.08 }
/** In em. The rings round a place on which a number is tried, when it has no room on the place itself. */
const RINGS = [1, 1.9]
const BEARINGS = 8

/** How many figures the numbers of a rule with so many features need room for. Wider ones are condensed to that. */
export function keyFiguresFor(features: number): number {
  return features < 100 ? 2 : features < 6000 ? 2.5 : 3.4
}

/** The last resort of a label: a number on or beside its feature. */
export function keyCandidates(
  label: Label,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): Candidate[] {
  const { anchor, street, line, style } = label
  if (street && street.keys[0] !== label.key) return []
  const size = Math.min(style.size, Math.max(KEY_SIZE, input.lettering.smallestSize))
  const fit: Fit = { keyed: true, scale: Math.ceil((1e4 * size) / style.size) / 1e4 }
  const { width, height } = measure(label, fit, input.typesetter)
  if (label.kind === 'point') return [{ fit, price: KEY_PRICE, width, height, offset: offsetOf(label) }]

  const places = (street?.stretches ?? (line ? [line.stretch] : [])).flatMap(({ course, from, to }) => {
    const steps = Math.min(PLACES.tried >> 1, Math.floor((to - from) / (2 * size)))
    return Array.from({ length: 2 * steps + 1 }, (_, at) => {
      const share = (at - steps) / (2 * steps + 1)
      return { at: pointAt(course, from + (to - from) * (0.5 + share)), price: 2 * PRICES.offCentre * Math.abs(share) }
    })
  })
  if (places.length === 0) places.push({ at: anchor, price: 0 })
  const around = places.slice(0, places.length < PLACES.tried ? undefined : 2).flatMap(({ at: [x, y], price }) =>
    RINGS.flatMap((ring) =>
      Array.from({ length: BEARINGS }, (_, turn) => {
        const bearing = (2 * Math.PI * turn) / BEARINGS
        const at: Point = [x + ring * size * Math.cos(bearing), y + ring * size * Math.sin(bearing)]
        return { at, price: price + PRICES.aside * ring }
      }),
    ),
  )
  const isOnOther = (at: Point): boolean =>
    street !== undefined && surroundings.streets.some(label.text, at, 0, 0.6 * size, ({ name }) => name !== '')

  const candidates: Candidate[] = []
  const priced = [...places, ...around].map(({ at, price }) => ({
    at,
    price: price + (isOnOther(at) ? PRICES.onOther : 0),
  }))
  const kept: Point[] = []
  for (const { at, price } of priced.sort((a, b) => a.price - b.price)) {
    if (kept.length === PLACES.kept) break
    if (kept.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < 0.6 * size)) continue
    const pose: Pose = { ...fit, dx: rounded(at[0] - anchor[0]), dy: rounded(at[1] - anchor[1]) }
    const boxes = freeBoxesOf(label, pose, input, surroundings, refusals)
    if (!boxes) continue
    kept.push(at)
    candidates.push({ pose, boxes, price: KEY_PRICE + price })
  }
  return candidates
}
