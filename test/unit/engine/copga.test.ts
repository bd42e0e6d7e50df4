import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { UNPLACED, type Pin, type Problem } from '../../../src/shared/engine/problem'
import type { SearchSettings } from '../../../src/shared/engine/solver'
import {
  allFaults,
  anyFixedForm,
  anySheet,
  anySite,
  boxesOf,
  makeProblem,
  placedCount,
  valueOf,
  type SheetSpec,
} from '../../support/engine-problems'
import { betterPlaces, bruteForce } from '../../support/engine-oracles'

const solver = createLocalSolver()
const solve = (problem: Problem, pins: Pin[] = [], search: Partial<SearchSettings> = {}) =>
  solver.solve({ problem, pins, search: { mode: 'no-overlap', seed: 1, ...search } })

describe('no-overlap', () => {
  it('puts a lone label at the upper right, its offset away', async () => {
    const { left, top } = await solve(makeProblem([{ x: 100, y: 100 }]))
    expect(left[0]).toBeCloseTo(100 + 3 / Math.SQRT2)
    expect(top[0]).toBeCloseTo(90 - 3 / Math.SQRT2)
  })

  it('solves a sheet with no sites', async () => {
    expect((await solve(makeProblem([]))).form).toHaveLength(0)
  })

  it('breaks no rule and leaves pins alone', async () => {
    await fc.assert(
      fc.asyncProperty(anySheet(), async ({ problem, pins }) => {
        const solution = await solve(problem, pins)
        expect(allFaults(problem, pins, solution)).toEqual([])
        for (const { site } of pins) expect(solution.form[site]).toBe(UNPLACED)
      }),
      { seed: 1, numRuns: 150 },
    )
  })

  it('leaves no label where a better place is free', async () => {
    await fc.assert(
      fc.asyncProperty(anySheet(), async ({ problem, pins }) => {
        expect(betterPlaces(problem, pins, await solve(problem, pins))).toEqual([])
      }),
      { seed: 2, numRuns: 100 },
    )
  })

  it('matches brute force on fixed forms', async () => {
    await fc.assert(
      fc.asyncProperty(
        anySheet(fc.array(anySite(anyFixedForm), { maxLength: 8, size: 'max' })),
        async ({ problem, pins }) => {
          expect(valueOf(problem, await solve(problem, pins))).toBeCloseTo(bruteForce(problem, pins), 4)
        },
      ),
      { seed: 3, numRuns: 100 },
    )
  })

  it('does at least as well as brute force over eight positions', async () => {
    const site = fc.record({
      x: fc.integer({ min: 0, max: 70 }),
      y: fc.integer({ min: 0, max: 35 }),
      weight: fc.constantFrom(1, 2, 3),
    })
    await fc.assert(
      fc.asyncProperty(fc.array(site, { minLength: 5, maxLength: 7 }), async (sites) => {
        const problem = makeProblem(sites, { frame: [0, 0, 70, 35] })
        expect(valueOf(problem, await solve(problem))).toBeGreaterThanOrEqual(bruteForce(problem, []))
      }),
      { seed: 4, numRuns: 60 },
    )
  })

  it('names every site of a line that leaves just room, above and below in turn', async () => {
    const problem = makeProblem(Array.from({ length: 12 }, (_, at) => ({ x: 18 + 15.1 * at, y: 100 })))
    expect(placedCount(await solve(problem))).toBe(12)
  })

  it('follows the order of positions that it is given', async () => {
    const { left, top } = await solve(makeProblem([{ x: 100, y: 100 }]), [], { preference: ['below'] })
    expect([left[0], top[0]]).toEqual([85, 103])
  })

  it('keeps off the dearer of two lines, and on its own side of a border', async () => {
    const place = async (...segments: SheetSpec['segments']) => {
      const problem = makeProblem([{ x: 100, y: 100 }], { segments })
      return boxesOf(problem, await solve(problem), 0)[0]
    }
    const [, top] = await place([0, 96, 200, 96, 0.3], [0, 106, 200, 106, 0.1])
    expect(top).toBeGreaterThanOrEqual(96)
    const [, , right] = await place([101, 0, 101, 200, 0.2])
    expect(right).toBeLessThanOrEqual(101)
    const [left, , , bottom] = await place([0, 200, 200, 0, 0.2])
    expect(left + bottom < 200 - 30 || left + bottom > 200 + 10).toBe(true)
  })

  it('puts a coastal name out to sea', async () => {
    const problem = makeProblem([{ x: 100, y: 100, favouredAngle: Math.PI }], { segments: [[99, 0, 99, 200, 0.2]] })
    expect(boxesOf(problem, await solve(problem), 0)[0]).toEqual([67, 95, 97, 105])
  })

  it('lets a capital cross a river rather than evict a city', async () => {
    const city = { x: 0, y: 0, radius: 0, weight: 100, forms: [{ boxes: [[0, 98, 200, 200]] }] }
    const problem = makeProblem([{ x: 100, y: 100, radius: 0, weight: 1e6 }, city], {
      segments: [[0, 92, 200, 92, 0.1]],
    })
    expect(placedCount(await solve(problem))).toBe(1)
    expect(placedCount(await solve({ ...problem, carefulWeight: 50 }))).toBe(2)
  })

  it('keeps a capital rather than three villages', async () => {
    const villages = [0, 20, 40].map((x) => ({ x, y: 0, radius: 0, forms: [{ boxes: [[x, 10, x + 15, 20]] }] }))
    const capital = { x: 30, y: 0, radius: 0, weight: 50, forms: [{ boxes: [[0, 10, 60, 20]] }] }
    expect([...(await solve(makeProblem([...villages, capital]))).form]).toEqual([-1, -1, -1, 0])
  })

  it('gives up symbols that come with names to make room, but not those that stay', async () => {
    const ring = (keepsSymbol: boolean) =>
      makeProblem([
        { x: 100, y: 100, weight: 100, keepsSymbol },
        ...[-1, 1].flatMap((dx) => [-1, 1].map((dy) => ({ x: 100 + 10 * dx, y: 100 + 4 * dy, keepsSymbol }))),
      ])
    expect((await solve(ring(true))).form[0]).toBe(UNPLACED)
    expect((await solve(ring(false))).form[0]).toBe(0)
  })

  it('takes a dearer form only where the cheap one has no room', async () => {
    const forms = [
      { w: 60, h: 10 },
      { w: 20, h: 20, price: 0.2 },
    ]
    const sites = [{ x: 20, y: 100, forms }]
    expect((await solve(makeProblem(sites))).form[0]).toBe(0)
    expect((await solve(makeProblem(sites, { frame: [0, 0, 50, 200] }))).form[0]).toBe(1)
  })

  it('finds four places round 5,000 sites on one spot', async () => {
    expect(placedCount(await solve(makeProblem(Array(5000).fill({ x: 100, y: 100 }))))).toBe(4)
  })
})

describe('label-all', () => {
  it('places every label, and frees those that it can', async () => {
    const problem = makeProblem(Array(6).fill({ x: 100, y: 100 }))
    const solution = await solve(problem, [], { mode: 'label-all' })
    expect(placedCount(solution)).toBe(6)
    expect(new Set(allFaults(problem, [], solution).map((fault) => parseInt(fault))).size).toBe(3)
  })

  it('makes way for a pin', async () => {
    const problem = makeProblem([
      { x: 100, y: 100 },
      { x: 10, y: 10 },
    ])
    const solution = await solve(problem, [{ site: 1, boxes: [0, 0, 200, 101] }], { mode: 'label-all' })
    expect(boxesOf(problem, solution, 0)[0][1]).toBeGreaterThanOrEqual(101)
  })
})
