import type { Effort, SearchSettings } from './solver'

/** The work of each round, for each effort. */
export type Schedule = Record<Effort, number[]>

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
