import { emptySolution, type Solution } from '../problem'
import { Random } from '../random'
import { annealing } from './annealing'
import { paperCopga, plainGa } from './genetic'
import { hillClimbing } from './hill-climbing'
import type { Individual } from './individual'
import { PaperMap } from './paper-map'
import { type Run, startingIndividual, type Steps } from './run'
import { PAPER_DEFAULTS, type PaperAlgorithm } from './settings'
import type { SolveOptions, SolveRequest } from '../solver'
import { labelsWithRoom } from './thin-out'

// Milliseconds of work between two reports, which is also how soon a cancel is heard. They never change the result.
const REPORT_INTERVAL = 60
const PREVIEW_INTERVAL = 500

export const PAPER_STEPS: Record<PaperAlgorithm, (run: Run) => Steps> = {
  'copga-paper': paperCopga,
  ga: plainGa,
  annealing,
  'hill-climbing': hillClimbing,
  *none(run) {
    yield { generation: 0, fraction: 1, best: startingIndividual(run) }
  },
}

function solutionOf({ map, positions, bounds }: Individual, labels: Iterable<number>): Solution {
  const solution = emptySolution(map.problem.sites.count)
  for (const label of labels) {
    const site = map.sites[label]
    solution.form[site] = map.fixedForms[label] ? positions[label] : 0
    solution.left[site] = bounds[4 * label]
    solution.top[site] = bounds[4 * label + 1]
  }
  return solution
}

/** Runs one of the paper's algorithms on a whole sheet. It ends by its own rule, or earlier on `stop` or `seconds`. */
export async function paperSearch(
  algorithm: PaperAlgorithm,
  { problem, pins, search }: SolveRequest,
  { onProgress, onBest, signal, stop }: SolveOptions = {},
): Promise<Solution> {
  const deadline = performance.now() + 1000 * (search.seconds ?? Infinity)
  const map = new PaperMap(problem, pins)
  const run: Run = {
    map,
    settings: search.paper ?? PAPER_DEFAULTS,
    start: search.init ?? 'onion',
    random: new Random(search.seed),
  }
  const printed = (best: Individual): number[] =>
    search.mode === 'label-all' ? [...map.sites.keys()] : labelsWithRoom(best)
  let costs: [generation: number, cost: number][] = []
  let [reportedAt, previewedAt] = [performance.now(), performance.now()]
  let best!: Individual

  for (const step of PAPER_STEPS[algorithm](run)) {
    best = step.best
    costs.push([step.generation, best.cost])
    if (performance.now() > deadline) break
    if (performance.now() - reportedAt < REPORT_INTERVAL) continue
    const labels = printed(best)
    onProgress?.({ fraction: step.fraction, placed: labels.length, costs })
    costs = []
    if (onBest && performance.now() - previewedAt > PREVIEW_INTERVAL) {
      onBest(solutionOf(best, labels))
      previewedAt = performance.now()
    }
    // Lets a message that ends the run arrive.
    await new Promise((resolve) => setTimeout(resolve))
    signal?.throwIfAborted()
    if (stop?.aborted) break
    reportedAt = performance.now()
  }
  signal?.throwIfAborted()
  const labels = printed(best)
  onProgress?.({ fraction: 1, placed: labels.length, costs })
  return solutionOf(best, labels)
}
