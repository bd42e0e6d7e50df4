import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { UNPLACED, type Pin, type Problem } from '../../../src/shared/engine/problem'
import type { SearchSettings } from '../../../src/shared/engine/solver'
import { allFaults, anySheet, boxesOf, makeProblem, placedCount, scatter } from '../../support/engine-problems'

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
      { seed: 1, numRuns: 200 },
    )
  })

  it('breaks no rule across the seams of tiles, and repeats itself', async () => {
    const problem = scatter(1700, 900, { keepsSymbol: false })
    const solution = await solve(problem)
    expect(allFaults(problem, [], solution)).toEqual([])
    expect(await solve(problem)).toEqual(solution)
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
