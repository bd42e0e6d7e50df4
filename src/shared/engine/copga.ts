import { withoutIdleSites } from './active-sites'
import { runInOrder, type Crew } from './crew'
import { settingsArrays, sheetArrays, solutionOf } from './kernel-arrays'
import { KernelInstance } from './kernel-instance'
import { kernelModule } from './kernel-module'
import type { Solution } from './problem'
import { streamOf } from './random'
import { Rounds, scheduleFor } from './rounds'
import type { SearchSettings, SolveOptions, SolveRequest } from './solver'

/** Sites to a tile. Smaller tiles share out more evenly among threads, and spend more on their fringes. */
const TILE_SIZE = 600
/**
 * Without overlaps, each pass over the seams leaves a small share of them to do again, and this many means that it is
 * going in a circle. With overlaps a crowd never comes to rest, and further passes only shuffle it.
 */
const MOST_SEAM_PASSES = { 'no-overlap': 30, 'label-all': 2 }
/** Milliseconds between two views of the best placement so far, for each thousand sites, and at least. */
const PREVIEW_PACE = 20
const PREVIEW_INTERVAL = 300

/** A sheet that is open in a kernel of its own, which cuts tiles for the crew and pastes their solutions back. */
class Run {
  readonly kernel = new KernelInstance(kernelModule())
  private readonly search: SearchSettings
  private tiles = 0

  constructor(
    request: SolveRequest,
    private readonly crew: Crew,
  ) {
    this.search = request.search
    this.kernel.call('openSheet', sheetArrays(request))
  }

  solution(): Solution {
    return solutionOf(this.kernel.call('sendSolution', []))
  }

  /** With no work, it takes only the sites that are not placed yet or may have a better place. Returns whether there were any. */
  async pass(work: number, isOver: () => boolean, onTile?: (share: number) => void): Promise<boolean> {
    const { kernel, crew, search, tiles } = this
    const settings = settingsArrays(search)
    const waitsFor = kernel
      .call('planPass', [], work > 0, TILE_SIZE, streamOf(search.seed, tiles))
      .map((sent) => new Int32Array(sent))
    this.tiles += waitsFor.length
    let done = 0
    const solve = async (tile: number) => {
      const inputs = [...settings, ...kernel.call('cutTile', [], tile)]
      const stream = streamOf(search.seed, tiles + 1 + tile)
      kernel.call('pasteTile', await crew.run({ kind: 'tile', inputs, work, stream }), tile)
      onTile?.(++done / waitsFor.length)
    }
    await runInOrder(waitsFor, solve, crew, isOver)
    return waitsFor.length > 0
  }
}

/**
 * Places the labels. The sheet is cut into tiles, each of which evolves on its own with the labels round it as they
 * stand, so that the result is the same however many tiles the crew takes at once.
 */
export async function copga(whole: SolveRequest, crew: Crew, options: SolveOptions = {}): Promise<Solution> {
  const { onProgress, onBest, signal, stop } = options
  const { request, widen } = withoutIdleSites(whole)
  const rounds = new Rounds(scheduleFor(request.problem), request.search)
  const run = new Run(request, crew)
  const interval = Math.max(PREVIEW_INTERVAL, (PREVIEW_PACE * whole.problem.sites.count) / 1000)
  let shown = Date.now()
  // Until the first round is over, part of the sheet is bare.
  let isWhole = false
  const report = (share: number) => {
    onProgress?.({ fraction: rounds.fraction(share), placed: run.kernel.placed })
    isWhole ||= share === 1
    if (!onBest || !isWhole || Date.now() - shown < interval) return
    shown = Date.now()
    onBest(widen(run.solution()))
  }
  const isCancelled = () => signal?.aborted ?? false
  const isOver = () => isCancelled() || (stop?.aborted ?? false) || rounds.isOutOfTime()

  for (const work of rounds) if (isOver() || !(await run.pass(work, isOver, report))) break
  for (let pass = 0; pass < MOST_SEAM_PASSES[request.search.mode]; pass++)
    if (isCancelled() || !(await run.pass(0, isCancelled))) break
  signal?.throwIfAborted()
  onProgress?.({ fraction: 1, placed: run.kernel.placed })
  return widen(run.solution())
}
