import type { Schedule } from './rounds'
import type { SolveRequest } from './solver'

// Work is in looks at a box for each label in conflict.
const DRAFT_ROUND = 300
const FIRST_ROUND = 3000
/** No round is longer, so that Stop does not have to wait for one of its tiles. */
const LONG_ROUND = 15000
const LONG_ROUNDS_AT_BEST = 6

/** Labels from which a sheet takes so long to read and draw that a long round, which fits 1 to 4% more, adds little. */
const LARGE_SHEET = 4000
/** The forms of a label that the first round has time to look through. */
const FEW_FORMS = 2

/** The work of Normal's second round; 0 for none. */
function secondRound({ problem, only }: SolveRequest): number {
  const { count, firstForm } = problem.sites
  let labels = 0
  for (let site = 0; site < count; site++) if (firstForm[site] < firstForm[site + 1]) labels++
  if (Math.min(labels, only?.length ?? count) > LARGE_SHEET) return LONG_ROUND
  const furtherForms = Math.max(Math.round(firstForm[count] / Math.max(labels, 1)) - FEW_FORMS, 0)
  return Math.min(FIRST_ROUND * furtherForms, LONG_ROUND)
}

/** The rounds that each effort gives to a request. */
export function scheduleFor(request: SolveRequest): Schedule {
  const second = secondRound(request)
  return {
    draft: [DRAFT_ROUND],
    normal: second ? [FIRST_ROUND, second] : [FIRST_ROUND],
    best: [FIRST_ROUND, ...Array<number>(LONG_ROUNDS_AT_BEST).fill(LONG_ROUND)],
  }
}
