// How many streets the street preset names on each plan, by the judge in ../shared/bench.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Report } from '../../src/shared/pipeline/report'
import { runShallot } from '../support/run-shallot'
import { sharedPath } from '../support/shared-data'
import { judgeStreets } from '../support/street-judge'

const TOWNS = [
  { name: 'Porto', file: 'porto/porto.osm.pbf', flags: ['--centre=-8.611,41.144'], scales: [5000, 6500, 12000] },
  { name: 'Moscow', file: 'moscow/moscow.osm.pbf', flags: [], scales: [5000, 12000] },
  {
    name: 'Andorra la Vella',
    file: 'andorra/andorra.osm.pbf',
    flags: ['--centre=1.528,42.508'],
    scales: [5000, 12000],
  },
]

const folder = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
const percent = (part: number, whole: number): string => `${Math.round((100 * part) / whole)}%`
const rows = TOWNS.flatMap(({ name, file, flags, scales }) =>
  scales.map((scale) => {
    const extract = sharedPath('data', 'osm', file)
    const sheet = [...flags, '--scale', String(scale), '--page', 'A3', '--margin', '10']
    const began = performance.now()
    const { status, stderr } = runShallot(folder, 'label', extract, ...sheet, '-o', 'plan.pdf', '--report', 'plan.json')
    const seconds = (performance.now() - began) / 1000
    if (status !== 0) throw new Error(stderr)
    const { streets, named, inStreet, keyed, astray } = judgeStreets(join(folder, 'plan.json'), extract)
    const { labels }: Report = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'))
    const sizes = labels.flatMap(({ path, size }) => (path ? size : []))
    return {
      plan: `${name} 1:${scale}`,
      streets,
      named: `${named} (${percent(named, streets)})`,
      'in the street': percent(inStreet, named),
      'named or keyed': percent(named + keyed, streets),
      astray,
      '6 pt or more': percent(sizes.filter((size) => size >= 6).length, sizes.length),
      seconds: Number(seconds.toFixed(1)),
    }
  }),
)
console.table(rows)
rmSync(folder, { recursive: true })
