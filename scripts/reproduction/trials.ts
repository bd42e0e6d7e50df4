import { OUR_READING, paperCopga, plainGa, type Reading } from '../../src/shared/engine/paper/genetic'
import type { PaperMap } from '../../src/shared/engine/paper/paper-map'
import { PAPER_STEPS } from '../../src/shared/engine/paper/paper-search'
import { PAPER_DEFAULTS, type PaperAlgorithm, type PaperSettings } from '../../src/shared/engine/paper/settings'
import { Random } from '../../src/shared/engine/random'
import type { Start } from '../../src/shared/engine/solver'

export interface Variant {
  reading?: Partial<Reading>
  settings?: Partial<PaperSettings>
}

/** One run. Times are processor time in milliseconds. */
export interface Outcome {
  sites: number
  firstCost: number
  firstConflicts: number
  cost: number
  conflicts: number
  generations: number
  time: number
  /** Until that share of the first conflicts was gone. A run that never got so far counts with its whole time. */
  timeTo80: number
  timeTo90: number
}

function processorTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function trial(map: PaperMap, algorithm: PaperAlgorithm, start: Start, seed: number, variant: Variant = {}): Outcome {
  const run = { map, start, settings: { ...PAPER_DEFAULTS, ...variant.settings }, random: new Random(seed) }
  const reading = { ...OUR_READING, ...variant.reading }
  const steps =
    algorithm === 'ga'
      ? plainGa(run, reading)
      : algorithm === 'copga-paper'
        ? paperCopga(run, reading)
        : PAPER_STEPS[algorithm](run)
  const began = processorTime()
  const outcome = { sites: map.labelCount } as Outcome
  for (const { generation, best } of steps) {
    outcome.firstCost ??= best.cost
    outcome.firstConflicts ??= best.conflicts
    if (best.conflicts <= 0.2 * outcome.firstConflicts) outcome.timeTo80 ??= processorTime() - began
    if (best.conflicts <= 0.1 * outcome.firstConflicts) outcome.timeTo90 ??= processorTime() - began
    Object.assign(outcome, { cost: best.cost, conflicts: best.conflicts, generations: generation })
  }
  outcome.time = processorTime() - began
  outcome.timeTo80 ??= outcome.time
  outcome.timeTo90 ??= outcome.time
  return outcome
}

export type Outcomes = (algorithm: PaperAlgorithm, start: Start, variant?: Variant) => Outcome[]

/** The outcomes on each of these maps, run when first asked for. The i-th map's runs all have the seed i. */
export function trialsOn(maps: PaperMap[], timedTogether: [PaperAlgorithm, Start][] = []): Outcomes {
  const keyOf = (algorithm: PaperAlgorithm, start: Start, variant: Variant = {}): string =>
    JSON.stringify([algorithm, start, variant])
  const done = new Map(timedTogether.map((pair): [string, Outcome[]] => [keyOf(...pair), []]))
  // Runs whose times are compared take turns on each map, so that a change in the machine's pace falls on all alike.
  maps.forEach((map, seed) => {
    if (timedTogether.length > 0 && seed % 20 === 0) console.error(`Map ${seed + 1} of ${maps.length}`)
    for (const turn of timedTogether.keys()) {
      const pair = timedTogether[(turn + seed) % timedTogether.length]
      done.get(keyOf(...pair))!.push(trial(map, ...pair, seed))
    }
  })
  return (algorithm, start, variant) => {
    const key = keyOf(algorithm, start, variant)
    if (!done.has(key)) {
      console.error(`${maps.length} runs of ${key}`)
      done.set(
        key,
        maps.map((map, seed) => trial(map, algorithm, start, seed, variant)),
      )
    }
    return done.get(key)!
  }
}
