import { runInOrder, type Crew } from './crew'
import { UNPLACED, type Solution } from './problem'
import { Random } from './random'
import { Rounds, type Schedule } from './rounds'
import { Sheet } from './sheet'
import type { SearchSettings, SolveOptions, SolveRequest } from './solver'
import { cutTile } from './tile'
import { planTiles, type TilePlan } from './tiling'

/** Sites to a tile. Smaller tiles share out more evenly among threads, and spend more on their fringes. */
export const TILE_SIZE = 600
/** Looks at a box for each label in conflict. No round is so long that Stop has to wait for one of its tiles. */
const SCHEDULE: Schedule = { draft: [300], normal: [3000], best: [3000, 15000, 15000, 15000] }
/** The most labels in a fringe, in tiles. Only a pile of overlapping labels has more, and it then gets none. */
const LARGEST_FRINGE = 2
/** Each pass over the seams leaves a small share of them to do again. This many means that it is going in a circle. */
const MOST_SEAM_PASSES = 30
/** Milliseconds between two views of the best placement so far, for each thousand sites, and at least. */
const PREVIEW_PACE = 20
const PREVIEW_INTERVAL = 300

class Run {
  readonly sheet: Sheet
  readonly movable: number[] = []
  private tiles = 0
  /** For each site, the last tile that had it in its core, and the last that freed room within its reach. */
  private readonly settledBy: Int32Array
  private readonly stirredBy: Int32Array
  private readonly search: SearchSettings

  constructor(
    request: SolveRequest,
    private readonly crew: Crew,
  ) {
    const { count } = request.problem.sites
    this.sheet = new Sheet(request)
    this.search = request.search
    this.settledBy = new Int32Array(count).fill(-1)
    this.stirredBy = new Int32Array(count)
    for (let site = 0; site < count; site++) if (this.sheet.isMovable[site]) this.movable.push(site)
  }

  /** The sites that have not been placed yet, or that may have a better place since. */
  unsettled(): number[] {
    return this.movable.filter((site) => this.stirredBy[site] > this.settledBy[site])
  }

  async pass(members: number[], work: number, isOver: () => boolean, onTile: (share: number) => void): Promise<void> {
    const plans = planTiles(this.sheet, members, TILE_SIZE, work > 0, new Random(this.search.seed, this.tiles))
    let done = 0
    const jobs = plans.map((plan) => {
      const number = ++this.tiles
      const run = async () => {
        await this.solve(plan, number, work)
        onTile(++done / plans.length)
      }
      return { touches: plan.near, run }
    })
    await runInOrder(jobs, this.settledBy.length, this.crew, isOver)
  }

  private async solve({ core, rivals, extent, near }: TilePlan, number: number, work: number): Promise<void> {
    const { sheet, settledBy, stirredBy } = this
    const { form, left, top } = sheet.solution
    for (const site of core) settledBy[site] = number
    const fringe = rivals.filter((site) => settledBy[site] !== number && form[site] !== UNPLACED)
    const movable = fringe.length > LARGEST_FRINGE * TILE_SIZE ? core : core.concat(fringe)
    const tile = cutTile(sheet, movable, core.length, near, extent)
    const result = await this.crew.run({
      kind: 'tile',
      tile,
      search: this.search,
      keys: [number],
      work,
      keepsStill: false,
    })

    movable.forEach((site, at) => {
      if (form[site] === result.form[at] && left[site] === result.left[at] && top[site] === result.top[at]) return
      const freed = form[site] !== UNPLACED ? sheet.takenBy(site) : []
      for (let box = 0; box < freed.length; box += 4) {
        for (const other of sheet.within(freed, box, sheet.room)) stirredBy[other] = Math.max(stirredBy[other], number)
      }
      sheet.set(site, result, at)
    })
  }
}

/**
 * Places the labels. The sheet is cut into tiles, each of which evolves on its own with the labels round it as they
 * stand, so that the result is the same however many tiles the crew takes at once.
 */
export async function copga(request: SolveRequest, crew: Crew, options: SolveOptions = {}): Promise<Solution> {
  const { onProgress, onBest, signal, stop } = options
  const rounds = new Rounds(SCHEDULE, request.search)
  const run = new Run(request, crew)
  const { sheet } = run
  const { form, left, top } = sheet.solution
  const interval = Math.max(PREVIEW_INTERVAL, (PREVIEW_PACE * form.length) / 1000)
  let shown = Date.now()
  const report = (share: number) => {
    onProgress?.({ fraction: rounds.fraction(share), placed: sheet.placed })
    if (!onBest || Date.now() - shown < interval) return
    shown = Date.now()
    onBest({ form: form.slice(), left: left.slice(), top: top.slice() })
  }
  const isCancelled = () => signal?.aborted ?? false
  const isOver = () => isCancelled() || (stop?.aborted ?? false) || rounds.isOutOfTime()

  for (const work of rounds) {
    if (isOver() || !run.movable.length) break
    await run.pass(run.movable, work, isOver, report)
  }
  for (let pass = 0, sites; pass < MOST_SEAM_PASSES && !isCancelled() && (sites = run.unsettled()).length; pass++) {
    await run.pass(sites, 0, isCancelled, () => {})
  }
  signal?.throwIfAborted()
  onProgress?.({ fraction: 1, placed: sheet.placed })
  return sheet.solution
}
