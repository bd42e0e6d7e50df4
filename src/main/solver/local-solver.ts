import { availableParallelism } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { copga } from '../../shared/engine/copga'
import { perform, type Crew } from '../../shared/engine/crew'
import { KernelInstance } from '../../shared/engine/kernel-instance'
import { kernelModule } from '../../shared/engine/kernel-module'
import { repair } from '../../shared/engine/repair'
import type { Solver } from '../../shared/engine/solver'
import { ThreadCrew } from './thread-crew'

/** Few sheets have tiles enough to keep more threads busy, and each holds its own copy of the compiled engine. */
const MOST_THREADS = 8
/** Sites that one thread places at normal effort sooner than several, each of which must first compile the engine. */
const SMALL_SHEET = 4000
/** Threads that are started before it is known whether the sheet needs any. */
const EARLY_THREADS = 2

/** Works in the calling thread, and lets a message that stops the run arrive between two tasks. */
let solo: KernelInstance | undefined
export const soloCrew: Crew = {
  size: 0,
  run: (task) => setImmediate().then(() => perform(task, (solo ??= new KernelInstance(kernelModule())))),
}

export const defaultThreads = (): number => Math.min(availableParallelism(), MOST_THREADS)

/** Runs the engine in the calling process: the command line's solver, and the one inside the utility process. */
export function createLocalSolver({ threads = defaultThreads() } = {}): Solver {
  const crew = threads > 1 ? new ThreadCrew(threads) : undefined
  return {
    async solve(request, options) {
      const { algorithm = 'copga' } = request.search
      if (algorithm !== 'copga' && !request.only) {
        const { paperSearch } = await import('../../shared/engine/paper/paper-search')
        return paperSearch(algorithm, request, options)
      }
      const { effort, seconds } = request.search
      const isLarge =
        (request.only?.length ?? request.problem.sites.count) > (seconds || effort === 'best' ? 600 : SMALL_SHEET)
      return copga(request, crew && isLarge ? crew : soloCrew, options)
    },
    async repair(request, { signal } = {}) {
      signal?.throwIfAborted()
      return repair(request)
    },
    warmUp: () => crew?.warmUp(EARLY_THREADS),
    dispose: () => crew?.dispose(),
  }
}
