import { describe, expect, it } from 'vitest'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { UNPLACED } from '../../../src/shared/engine/problem'
import { Random } from '../../../src/shared/engine/random'
import { betterPlaces } from '../../support/engine-oracles'
import { allFaults, boxesOf, faultsOf, makeProblem, placedCount, type SiteSpec } from '../../support/engine-problems'

const solver = createLocalSolver({ threads: 1 })
const search = { mode: 'no-overlap', seed: 1, effort: 'draft' } as const

/** Sites in a box of this size round the middle of the sheet. Their names slide, or stand fixed a little way off. */
function pile(count: number, width: number, height: number): SiteSpec[] {
  const random = new Random(count)
  return Array.from({ length: count }, () => {
    const [x, y] = [100 + width * (random.next() - 0.5), 100 + height * (random.next() - 0.5)]
    const sliding = { w: 5 + 25 * random.next(), h: 6, offset: 2 + 2 * random.next() }
    const fixed = { boxes: [[x + 4, y + 4, x + 12, y + 8] as [number, number, number, number]], price: 0.3 }
    return { x, y, radius: 0.5 + random.next(), keepsSymbol: random.next() < 0.9, forms: [sliding, fixed] }
  })
}

describe('a pile of symbols', () => {
  it.each([
    ['on one spot', 0, 0],
    ['within a point', 1, 1],
    ['along a line', 25, 0],
    ['within a name', 20, 12],
  ])('%s is covered by no label, and leaves no better place free', async (_, width, height) => {
    const problem = makeProblem(pile(900, width, height), { clearance: 0.4 })
    const solution = await solver.solve({ problem, pins: [], search })
    expect(placedCount(solution)).toBeGreaterThan(2)
    expect(allFaults(problem, [], solution)).toEqual([])
    expect(betterPlaces(problem, [], solution)).toEqual([])
  })

  it('breaks no rule with the labels round it', async () => {
    const round = pile(300, 190, 190).map((site) => ({ ...site, keepsSymbol: false }))
    const problem = makeProblem([...pile(2000, 2, 2), ...round])
    const solution = await solver.solve({ problem, pins: [], search })
    expect(placedCount(solution)).toBeGreaterThan(100)
    expect(allFaults(problem, [], solution)).toEqual([])
  })

  it('gives the room of a hidden label to another', async () => {
    const problem = makeProblem(pile(900, 1, 1))
    const start = await solver.solve({ problem, pins: [], search })
    const site = start.form.findIndex((form) => form !== UNPLACED)
    const pins = [{ site, boxes: [] }]
    const freed = boxesOf(problem, start, site).flat()
    const solution = await solver.repair({ problem, pins, search, start, changed: [site], freed })
    expect(solution.form.some((form, other) => form !== UNPLACED && start.form[other] === UNPLACED)).toBe(true)
    expect(allFaults(problem, pins, solution)).toEqual([])
  })
})

it('places every label of a pile when it must, and keeps free those beside it that can be', async () => {
  const beside = [
    { x: 140, y: 100 },
    { x: 60, y: 100 },
    { x: 100, y: 112 },
    { x: 100, y: 88 },
  ]
  const problem = makeProblem([...beside, ...pile(3000, 1, 1)])
  const solution = await solver.solve({ problem, pins: [], search: { ...search, effort: 'normal', mode: 'label-all' } })
  expect(placedCount(solution)).toBe(3004)
  expect(beside.flatMap((_, site) => faultsOf(problem, [], solution, site))).toEqual([])
})
