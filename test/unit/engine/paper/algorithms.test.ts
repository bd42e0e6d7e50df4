import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { PaperMap } from '../../../../src/shared/engine/paper/paper-map'
import { PAPER_STEPS, paperSearch } from '../../../../src/shared/engine/paper/paper-search'
import { PAPER_DEFAULTS, SPACES } from '../../../../src/shared/engine/paper/settings'
import { Random } from '../../../../src/shared/engine/random'
import { allFaults, anySheet, placedCount, scatter } from '../../../support/engine-problems'

const SEARCHING = ['hill-climbing', 'annealing', 'ga', 'copga-paper']
const problem = scatter(70, 220)
const solve = (algorithm, search = {}, options = {}) =>
  paperSearch(algorithm, { problem, pins: [], search: { mode: 'label-all', seed: 1, ...search } }, options)

describe.each(SEARCHING)('%s', (algorithm) => {
  it.each(SPACES)('never loses its best, and ends with under half of its conflicts, in the %s space', (space) => {
    const run = {
      map: new PaperMap(problem),
      settings: { ...PAPER_DEFAULTS, space },
      start: 'random',
      random: new Random(1),
    }
    const steps = Array.from(PAPER_STEPS[algorithm](run), ({ best }) => ({
      cost: best.cost,
      conflicts: best.conflicts,
    }))
    const costs = steps.map((step) => step.cost)
    expect(costs).toEqual([...costs].sort((a, b) => b - a))
    expect(steps.at(-1).conflicts).toBeLessThan(steps[0].conflicts / 2)
  })

  it('places every label, the same way for one seed and otherwise for another', async () => {
    const solution = await solve(algorithm)
    expect(placedCount(solution)).toBe(70)
    expect(await solve(algorithm)).toEqual(solution)
    expect(await solve(algorithm, { seed: 2 })).not.toEqual(solution)
  })
})

it('none gives the start alone', async () => {
  const { left, top } = await solve('none', { init: 'preferred' })
  expect(left[0] - problem.sites.x[0]).toBeCloseTo(3 / Math.SQRT2)
  expect(top[0] + 9 - problem.sites.y[0]).toBeCloseTo(-3 / Math.SQRT2)
})

it('reports the cost of every generation', async () => {
  const generations = []
  await solve(
    'annealing',
    {},
    { onProgress: ({ costs }) => generations.push(...costs.map(([generation]) => generation)) },
  )
  expect(generations).toEqual([...Array(51).keys()])
})

it('breaks no rule of any sheet when overlaps are not allowed', async () => {
  await fc.assert(
    fc.asyncProperty(
      anySheet(),
      fc.constantFrom('none', 'annealing', 'hill-climbing'),
      async ({ problem, pins }, algorithm) => {
        const solution = await paperSearch(algorithm, { problem, pins, search: { mode: 'no-overlap', seed: 1 } })
        expect(allFaults(problem, pins, solution)).toEqual([])
        for (const { site } of pins) expect(solution.form[site]).toBe(-1)
      },
    ),
    { seed: 4, numRuns: 100 },
  )
})
