import type { Pose } from '../../document/schema/frame'
import { holdsBox } from '../../geo/boxes'
import type { Typesetter } from '../../text/typesetter'
import { areaCandidates } from '../areas/area-candidates'
import type { Candidate } from '../candidate'
import { boxesOf, leastSizeOf, measure } from '../fitting/set-type'
import { leaderPrice, wordingsOf, type Wording } from '../fitting/wordings'
import { keyCandidates } from '../key-numbers'
import { offsetOf, type Label, type LetteringInput } from '../label'
import { ENOUGH_LINE_CANDIDATES, lineCandidates } from '../lines/line-candidates'
import { slideTo } from '../lines/line-poses'
import type { Surroundings } from '../obstacles/surroundings'
import { leaderCandidates } from '../points/leader-candidates'
import { pictogramCandidates } from '../points/pictogram-candidates'
import { CLASSIC_BEARINGS, poseOnBearing } from '../points/point-poses'
import type { Refusals } from '../reasons'
import { shieldCandidates } from '../shields/shield-candidates'
import { slideAlongStreet } from '../streets/follow-street'
import { streetCandidates } from '../streets/street-candidates'

/**
 * How many of a sheet's n points and lines are offered fitting, and leaders: `work` / n of them, and at least `least`.
 * On a very full sheet the rest would seldom find room, and would slow the search several times over.
 */
const FITTED = { work: 8e6, least: 1200 }
const LED = { work: 2.2e6, least: 250 }

/** Cheapest first. `turn` is the label's place in the queue for fitting. If there are none, `refusals` has why. */
export function candidatesOf(
  label: Label,
  turn: number,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): Candidate[] {
  const wanted = input.labelsAll || label.forced
  if (label.text.trim() === '' && !label.isPictogram) {
    refusals.note('blank')
    return []
  }
  const candidates: Candidate[] = label.street
    ? streetCandidates(label, label.street, input, surroundings, refusals)
    : label.kind === 'polygon'
      ? areaCandidates(label, input, surroundings, refusals)
      : label.road
        ? shieldCandidates(label, label.road, input, surroundings, refusals)
        : label.isPictogram
          ? pictogramCandidates(label, input, surroundings, refusals)
          : fittedCandidates(label, turn, input, surroundings, refusals)
  if (wanted && candidates.length === 0) {
    const pose = restingPose(label, input.typesetter)
    const boxes = boxesOf(label, pose, input.typesetter)
    // The engine places nothing across the edge of the frame, but a forced name is drawn whatever it answers.
    if (label.forced || boxes.every((box) => holdsBox(input.frame, box))) return [{ pose, price: 0, boxes }]
    refusals.note('edge')
  }
  if (label.keyFigures && !label.isPictogram && input.grid && (!wanted || candidates.length === 0))
    candidates.push(...keyCandidates(label, input, surroundings, refusals))
  return candidates.sort((a, b) => a.price - b.price)
}

/** For a point or a line. */
function fittedCandidates(
  label: Label,
  turn: number,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): Candidate[] {
  const { lettering, typesetter } = input
  const { line } = label
  const mayFit = isOffered(FITTED, turn, surroundings)
  // A point has no candidates only where symbols wall it in.
  if (!line) refusals.note('symbols')
  if (!mayFit && !line && isBuried(label, typesetter, surroundings)) return []
  const wordings = wordingsOf(label, mayFit ? lettering : null, typesetter)
  const candidates = line
    ? lineCandidates(label, line, wordings, input, surroundings, refusals)
    : slidingCandidates(label, wordings, surroundings)
  const price = isOffered(LED, turn, surroundings) ? leaderPrice(label, lettering) : null
  if (price === null || !(line ? candidates.length < ENOUGH_LINE_CANDIDATES : surroundings.isCrowded(label)))
    return candidates
  return [...candidates, ...leaderCandidates(label, wordings, price, input, surroundings)]
}

/** On a very full sheet most names have no room among the symbols, and need not even be shaped. */
function isBuried(label: Label, typesetter: Typesetter, { places, alphabets }: Surroundings): boolean {
  if (!places.keepsSymbols) return false
  const { width, height } = leastSizeOf(label, typesetter, alphabets)
  return places.wallsIn(label, width, height)
}

function slidingCandidates(label: Label, wordings: Wording[], { places, twins }: Surroundings): Candidate[] {
  const offset = Math.max(offsetOf(label), twins.get(label.key) ?? 0)
  const candidates: Candidate[] = []
  for (const { fit, price, width, height } of wordings)
    if (!places.wallsIn(label, width, height)) candidates.push({ fit, price, width, height, offset })
  return candidates
}

function isOffered({ work, least }: typeof LED, turn: number, { queueLength }: Surroundings): boolean {
  return turn < Math.max(least, work / queueLength)
}

/** Where a label stands when nothing is in its way. */
export function restingPose(label: Label, typesetter: Typesetter): Pose {
  if (label.kind === 'polygon' || label.routes) return { dx: 0, dy: 0 }
  if (label.isPictogram && label.text.trim() === '') return { dx: 0, dy: 0, alone: true }
  if (label.street && label.line) return slideAlongStreet(label, label.line, {}, label.anchor, typesetter)!
  const onLine =
    label.line && slideTo(label, label.line, {}, [label.anchor[0], label.anchor[1] - label.style.size], typesetter)
  if (onLine) return onLine
  const { width, height } = measure(label, {}, typesetter)
  return poseOnBearing(CLASSIC_BEARINGS[0], offsetOf(label), width, height)
}
