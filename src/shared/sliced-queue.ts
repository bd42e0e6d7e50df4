/** Milliseconds of work after which the thread gets a turn. Less keeps it livelier, and brings a large sheet later. */
const SLICE = 8

/** Does jobs in order: at once while that is quick, and in slices when a flood of them comes. */
export class SlicedQueue {
  private readonly jobs: (() => void)[] = []
  private spent = 0
  private turnIsComing = false

  /** `afterTurn` calls back once the thread has seen to whatever else is waiting. */
  constructor(private readonly afterTurn: (resume: () => void) => void) {}

  get isEmpty(): boolean {
    return this.jobs.length === 0
  }

  add(job: () => void): void {
    this.jobs.push(job)
    this.work()
  }

  private work(): void {
    if (!this.turnIsComing) this.afterTurn(() => this.resume())
    this.turnIsComing = true
    while (this.jobs.length > 0 && this.spent < SLICE) {
      const start = performance.now()
      this.jobs.shift()!()
      this.spent += performance.now() - start
    }
  }

  private resume(): void {
    this.spent = 0
    this.turnIsComing = false
    if (this.jobs.length > 0) this.work()
  }
}
