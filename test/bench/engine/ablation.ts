import { problemOfScene } from '../../../src/shared/engine/scene'
import type { SearchSettings } from '../../../src/shared/engine/solver'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { valueOf } from '../../support/engine-problems'
import { figure, readScene, REFERENCES, table } from './runs'

const SCENES = ['switzerland-700', 'france-2500', 'germany-3000-ranked']
const SEEDS = [1, 2, 3, 4, 5]
const START_ALONE: SearchSettings['without'] = ['peel-crossover', 'patch-crossover', 'mutation', 'local-search']

const VARIANTS: Record<string, Partial<SearchSettings>> = {
  Everything: {},
  'Random start': { init: 'random' },
  'Preferred start': { init: 'preferred' },
  'No crossover along peels': { without: ['peel-crossover'] },
  'No crossover by patches': { without: ['patch-crossover'] },
  'No inversion': { without: ['inversion'] },
  'No mutation': { without: ['mutation'] },
  'No local search': { without: ['local-search'] },
  'Local search alone': { init: 'random', without: ['peel-crossover', 'patch-crossover', 'mutation'] },
  'Onion start alone': { without: START_ALONE },
  'Random start alone': { init: 'random', without: START_ALONE },
  'Draft effort': { effort: 'draft' },
}

/** Effort is counted in work, so these figures are the same on any machine, however busy. */
export async function ablation(): Promise<void> {
  const solver = createLocalSolver()
  const row = table(`Percent of the reference: mean ± standard error of ${SEEDS.length} seeds`, 'Variant', ...SCENES)
  for (const [variant, settings] of Object.entries(VARIANTS)) {
    const cells = SCENES.map(async (name) => {
      const problem = problemOfScene(readScene(name))
      const shares: number[] = []
      for (const seed of SEEDS) {
        const solution = await solver.solve({ problem, pins: [], search: { mode: 'no-overlap', seed, ...settings } })
        shares.push((100 * valueOf(problem, solution)) / REFERENCES[name])
      }
      const mean = shares.reduce((sum, share) => sum + share) / shares.length
      const variance = shares.reduce((sum, share) => sum + (share - mean) ** 2, 0) / (shares.length - 1)
      return `${figure(mean, 2)} ± ${figure(Math.sqrt(variance / shares.length), 2)}`
    })
    row(variant, ...(await Promise.all(cells)))
  }
}
