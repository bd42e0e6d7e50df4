import type { Pose } from '../../document/schema/frame'
import type { Stretch } from '../../geo/course'
import { freeBoxesOf, type FixedCandidate } from '../candidate'
import type { Wording } from '../fitting/wordings'
import type { Label, LetteringInput, NamedLine, Street } from '../label'
import { keepsFromRepeats } from '../lines/line-poses'
import type { NearStreet, StreetNetwork } from '../obstacles/street-network'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'
import { followStreet, type StreetRun } from './follow-street'
import { squarePoses } from './squares'
import { streetWordings } from './street-wordings'

/** The share of a street's weight that each fault of position gives up. They add to the price of the wording. */
const PRICES = {
  /** For each em that it runs on past the end of its street. */
  overrun: 0.07,
  beside: 0.24,
  /** For each named street that joins or crosses beneath it. */
  junction: 0.012,
  /** For each em that it strays from the middle of the street. */
  stray: 0.15,
  /** For each right angle that it turns through. */
  sweep: 0.09,
  /** At the very end of its stretch. */
  offCentre: 0.02,
  /** For a name set close on a street that has room to spread it. */
  unspread: 0.01,
  /** For a name along a street that opens into a square, or goes round one. */
  offSquare: 0.1,
}
/** Every name is cheaper than a key number. */
const MOST_PRICE = 0.62
/** A repeat is worth printing only in a wording cheaper than this. */
const MOST_FOR_REPEAT = 0.1

/** What no name may do, in em and in degrees. */
const LIMITS = { stray: 0.33, sharpest: 34, sweep: 115, overrun: 1.3, aside: 1.7 }
/** At least this share of a name lies along its own street. */
const LEAST_COVER = 0.62
/** In em. A name may run this far into a street that goes on in the same line under another name. */
const LEAST_TRESPASS = 0.5
/** Streets that run this nearly the same way, as a cosine, could be taken for each other. */
const ALIGNED = 0.82
/** A name beside its street is this many times nearer to it than to any that runs the same way. */
const CLEAR_LEAD = 1.6

/** Places tried on a stretch, and kept for each wording. More dodges other names better, and takes longer. */
const PLACES = { tried: 9, kept: 5 }
/** With this many candidates in hand, only the smallest wordings are still tried. */
const ENOUGH = 22
/** A name is spread until it covers this share of its stretch, with at most this many em more between its words. */
const SPREAD = { share: 0.55, most: 1.2, least: 0.5 }

interface Choice {
  pose: Pose
  price: number
}

/** In the street where it can be, and otherwise beside it; across the square, if it is one. */
export function streetCandidates(
  label: Label,
  street: Street,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): FixedCandidate[] {
  const { lettering, typesetter } = input
  const { line } = label
  refusals.note(line ? 'short' : 'small')
  const candidates: FixedCandidate[] = []
  const offer = (choices: Choice[], most: number): void => {
    const enough = candidates.length + most
    for (const { pose, price } of choices.sort((a, b) => a.price - b.price)) {
      const boxes = candidates.length < enough && freeBoxesOf(label, pose, input, surroundings, refusals)
      // Dear ones keep their order, beneath the ceiling.
      if (boxes) candidates.push({ pose, boxes, price: MOST_PRICE * Math.tanh(price / MOST_PRICE) })
    }
  }

  if (street.square) {
    const wordings = streetWordings(label, lettering, lettering.mostLines, typesetter)
    for (const choices of squarePoses(label, street.square, wordings, surroundings.streets)) offer(choices, 2)
  }
  if (!line) return candidates

  const isFirst = street.keys[0] === label.key
  const all = streetWordings(label, lettering, isFirst ? 2 : 1, typesetter)
  const wordings = isFirst ? all : all.filter(({ price }) => price < MOST_FOR_REPEAT)
  const onSquare = candidates.length
  const extra = onSquare > 0 ? PRICES.offSquare : 0
  const along = (wording: Wording, sides: number[]): Choice[] =>
    street.stretches.flatMap((stretch) =>
      choicesOn(
        stretch,
        label,
        line,
        { ...wording, price: wording.price + extra },
        sides,
        surroundings.streets,
        refusals,
      ),
    )
  const isSmallest = (at: number): boolean =>
    !wordings.slice(at + 1).some(({ fit }) => fit.lines === wordings[at].fit.lines)

  const spread = spreadWording(label, wordings[0], street.stretches[0])
  if (spread) offer(along(spread, [0]), PLACES.kept)
  wordings.forEach((wording, at) => {
    if (candidates.length - onSquare < ENOUGH || isSmallest(at))
      offer(along(spread ? { ...wording, price: wording.price + PRICES.unspread } : wording, [0]), PLACES.kept)
  })
  if (!isFirst || candidates.length - onSquare >= ENOUGH) return candidates
  const most = candidates.length + ENOUGH / 2
  wordings.forEach((wording, at) => {
    if (candidates.length < most || isSmallest(at)) offer(along(wording, [-1, 1]), PLACES.kept)
  })
  return candidates
}

/** The whole name with its words further apart, for a street much longer than it. */
function spreadWording({ text, style }: Label, wording: Wording, { from, to }: Stretch): Wording | null {
  const gaps = text.split(' ').length - 1
  const wanted = (SPREAD.share * (to - from) - wording.width) / (gaps * style.size)
  const wordSpacing = Math.min(SPREAD.most, Math.round(10 * wanted) / 10)
  if (gaps === 0 || text.includes('\n') || wordSpacing < SPREAD.least) return null
  return { ...wording, fit: { wordSpacing }, width: wording.width + gaps * wordSpacing * style.size }
}

/** `sides` has 0 for in the street, -1 for above it and 1 for below. */
function choicesOn(
  { course, from, to }: Stretch,
  label: Label,
  line: NamedLine,
  { fit, width, height, price }: Wording,
  sides: number[],
  streets: StreetNetwork,
  refusals: Refusals,
): Choice[] {
  const size = label.style.size * (fit.scale ?? 1)
  if (course.length < LEAST_COVER * width) return []
  // The middle of the name runs from `first` to `last`.
  const slack = to - from < 1.5 * width ? Math.min(LIMITS.overrun * size, (1 - LEAST_COVER) * width) : 0
  const [first, last] = [from + width / 2 - slack, to - width / 2 + slack]
  if (last < first) return []
  const steps = Math.min(PLACES.tried >> 1, Math.floor((last - first) / size))

  const choices: Choice[] = []
  for (let step = -steps; step <= steps; step++) {
    const along = (first + last) / 2 + (step * (last - first)) / (2 * steps || 1)
    const beyond = [Math.max(0, width / 2 - along), Math.max(0, along + width / 2 - course.length)]
    if (beyond[0] + beyond[1] > (1 - LEAST_COVER) * width) continue
    for (const side of sides) {
      const aside = side * (line.halfWidth + label.style.offset + height / 2)
      if (Math.abs(aside) > LIMITS.aside * size) continue
      refusals.note('winding')
      const run = followStreet(label.anchor, course, along, { width, size, aside })
      // The inner line of a stacked name is bent more tightly.
      const sharpest = run.sharpest * (fit.lines ? 1.7 : 1)
      if (run.stray > LIMITS.stray || sharpest > LIMITS.sharpest || run.sweep > LIMITS.sweep) continue
      refusals.note('namesake')
      if (!keepsFromRepeats(run.stations[run.stations.length >> 1].at, label.anchor, line, width)) continue
      refusals.note('mistakable')
      const name = label.text
      const isDoubtful =
        side === 0
          ? Math.max(...beyond) >= LEAST_TRESPASS * size && trespasses(name, run, size, streets)
          : misleads(name, run, Math.abs(aside), streets)
      if (isDoubtful) continue
      const faults =
        (PRICES.overrun * (beyond[0] + beyond[1])) / size +
        (side === 0 ? 0 : PRICES.beside) +
        PRICES.junction * junctionsUnder(name, run, size, streets) +
        PRICES.stray * run.stray +
        (PRICES.sweep * run.sweep) / 90 +
        PRICES.offCentre * (step / (steps || 1)) ** 2
      choices.push({ pose: { ...fit, ...run.pose }, price: price + faults })
    }
  }
  return choices
}

/** Whether a name that overruns its street ends along a street of another name. */
function trespasses(name: string, { stations }: StreetRun, size: number, streets: StreetNetwork): boolean {
  return [stations[0], stations[stations.length - 1]].some(({ at, heading }) =>
    streets.some(name, at, heading, 0.3 * size, (other) => other.name !== '' && other.alignment > ALIGNED),
  )
}

/** Whether a name that stands so far beside its street is nearly as near to another that runs the same way. */
function misleads(name: string, { stations }: StreetRun, aside: number, streets: StreetNetwork): boolean {
  const isRival = (other: NearStreet): boolean =>
    other.alignment > ALIGNED && (other.name !== '' || other.distance < aside / 2)
  const doubtful = stations.filter(({ at, heading }) => streets.some(name, at, heading, CLEAR_LEAD * aside, isRival))
  return doubtful.length > stations.length / 4
}

function junctionsUnder(name: string, { stations }: StreetRun, size: number, streets: StreetNetwork): number {
  const met = new Set<string>()
  for (const { at, heading } of stations.slice(1, -1))
    streets.some(name, at, heading, 0.55 * size, (other) => (other.name !== '' && met.add(other.name), false))
  return met.size
}
