import { constants, getPriority, setPriority } from 'node:os'
import { createLocalSolver } from './local-solver'
import { serveSolver, type SolverCall } from './remote-solver'

// The search takes every processor, and the window must stay lively meanwhile.
const { PRIORITY_BELOW_NORMAL } = constants.priority
if (getPriority() < PRIORITY_BELOW_NORMAL) setPriority(PRIORITY_BELOW_NORMAL)

const answer = serveSolver(createLocalSolver(), (reply) => process.parentPort.postMessage(reply))
process.parentPort.on('message', ({ data }) => answer(data as SolverCall))
