import { MessageChannel } from 'node:worker_threads'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { RemoteSolver, serveSolver } from '../../../src/main/solver/remote-solver'
import { UNPLACED, type Pin } from '../../../src/shared/engine/problem'
import { Random } from '../../../src/shared/engine/random'
import { problemOfScene } from '../../../src/shared/engine/scene'
import { boxesOf, faultsOf } from '../../support/engine-problems'
import { figure, percent, readScene, table, verdict } from './runs'

const DRAGS = 200
/** Points: 10 mm. */
const FARTHEST_DRAG = 28

/** Drags one label after another. The time includes sending the placement through a port and back, as the app does. */
export async function repairs(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  const solver = new RemoteSolver((call) => port1.postMessage(call))
  port1.on('message', (reply) => solver.receive(reply))
  port2.on(
    'message',
    serveSolver(createLocalSolver(), (reply) => port2.postMessage(reply)),
  )
  const problem = problemOfScene(readScene('usa-8000'))
  const { x, y, count } = problem.sites
  const search = { mode: 'no-overlap', seed: 1 } as const
  const random = new Random(1)
  const pins: Pin[] = []
  const times: number[] = []
  let [moves, farthest, faults] = [0, 0, 0]
  let start = await solver.solve({ problem, pins, search })
  while (times.length < DRAGS) {
    const site = random.below(count)
    if (start.form[site] === UNPLACED) continue
    const [freed] = boxesOf(problem, start, site)
    const by = [0, 1].map(() => FARTHEST_DRAG * (2 * random.next() - 1))
    pins.push({ site, boxes: freed.map((edge, side) => edge + by[side % 2]) })
    const began = performance.now()
    const repaired = await solver.repair({ problem, pins, search, start, changed: [site], freed })
    times.push(performance.now() - began)
    for (let other = 0; other < count; other++) {
      const moved = (['form', 'left', 'top'] as const).some((key) => repaired[key][other] !== start[key][other])
      if (!moved || other === site) continue
      moves++
      farthest = Math.max(farthest, Math.hypot(x[other] - x[site], y[other] - y[site]))
      if (repaired.form[other] !== UNPLACED) faults += faultsOf(problem, pins, repaired, other).length
    }
    start = repaired
  }
  port1.close()
  const quick = times.filter((ms) => ms <= 50).length / DRAGS
  const [median, slow] = [0.5, 0.95].map((share) => figure(times.sort((a, b) => a - b)[share * DRAGS], 1))
  const row = table(
    `Repair on usa-8000, ${DRAGS} drags`,
    'Median ms',
    '95th percentile',
    'Within 50 ms',
    'Labels changed a drag',
    'Farthest, pt',
    'Faults',
    'Target',
  )
  row(
    median,
    slow,
    percent(quick),
    figure(moves / DRAGS, 1),
    figure(farthest),
    figure(faults),
    verdict(quick >= 0.95 && !faults),
  )
}
