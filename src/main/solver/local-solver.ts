import { setImmediate } from 'node:timers/promises'
import { copga } from '../../shared/engine/copga'
import type { Solver } from '../../shared/engine/solver'

/** Runs the engine in the calling process: the command line's solver, and the one inside the utility process. */
export function createLocalSolver(): Solver {
  return {
    async solve(request, { onProgress, signal } = {}) {
      const run = copga(request)
      for (;;) {
        signal?.throwIfAborted()
        const step = run.next()
        if (step.done) return step.value
        onProgress?.(step.value)
        // Lets a message that cancels the run arrive.
        await setImmediate()
      }
    },
    dispose() {},
  }
}
