import type { Random } from '../random'
import type { Start } from '../solver'
import { Individual } from './individual'
import type { PaperMap } from './paper-map'
import { ALL_ROUND, nearestOfEight, positionAt, positionIn, type Sector, thetaOf, UPPER_RIGHT } from './positions'
import type { PaperSettings } from './settings'

/** What every algorithm is given. */
export interface Run {
  map: PaperMap
  settings: PaperSettings
  start: Start
  random: Random
}

/** What every algorithm yields: first of its start, then after each generation, sweep or stage. */
export interface Step {
  generation: number
  /** The share of the run that is done at the least. */
  fraction: number
  /** The best so far. It changes as the run goes on. */
  best: Individual
}

export type Steps = Generator<Step, void>

/** A position to try for a label, within a sector round its site. */
export function drawPosition({ map, settings, random }: Run, label: number, sector: Sector = ALL_ROUND): number {
  const fixed = map.fixedForms[label]
  return fixed ? random.below(fixed.length) : positionIn(sector, settings.space === 'continuous', random)
}

/** The individual that a run starts from. A random start is a new one each time. */
export function startingIndividual({ map, settings, start, random }: Run): Individual {
  const continuous = settings.space !== 'eight'
  const positions = map.fixedForms.map((fixed, label) => {
    if (start === 'random') return fixed ? random.below(fixed.length) : positionIn(ALL_ROUND, continuous, random)
    if (fixed) return 0
    if (start === 'preferred') return UPPER_RIGHT
    return (continuous ? positionAt : nearestOfEight)(thetaOf(map.onion.outward[label]))
  })
  return new Individual(map, settings, positions)
}
