import { figure, scenePath, solve, table, verdict } from './runs'

const RUNS = 9

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1]

/** One thread and two in turn, each in a new process, so that a slow spell of the machine falls on both. */
export function threads(): void {
  const row = table(
    `Two threads against one, Normal effort, medians of ${RUNS}`,
    'Scene',
    'One, ms',
    'Two, ms',
    'Speed-up',
    'Whole process, one',
    'Whole process, two',
    'Same result',
    'Target',
  )
  for (const name of ['usa-8000', 'europe-20000-ranked']) {
    const pairs = Array.from({ length: RUNS }, () =>
      ['1', '2'].map((count) => solve(scenePath(name), '--threads', count)),
    )
    const medians = (key: 'ms' | 'processMs') => [0, 1].map((side) => median(pairs.map((pair) => pair[side][key])))
    const [one, two] = medians('ms')
    const same = new Set(pairs.flat().map(({ placement }) => placement)).size === 1
    const times = [figure(one), figure(two), figure(one / two, 2), ...medians('processMs').map((ms) => figure(ms))]
    row(name, ...times, same ? 'yes' : 'NO', verdict(same))
  }
}
