import { emptySolution, type Solution } from './problem'
import type { Progress, SolveRequest } from './solver'

/** Places the labels, and yields its progress on the way. */
export function* copga({ problem }: SolveRequest): Generator<Progress, Solution> {
  yield { fraction: 0, placed: 0 }
  return emptySolution(problem.sites.count)
}
