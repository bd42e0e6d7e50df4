import { availableParallelism } from 'node:os'
import { copga } from '../../shared/engine/copga'
import type { Crew } from '../../shared/engine/crew'
import { repair } from '../../shared/engine/repair'
import type { Solver } from '../../shared/engine/solver'
import { ThreadCrew } from './thread-crew'

/** Few sheets have tiles enough to keep more threads busy. */
const MOST_THREADS = 8
/** Threads that are started before it is known whether the sheet needs them. */
const EARLY_THREADS = 2

export interface LocalSolver extends Solver {
  /** Its threads, for a search that is not of a `Problem`. */
  crew: Crew
}

/** Runs the engine in the calling process: the command line's solver, and the one inside the utility process. */
export function createLocalSolver({ threads = Math.min(availableParallelism(), MOST_THREADS) } = {}): LocalSolver {
  const crew = new ThreadCrew(threads)
  return {
    crew,
    async solve(request, options) {
      const { algorithm = 'copga' } = request.search
      if (algorithm === 'copga' || request.only) return copga(request, crew, options)
      const { paperSearch } = await import('../../shared/engine/paper/paper-search')
      return paperSearch(algorithm, request, options)
    },
    async repair(request, { signal } = {}) {
      signal?.throwIfAborted()
      return repair(request)
    },
    warmUp: () => crew.startThreads(EARLY_THREADS),
    dispose: () => crew.dispose(),
  }
}
