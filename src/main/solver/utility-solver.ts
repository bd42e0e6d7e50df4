import { utilityProcess, type UtilityProcess } from 'electron'
import type { Solver } from '../../shared/engine/solver'
import { UserError } from '../../shared/user-error'
import { entryPath } from '../installation'
import { RemoteSolver, type SolverReply } from './remote-solver'

/** The process's name in `app.getAppMetrics()`. */
const SOLVER_SERVICE = 'Shallot solver'

/** Owns the utility process: starts it on the first run, keeps it for the next, and starts another if it dies. */
export function createUtilitySolver(): Solver {
  let child: UtilityProcess | undefined
  const remote = new RemoteSolver((call) => {
    if (call.type !== 'cancel' && call.type !== 'stop') child ??= start()
    child?.postMessage(call)
  })

  function start(): UtilityProcess {
    const started = utilityProcess.fork(entryPath('solver'), [], { serviceName: SOLVER_SERVICE })
    started.on('message', (reply: SolverReply) => remote.receive(reply))
    started.once('exit', () => {
      if (child !== started) return
      child = undefined
      remote.failRuns(
        new UserError('The process that places labels stopped unexpectedly; your work is unchanged, so place again.'),
      )
    })
    return started
  }

  return {
    solve: (request, options) => remote.solve(request, options),
    repair: (request, options) => remote.repair(request, options),
    warmUp: () => remote.warmUp(),
    dispose() {
      remote.dispose()
      child?.kill()
      child = undefined
    },
  }
}
