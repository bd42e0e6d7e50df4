// Reruns section 5 of the COPGA paper. docs/paper.md has the method and the results.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { program } from 'commander'
import type { PaperAlgorithm } from '../src/shared/engine/paper/settings'
import { type Start, STARTS } from '../src/shared/engine/solver'
import { figures } from './reproduction/figures'
import { realMaps, syntheticMap } from './reproduction/maps'
import { copgaClaims, readings, startClaims, table2, table3 } from './reproduction/tables'
import { trialsOn } from './reproduction/trials'

const SIZES = [40, 60, 80, 100, 120, 140, 160]
// Maps of each size; maps of each crowded size for the other readings; runs on each real extract.
const FULL = { maps: 100, readings: 10, extracts: 20 }
const QUICK = { maps: 3, readings: 1, extracts: 2 }

const TIMED = (['hill-climbing', 'annealing', 'ga'] as const)
  .flatMap((algorithm) => STARTS.map((start): [PaperAlgorithm, Start] => [algorithm, start]))
  .concat([['copga-paper', 'onion']])

async function reproduce(cities: string | undefined, { quick, out }: { quick?: boolean; out: string }): Promise<void> {
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path)
  const mapsOf = (sizes: number[], each: number) =>
    sizes.flatMap((size) => Array.from({ length: each }, (_, seed) => syntheticMap(size, seed)))
  const repeats = quick ? QUICK : FULL
  const crowded = trialsOn(
    mapsOf(
      SIZES.filter((size) => size >= 90),
      repeats.readings,
    ),
  )
  const real = cities ? await realMaps(fromCaller(cities)) : []
  // Lets the compiler warm up before anything is timed.
  trialsOn(mapsOf([120], 2), TIMED)
  const synthetic = trialsOn(mapsOf(SIZES, repeats.maps), TIMED)
  const extracts = real.map(({ name, map }) => ({ name, outcomes: trialsOn(Array(repeats.extracts).fill(map), TIMED) }))
  if (!cities) console.error('Tables 2 and 3 are left out: give the path of the USGS cities, citiesx020.shp.')

  const sections = {
    'The onion start': startClaims(synthetic),
    'COPGA against the plain GA': copgaClaims(synthetic, extracts),
    'Other readings': readings(crowded),
    ...(cities && { 'Table 2': table2(extracts), 'Table 3': table3(extracts) }),
  }
  const results = Object.entries(sections)
    .map(([title, table]) => `## ${title}\n\n${table}\n`)
    .join('\n')
  mkdirSync(fromCaller(out), { recursive: true })
  for (const [name, content] of Object.entries({ 'tables.md': results, ...figures(synthetic) }))
    writeFileSync(join(fromCaller(out), name), content)
  console.log(results)
}

program
  .name('npm run reproduce --')
  .argument('[cities]', 'the USGS cities and towns, citiesx020.shp')
  .option('--quick', '3 maps a size instead of 100')
  .option('--out <folder>', 'where the figures and tables go', 'reproduction')
  .action(reproduce)
  .parseAsync()
  .catch((error: Error) => program.error(error.message))
