import type { Box } from '../geo/geometry'
import type { Pose } from '../project/schema/lettering'
import type { Typesetter } from '../text/typesetter'
import { areaPoses } from './areas/area-poses'
import { holdsBox, roomIn } from './boxes'
import { leaderPrice, MOST_POSITION_PRICE, wordingsOf, type Wording } from './fitting'
import { offsetOf, type Label, type NamedLine } from './label'
import { leaderCandidates } from './leader-candidates'
import { linePoses, slideTo } from './lines/line-poses'
import type { LetteringInput } from './plan-labels'
import { CLASSIC_BEARINGS, poseOnBearing } from './point-poses'
import { boxesOf, leastSizeOf, measure, type Fit } from './set-type'
import type { Surroundings } from './surroundings'

/** One way to letter a label: what the engine knows as a form. */
export type Candidate = SlidingCandidate | FixedCandidate

/** The engine slides it round the symbol. */
export interface SlidingCandidate {
  fit: Fit
  /** The share of the label's weight that it gives up, from 0 to below 1. */
  price: number
  width: number
  height: number
  offset: number
}

export interface FixedCandidate {
  pose: Pose
  price: number
  boxes: Box[]
}

/** Candidates kept for each wording of a line's name. More dodges other names better, and searches longer. */
const MOST_LINE_CANDIDATES = 28
/** With this many places in hand, a line's name is not fitted any further. */
const ENOUGH_LINE_CANDIDATES = 10
/** A taller stack no longer reads as following its line. */
const MOST_LINES_ON_A_LINE = 2
/** Scales the price of an area's poses. Higher holds its name in the best place, and pushes out more towns. */
const AREA_PRICE_SCALE = 0.85
/** In points, above and below a name that stands outside its area, lest two in a column read as one stacked name. */
const HEADROOM = 0.7
/**
 * How many of a sheet's n points and lines are offered fitting, and leaders: `work` / n of them, and at least `least`.
 * On a very full sheet the rest would seldom find room, and would slow the search several times over.
 */
const FITTED = { work: 8e6, least: 1200 }
const LED = { work: 2.2e6, least: 250 }

/** Cheapest first. `turn` is the label's place in the queue for fitting. */
export function candidatesOf(
  label: Label,
  turn: number,
  input: LetteringInput,
  surroundings: Surroundings,
): Candidate[] {
  const wanted = input.labelsAll || label.forced
  if ((label.omitted && !wanted) || label.text.trim() === '') return []
  const candidates =
    label.kind === 'point'
      ? pointCandidates(label, turn, input, surroundings)
      : shapeCandidates(label, turn, input, surroundings)
  if (candidates.length > 0 || !wanted) return candidates
  const pose = restingPose(label, input.typesetter)
  return [{ pose, price: 0, boxes: boxesOf(label, pose, input.typesetter) }]
}

function pointCandidates(label: Label, turn: number, input: LetteringInput, surroundings: Surroundings): Candidate[] {
  const { lettering, typesetter } = input
  const mayFit = isOffered(FITTED, turn, surroundings)
  const { places } = surroundings
  const mayBeBuried = places.keepsSymbols && !label.forced
  // On a very full sheet most names are buried among the symbols, and need not even be shaped.
  const least = mayBeBuried && !mayFit && leastSizeOf(label, typesetter)
  if (least && places.wallsIn(label, least.width, least.height)) return []
  const wordings = wordingsOf(label, mayFit ? lettering : null, typesetter)
  const offset = Math.max(offsetOf(label), surroundings.twins.get(label.key) ?? 0)
  const candidates: Candidate[] = []
  for (const { fit, price, width, height } of wordings)
    if (!mayBeBuried || !places.wallsIn(label, width, height)) candidates.push({ fit, price, width, height, offset })
  const price = isOffered(LED, turn, surroundings) ? leaderPrice(label, lettering) : null
  if (price === null || !surroundings.isCrowded(label)) return candidates
  return cheapestFirst(candidates.concat(leaderCandidates(label, wordings, price, input, surroundings)))
}

function shapeCandidates(label: Label, turn: number, input: LetteringInput, surroundings: Surroundings): Candidate[] {
  const room = roomIn(input.frame)
  const fixed: Fixer = (pose, price) => {
    const boxes = boxesOf(label, pose, input.typesetter)
    return boxes.every((box) => holdsBox(room, box) && !surroundings.blocks(label, box)) ? { pose, price, boxes } : null
  }
  const crossing = ({ boxes }: FixedCandidate): number => surroundings.crossingPrice(label, boxes)

  if (!label.line) {
    const candidates = areaPoses(label, input, surroundings).flatMap(({ pose, price, isOutside }) => {
      const candidate = fixed(pose, price)
      if (!candidate) return []
      candidate.price = AREA_PRICE_SCALE * Math.min(1, price + crossing(candidate))
      if (isOutside) candidate.boxes[0] = withHeadroom(candidate.boxes[0], room)
      return candidate
    })
    return cheapestFirst(candidates)
  }
  const wordings = wordingsOf(label, isOffered(FITTED, turn, surroundings) ? input.lettering : null, input.typesetter)
  const candidates = alongLine(label, label.line, wordings, fixed, crossing)
  const price = isOffered(LED, turn, surroundings) ? leaderPrice(label, input.lettering) : null
  if (price === null || candidates.length >= ENOUGH_LINE_CANDIDATES) return candidates
  return cheapestFirst(candidates.concat(leaderCandidates(label, wordings, price, input, surroundings)))
}

function withHeadroom([x0, y0, x1, y1]: Box, room: Box): Box {
  return [x0, Math.max(room[1], y0 - HEADROOM), x1, Math.min(room[3], y1 + HEADROOM)]
}

function isOffered({ work, least }: typeof LED, turn: number, { queueLength }: Surroundings): boolean {
  return turn < Math.max(least, work / queueLength)
}

/** Where a label stands when nothing is in its way. */
export function restingPose(label: Label, typesetter: Typesetter): Pose {
  if (label.kind === 'polygon') return { dx: 0, dy: 0 }
  const onLine =
    label.line && slideTo(label, label.line, {}, [label.anchor[0], label.anchor[1] - label.style.size], typesetter)
  if (onLine) return onLine
  const { width, height } = measure(label, {}, typesetter)
  return poseOnBearing(CLASSIC_BEARINGS[0], offsetOf(label), width, height)
}

/** Null for a pose that leaves the frame, or covers what is sure to be printed. */
type Fixer = (pose: Pose, price: number) => FixedCandidate | null

function alongLine(
  label: Label,
  line: NamedLine,
  wordings: Wording[],
  fixed: Fixer,
  crossing: (candidate: FixedCandidate) => number,
): FixedCandidate[] {
  const candidates: FixedCandidate[] = []
  for (const wording of wordings) {
    if (candidates.length >= ENOUGH_LINE_CANDIDATES) break
    if ((wording.fit.lines ?? 1) > MOST_LINES_ON_A_LINE) continue
    const poses = linePoses(label, line, wording).sort((a, b) => a.fault - b.fault)
    const enough = candidates.length + MOST_LINE_CANDIDATES
    for (const { pose, fault } of poses) {
      if (candidates.length === enough) break
      const candidate = fixed(pose, 0)
      if (!candidate) continue
      // A fault of position never outweighs a step of fitting.
      const position = Math.min(MOST_POSITION_PRICE, MOST_POSITION_PRICE * fault * 0.7 + crossing(candidate) * 0.5)
      candidates.push({ ...candidate, price: wording.price + position })
    }
  }
  return cheapestFirst(candidates)
}

function cheapestFirst<T extends Candidate>(candidates: T[]): T[] {
  return candidates.sort((a, b) => a.price - b.price)
}
