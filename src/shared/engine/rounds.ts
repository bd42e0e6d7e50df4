import type { Problem } from './problem'
import type { Effort, SearchSettings } from './solver'

/** The work of each round, for each effort. */
export type Schedule = Record<Effort, number[]>

// Work is in looks at a box for each label in conflict.
const DRAFT_ROUND = 300
const FIRST_ROUND = 3000
/** No round is longer, so that Stop need not wait long for its tiles. */
const LONG_ROUND = 15000
const LONG_ROUNDS_AT_BEST = 6

/** The forms of a label that the first round has time to look through. */
const FEW_FORMS = 2
/** A form that follows a street has many boxes to look at. Labels with so many each get another long round. */
const BOXES_PER_ROUND = 90
const MOST_FURTHER_ROUNDS = 3

/** How much search each label gets. It depends on how many forms and boxes the labels have, and not on how many labels there are. */
export function scheduleFor({ sites: { count, firstForm }, forms }: Problem): Schedule {
  let labels = 0
  for (let site = 0; site < count; site++) if (firstForm[site] < firstForm[site + 1]) labels++
  const furtherForms = Math.max(Math.round(firstForm[count] / Math.max(labels, 1)) - FEW_FORMS, 0)
  const second = Math.min(FIRST_ROUND * furtherForms, LONG_ROUND)
  const boxesPerLabel = forms.firstBox[firstForm[count]] / Math.max(labels, 1)
  const further = Array<number>(Math.min(MOST_FURTHER_ROUNDS, Math.floor(boxesPerLabel / BOXES_PER_ROUND))).fill(
    LONG_ROUND,
  )
  return {
    draft: [DRAFT_ROUND],
    normal: second ? [FIRST_ROUND, second, ...further] : [FIRST_ROUND],
    best: [FIRST_ROUND, ...Array<number>(LONG_ROUNDS_AT_BEST).fill(LONG_ROUND)],
  }
}

/** The share of the time that is kept for tidying up after the last round. */
const RESERVE = 0.02

/** How much work each round of a search gets: by the effort, or by what the clock has left. */
export class Rounds {
  private readonly started = Date.now()
  private readonly works: number[]
  /** In milliseconds. */
  private readonly limit: number | undefined
  private done = 0
  private work = 0

  constructor(
    private readonly schedule: Schedule,
    { effort = 'normal', seconds }: SearchSettings,
  ) {
    this.works = schedule[effort]
    this.limit = seconds ? 1000 * seconds * (1 - RESERVE) : undefined
  }

  isOutOfTime(): boolean {
    return this.limit !== undefined && Date.now() - this.started >= this.limit
  }

  /** The share of the search that is done, given that of the round at hand. */
  fraction(ofRound: number): number {
    if (this.limit !== undefined) return Math.min((Date.now() - this.started) / this.limit, 1)
    return (this.done + ofRound * this.work) / this.works.reduce((sum, work) => sum + work)
  }

  *[Symbol.iterator](): Generator<number> {
    if (this.limit === undefined) {
      for (this.work of this.works) {
        yield this.work
        this.done += this.work
      }
      return
    }
    // A round that the clock cuts short improves only part of the sheet, so the last is sized to what is left.
    const [least, most] = [this.schedule.draft[0], Math.max(...this.schedule.best)]
    for (let work = least; !this.isOutOfTime();) {
      const began = Date.now()
      yield work
      const fits = (work * (this.started + this.limit - Date.now())) / Math.max(Date.now() - began, 1)
      work = Math.max(Math.min(fits, most), least)
    }
  }
}
