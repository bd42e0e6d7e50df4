import type { Schedule } from './rounds'
import type { SolveRequest } from './solver'

// Work is in looks at a box for each label in conflict.
const DRAFT_ROUND = 300
const FIRST_ROUND = 3000
/** No round is longer, so that Stop need not wait long for its tiles. */
const LONG_ROUND = 15000
const LONG_ROUNDS_AT_BEST = 6

/** Labels from which a sheet takes so long to read and draw that a long round, which fits 1 to 4% more, adds little. */
const LARGE_SHEET = 4000
/** The forms of a label that the first round has time to look through. */
const FEW_FORMS = 2

/** Sites to a tile. Smaller tiles share out more evenly among threads, and spend more on their fringes. */
const TILE_SIZE = 600
const SMALL_TILE_SIZE = 250

/** How much search a request gets, and in what pieces. */
export class Workload {
  readonly schedule: Schedule
  private readonly isLarge: boolean

  constructor({ problem, only }: SolveRequest) {
    const { count, firstForm } = problem.sites
    let labels = 0
    for (let site = 0; site < count; site++) if (firstForm[site] < firstForm[site + 1]) labels++
    this.isLarge = Math.min(labels, only?.length ?? count) > LARGE_SHEET
    const furtherForms = Math.max(Math.round(firstForm[count] / Math.max(labels, 1)) - FEW_FORMS, 0)
    const second = this.isLarge ? LONG_ROUND : Math.min(FIRST_ROUND * furtherForms, LONG_ROUND)
    this.schedule = {
      draft: [DRAFT_ROUND],
      normal: second ? [FIRST_ROUND, second] : [FIRST_ROUND],
      best: [FIRST_ROUND, ...Array<number>(LONG_ROUNDS_AT_BEST).fill(LONG_ROUND)],
    }
  }

  /** In a long round the fringes are little of the work, and a thread that waits for a whole tile loses much. */
  tileSize(work: number): number {
    return this.isLarge && work > FIRST_ROUND ? SMALL_TILE_SIZE : TILE_SIZE
  }
}
