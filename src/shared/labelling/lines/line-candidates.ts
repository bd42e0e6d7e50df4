import { freeBoxesOf, type FixedCandidate } from '../candidate'
import { MOST_POSITION_PRICE, type Wording } from '../fitting/wordings'
import type { Label, LetteringInput, NamedLine } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'
import { linePoses } from './line-poses'

/** Candidates kept for each wording of a line's name. More dodges other names better, and searches longer. */
const MOST_LINE_CANDIDATES = 28
/** With this many places in hand, a line's name is not fitted any further. */
export const ENOUGH_LINE_CANDIDATES = 10
/** A taller stack no longer reads as following its line. */
const MOST_LINES_ON_A_LINE = 2
/** How much a pose's own faults and the lines across it count towards its price. */
const SHARES = { fault: 0.7, crossing: 0.5 }

export function lineCandidates(
  label: Label,
  line: NamedLine,
  wordings: Wording[],
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): FixedCandidate[] {
  const candidates: FixedCandidate[] = []
  for (const wording of wordings) {
    if (candidates.length >= ENOUGH_LINE_CANDIDATES) break
    if ((wording.fit.lines ?? 1) > MOST_LINES_ON_A_LINE) continue
    const enough = candidates.length + MOST_LINE_CANDIDATES
    for (const { pose, fault } of linePoses(label, line, wording, refusals).sort((a, b) => a.fault - b.fault)) {
      if (candidates.length === enough) break
      const boxes = freeBoxesOf(label, pose, input, surroundings, refusals)
      if (!boxes) continue
      const position =
        MOST_POSITION_PRICE * fault * SHARES.fault + surroundings.crossingPrice(label, boxes) * SHARES.crossing
      // A fault of position never outweighs a step of fitting.
      candidates.push({ pose, boxes, price: wording.price + Math.min(MOST_POSITION_PRICE, position) })
    }
  }
  return candidates
}
