import { growBox, type Box } from '../geo/geometry'
import type { Pose } from '../project/schema/lettering'
import type { Typesetter } from '../text/typesetter'
import { areaPoses } from './areas/area-poses'
import { holdsBox } from './boxes'
import { leaderPrice, MOST_POSITION_PRICE, wordingsOf, type Wording } from './fitting'
import { offsetOf, type Label, type NamedLine } from './label'
import { linePoses, slideTo } from './lines/line-poses'
import type { LetteringInput } from './plan-labels'
import { CLASSIC_BEARINGS, poseOnBearing } from './point-poses'
import { boxesOf, measure, type Fit } from './set-type'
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

/** In points. Keeps letters and their halos off the neatline. */
export const FRAME_INSET = 1.5
/** Candidates kept for each wording of a line's name. More dodges other names better, and searches longer. */
const MOST_LINE_CANDIDATES = 28
/** With this many places in hand, a line's name is not fitted any further. */
const ENOUGH_LINE_CANDIDATES = 10
/** Scales the price of an area's poses. Higher holds its name in the best place, and pushes out more towns. */
const AREA_PRICE_SCALE = 0.85
/** Slanting leaders come first: a level one reads as a dash. */
const LEADER_BEARINGS = [-45, -135, 45, 135, -20, -160, 20, 160, -70, -110, 70, 110, -90, 90, 0, 180]
/** In points. A shorter leader looks like a flaw in the symbol. */
const SHORTEST_LEADER = 6
/** Each length tried is this many times the last. */
const LEADER_GROWTH = 1.7
const MOST_LEADER_CANDIDATES = 14
/** What the longest leader costs beyond the shortest. */
const LEADER_LENGTH_PRICE = 0.06
const MOST_PRICE = 0.95

/** Cheapest first. */
export function candidatesOf(label: Label, input: LetteringInput, surroundings: Surroundings): Candidate[] {
  const wanted = input.labelsAll || label.forced
  if ((label.omitted && !wanted) || label.text.trim() === '') return []
  const candidates = soundCandidates(label, input, surroundings)
  if (candidates.length > 0 || !wanted) return candidates
  const pose = restingPose(label, input.typesetter)
  return [{ pose, price: 0, boxes: boxesOf(label, pose, input.typesetter) }]
}

function soundCandidates(label: Label, input: LetteringInput, surroundings: Surroundings): Candidate[] {
  const room = growBox(input.frame, -FRAME_INSET)
  const fixed: Fixer = (pose, price) => {
    const boxes = boxesOf(label, pose, input.typesetter)
    return boxes.every((box) => holdsBox(room, box)) ? { pose, price: Math.min(price, MOST_PRICE), boxes } : null
  }
  const crossing = ({ boxes }: FixedCandidate): number => surroundings.crossingPrice(label, boxes)

  if (label.kind === 'polygon') {
    const candidates = areaPoses(label, input, surroundings).flatMap(({ pose, price }) => fixed(pose, price) ?? [])
    return cheapestFirst(
      candidates.map((each) => ({ ...each, price: AREA_PRICE_SCALE * (each.price + crossing(each)) })),
    )
  }
  const wordings = wordingsOf(label, input.lettering, input.typesetter)
  const candidates: Candidate[] = label.line
    ? alongLine(label, label.line, wordings, fixed, crossing)
    : wordings.map(({ fit, price, width, height }) => ({ fit, price, width, height, offset: offsetOf(label) }))
  const price = leaderPrice(label, input.lettering)
  if (price === null || !(label.line ? candidates.length < ENOUGH_LINE_CANDIDATES : surroundings.isCrowded(label)))
    return candidates
  return cheapestFirst([...candidates, ...onLeaders(label, wordings, price, input, fixed, surroundings)])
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

/** Null for a pose that leaves the frame. */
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
    const poses = linePoses(label, line, wording).sort((a, b) => a.fault - b.fault)
    for (const { pose, fault } of poses.slice(0, MOST_LINE_CANDIDATES)) {
      const candidate = fixed(pose, 0)
      if (!candidate) continue
      // A fault of position never outweighs a step of fitting.
      const position = Math.min(MOST_POSITION_PRICE, MOST_POSITION_PRICE * fault * 0.7 + crossing(candidate) * 0.5)
      candidates.push({ ...candidate, price: wording.price + position })
    }
  }
  return cheapestFirst(candidates)
}

/** The shortest leaders that are clear of what is sure to be printed, for the name as it is and at its smallest. */
function onLeaders(
  label: Label,
  wordings: Wording[],
  price: number,
  { lettering }: LetteringInput,
  fixed: Fixer,
  surroundings: Surroundings,
): FixedCandidate[] {
  const smallest = wordings.reduce((a, b) => (b.width * b.height < a.width * a.height ? b : a))
  const candidates: FixedCandidate[] = []
  for (const wording of new Set([wordings[0], smallest])) {
    const fitted = Math.max(0, wording.price - MOST_POSITION_PRICE)
    let found = 0
    for (let length = SHORTEST_LEADER; length <= lettering.longestLeader; length *= LEADER_GROWTH) {
      for (const bearing of LEADER_BEARINGS) {
        if (found === MOST_LEADER_CANDIDATES) break
        const place = poseOnBearing(bearing, label.radius + length, wording.width, wording.height)
        const candidate = fixed(
          { ...wording.fit, ...place, leader: [0, 0] },
          price + fitted + (LEADER_LENGTH_PRICE * length) / lettering.longestLeader,
        )
        if (!candidate || surroundings.coversKeptSymbol(label, candidate.boxes)) continue
        candidate.price = Math.min(
          MOST_PRICE,
          candidate.price + surroundings.crossingPrice(label, candidate.boxes.slice(0, 1)) / 2,
        )
        candidates.push(candidate)
        found++
      }
    }
  }
  return candidates
}

function cheapestFirst<T extends Candidate>(candidates: T[]): T[] {
  return candidates.sort((a, b) => a.price - b.price)
}
