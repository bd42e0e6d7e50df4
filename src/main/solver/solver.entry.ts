import { createLocalSolver } from './local-solver'
import { serveSolver, type SolverCall } from './remote-solver'

const answer = serveSolver(createLocalSolver(), (reply) => process.parentPort.postMessage(reply))
process.parentPort.on('message', ({ data }) => answer(data as SolverCall))
