import { getPriority, setPriority } from 'node:os'
import { parentPort, workerData } from 'node:worker_threads'
import { loadTypesetter } from '../../fonts/load-typesetter'
import { RemoteSolver, type SolverReply } from '../../solver/remote-solver'
import { serveWorkspace } from './serve-workspace'
import type { ThreadSetup } from './thread-protocol'
import { watchFiles } from '../state/watch-files'
import { Workspace } from '../state/workspace'

/** Enough that the window comes first when processors are short, and this thread still ahead of the search. */
const NICENESS = 5

// Only on Linux is a priority the thread's own. Raising one is not allowed.
if (process.platform === 'linux' && getPriority() < NICENESS) setPriority(NICENESS)

const { solverPort, autosave } = workerData as ThreadSetup
const port = parentPort!

const solver = new RemoteSolver((call) => solverPort.postMessage(call))
solverPort.on('message', (reply: SolverReply) => solver.receive(reply))

// Requests wait in the port until it has a listener.
void loadTypesetter().then((typesetter) => {
  const workspace = new Workspace({ solver, typesetter, autosave })
  watchFiles(workspace)
  port.on(
    'message',
    serveWorkspace(workspace, (message) => port.postMessage(message)),
  )
})
