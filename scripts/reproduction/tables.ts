import type { PaperAlgorithm } from '../../src/shared/engine/paper/settings'
import { type Start, STARTS } from '../../src/shared/engine/solver'
import { type Estimate, meanOf, type Measure, percentText, reduction } from './statistics'
import type { Outcome, Outcomes, Variant } from './trials'

export interface Extract {
  name: string
  outcomes: Outcomes
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function mean(outcomes: Outcome[], measure: Measure, decimals = 1): string {
  const { value, high } = meanOf(outcomes, measure)
  return high - value < 1e-9
    ? value.toFixed(decimals)
    : `${value.toFixed(decimals)} ± ${(high - value).toFixed(decimals)}`
}

function claim(what: string, paper: number, ours: Estimate): string[] {
  const verdict =
    ours.low <= 0
      ? ours.high < 0
        ? 'No, the reverse'
        : 'No clear difference'
      : ours.high < paper
        ? 'In direction only'
        : 'Yes'
  return [what, `${paper.toFixed(2)}%`, percentText(ours), verdict]
}

const CLAIM_HEAD = ['Claim', 'Paper', 'Ours (95% interval)', 'Held?']
const crowded = (outcomes: Outcome[]): Outcome[] => outcomes.filter(({ sites }) => sites >= 90)

// What the onion start saves, in percent, against the preferred start and against the random one.
const START_CLAIMS: [string, PaperAlgorithm, Measure, number, number][] = [
  ['Cost F of the start', 'none', 'cost', 26.04, 15.22],
  ['Conflicts of the start', 'none', 'conflicts', 26.04, 15.22],
  ['Hill climbing, time to remove 90%', 'hill-climbing', 'timeTo90', 25.72, 15.96],
  ['Annealing, final conflicts', 'annealing', 'conflicts', 39.31, 27.71],
  ['Annealing, time', 'annealing', 'time', 13.51, 11.03],
  ['GA, time', 'ga', 'time', 28.2, 19.7],
]

export function startClaims(outcomes: Outcomes): string {
  const rows = START_CLAIMS.flatMap(([what, algorithm, measure, ...paper]) =>
    (['preferred', 'random'] as const).map((start, at) =>
      claim(
        `${what}: onion below ${start}`,
        paper[at],
        reduction(outcomes(algorithm, 'onion'), outcomes(algorithm, start), measure),
      ),
    ),
  )
  const removed = (start: Start, paper: number): string[] => {
    const runs = outcomes('hill-climbing', start)
    const before = runs.map((run) => ({ ...run, conflicts: run.firstConflicts }))
    return claim(
      `Hill climbing, conflicts removed from the ${start} start`,
      paper,
      reduction(runs, before, 'conflicts'),
    )
  }
  return table(CLAIM_HEAD, [...rows, removed('preferred', 75), removed('random', 81), removed('onion', 84)])
}

export function copgaClaims(outcomes: Outcomes, extracts: Extract[]): string {
  const saving = (on: Outcomes, measure: Measure, keep = (runs: Outcome[]) => runs): Estimate =>
    reduction(keep(on('copga-paper', 'onion')), keep(on('ga', 'random')), measure)
  const solved = (['copga-paper', 'ga'] as const).map((algorithm) => {
    const runs = outcomes(algorithm, algorithm === 'ga' ? 'random' : 'onion').filter(({ sites }) => sites <= 80)
    const { value, low, high } = meanOf(
      runs.map((run) => ({ ...run, conflicts: run.conflicts ? 0 : 100 })),
      'conflicts',
    )
    const what = `Maps of 40 to 80 sites that ${algorithm === 'ga' ? 'the GA' : 'COPGA'} frees of all conflicts`
    return [
      what,
      '100%',
      percentText({ value, low, high: Math.min(high, 100) }),
      value === 100 ? 'Yes' : value > 95 ? 'Nearly' : 'No',
    ]
  })
  const paperOnExtracts = { conflicts: [100, 20, 21.55], generations: [47.76, 55, 68.16] }
  return table(CLAIM_HEAD, [
    claim('First cost: COPGA below the GA', 15.56, saving(outcomes, 'firstCost')),
    claim('Final conflicts, 100 to 160 sites: COPGA below the GA', 61.29, saving(outcomes, 'conflicts', crowded)),
    claim('Time: COPGA below the GA', 64.77, saving(outcomes, 'time')),
    claim('Generations: COPGA below the GA', 50.38, saving(outcomes, 'generations')),
    ...solved,
    ...extracts.flatMap(({ name, outcomes }, at) =>
      (['conflicts', 'generations'] as const).map((measure) =>
        claim(`${name}, ${measure}: COPGA below the GA`, paperOnExtracts[measure][at], saving(outcomes, measure)),
      ),
    ),
  ])
}

const VARIANTS: [string, Variant][] = [
  ['Ours', {}],
  ['A population of plain copies', { reading: { population: 'copies' } }],
  ['Roulette selection', { reading: { selection: 'roulette' } }],
  ['Offspring replace all parents but the best', { reading: { replacement: 'offspring' } }],
  ['Both of the last two', { reading: { selection: 'roulette', replacement: 'offspring' } }],
  ['Crossover exchanges whole peels', { reading: { cut: 'whole-peel' } }],
  ['Each further stall turns the inversion back', { reading: { inversion: 'alternating' } }],
  ['No inversion', { reading: { inversion: 'never' } }],
  ['"Cost = 0" counts the penalty', { reading: { goal: 'cost' } }],
  ['Any label mutates', { settings: { mutate: 'any' } }],
  ['Eight positions throughout', { settings: { space: 'eight' } }],
  ['Continuous throughout', { settings: { space: 'continuous' } }],
]

export function readings(outcomes: Outcomes): string {
  const rows = VARIANTS.map(([name, variant]) => {
    // The plain GA has no peels to cut or to invert.
    const [copga, ga] = [
      outcomes('copga-paper', 'onion', variant),
      outcomes('ga', 'random', variant.reading?.cut || variant.reading?.inversion ? {} : variant),
    ]
    return [
      name,
      mean(copga, 'conflicts', 2),
      mean(ga, 'conflicts', 2),
      ...(['conflicts', 'cost'] as const).map((measure) => percentText(reduction(copga, ga, measure))),
    ]
  })
  return table(['Reading', 'COPGA, conflicts', 'GA, conflicts', 'COPGA below the GA: conflicts', 'Cost F'], rows)
}

export function table2(extracts: Extract[]): string {
  const rows = extracts.flatMap(({ name, outcomes }) =>
    STARTS.map((start, at) => {
      const [climbing, annealing, ga] = (['hill-climbing', 'annealing', 'ga'] as const).map((algorithm) =>
        outcomes(algorithm, start),
      )
      return [
        at ? '' : name,
        start,
        mean(climbing, 'firstConflicts'),
        mean(climbing, 'conflicts'),
        mean(climbing, 'timeTo80', 2),
        mean(annealing, 'conflicts'),
        mean(ga, 'conflicts'),
      ]
    }),
  )
  return table(
    ['Extract', 'Start', 'First conflicts', 'Hill climbing', 'Its ms to remove 80%', 'Annealing', 'GA'],
    rows,
  )
}

export function table3(extracts: Extract[]): string {
  const cells = (runs: Outcome[]): string[] => [
    mean(runs, 'firstConflicts'),
    mean(runs, 'conflicts'),
    mean(runs, 'generations', 0),
  ]
  const rows = extracts.map(({ name, outcomes }) => [
    name,
    ...cells(outcomes('copga-paper', 'onion')),
    ...cells(outcomes('ga', 'random')),
  ])
  return table(['Extract', 'COPGA, first', 'Final', 'Generations', 'GA, first', 'Final', 'Generations'], rows)
}
