import { sharedPath } from '../../support/shared-data'
import { figure, solve, table, verdict } from './runs'

const graphPath = (name: string) => sharedPath('bench', 'graphs', `${name}.dat.gz`)
const INSTANCES = 25

export function graphs(): void {
  const row = table("Lorena's sets, --time 2", 'Points', 'Mean free labels', 'Best published in 2010', 'Target')
  for (const [points, published] of [
    [500, 498.4],
    [750, 734.72],
    [1000, 938.56],
  ]) {
    let sum = 0
    for (let instance = 1; instance <= INSTANCES; instance++) {
      sum += solve(graphPath(`d${points}_${String(instance).padStart(2, '0')}`), '--time', '2').conflictFree
    }
    row(
      figure(points),
      figure(sum / INSTANCES, 2),
      figure(published, 2),
      verdict(sum >= Math.round(published * INSTANCES)),
    )
  }
}

export function swissGraphs(): void {
  const row = table('The Swiss graphs, --time 5', 'Graph', 'Free labels', 'ms', 'A plain anneal in 16 s', 'Target')
  for (const [name, anneal] of [
    ['chH02L24p4', 12_515],
    ['chH03L16p4', 12_166],
  ] as const) {
    const { conflictFree, ms } = solve(graphPath(name), '--time', '5')
    row(name, figure(conflictFree), figure(ms), figure(anneal), verdict(conflictFree >= anneal))
  }
}
