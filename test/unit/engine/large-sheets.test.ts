import { setTimeout } from 'node:timers/promises'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { ThreadCrew } from '../../../src/main/solver/thread-crew'
import { copga } from '../../../src/shared/engine/copga'
import type { Crew } from '../../../src/shared/engine/crew'
import { emptySolution, UNPLACED, type Solution } from '../../../src/shared/engine/problem'
import { betterPlaces } from '../../support/engine-oracles'
import { allFaults, boxesOf, makeProblem, placedCount, scatter } from '../../support/engine-problems'

const solver = createLocalSolver({ threads: 1 })
const crew = new ThreadCrew(3)
afterAll(() => crew.dispose())

const problem = scatter(1900, 1100, { keepsSymbol: false })
const search = { mode: 'no-overlap', seed: 1, effort: 'draft' } as const
const request = { problem, pins: [], search }
let start: Solution
beforeAll(async () => {
  start = await copga(request, crew)
})

const movedIn = (solution: Solution) =>
  [...start.form.keys()].filter((site) =>
    (['form', 'left', 'top'] as const).some((key) => solution[key][site] !== start[key][site]),
  )

describe('a sheet with very many sites that have no form', () => {
  it('is solved as it would be without them', async () => {
    const towns = Array.from({ length: 60 }, (_, at) => ({
      x: 10 + 18 * (at % 10),
      y: 15 + 17 * Math.floor(at / 10),
      keepsSymbol: at % 7 === 0,
    }))
    const idle = Array.from({ length: 900 }, () => ({ x: 100, y: 50, keepsSymbol: false, forms: [] }))
    const pinAt = (site: number) => [{ site, boxes: [60, 20, 90, 30] }]
    const alone = await copga({ problem: makeProblem(towns), pins: pinAt(3), search }, crew)
    const among = await copga(
      { problem: makeProblem(towns.flatMap((town) => [town, ...idle])), pins: pinAt(3 * 901), search },
      crew,
    )
    expect(placedCount(alone)).toBeGreaterThan(10)
    expect(placedCount(among)).toBe(placedCount(alone))
    for (const key of ['form', 'left', 'top'] as const)
      expect(among[key].filter((_, site) => site % 901 === 0)).toEqual(alone[key])
  })
})

describe('a sheet of several tiles', () => {
  it('breaks no rule and leaves no better place free, across the seams too', () => {
    expect(allFaults(problem, [], start)).toEqual([])
    expect(betterPlaces(problem, [], start)).toEqual([])
  })

  it('comes out the same on one thread as on three, and otherwise with another seed', async () => {
    expect(await solver.solve(request)).toEqual(start)
    expect(await copga({ ...request, search: { ...search, seed: 2 } }, crew)).not.toEqual(start)
  })

  it('holds more labels for more effort', async () => {
    const normal = await copga({ ...request, search: { ...search, effort: 'normal' } }, crew)
    expect(placedCount(normal)).toBeGreaterThan(placedCount(start))
  })

  it('is whole when it is stopped after its first tile', async () => {
    const stop = new AbortController()
    const timed = { ...request, search: { ...search, seconds: 3600 } }
    const solution = await copga(timed, crew, { stop: stop.signal, onProgress: () => stop.abort() })
    expect(allFaults(problem, [], solution)).toEqual([])
    expect(placedCount(solution)).toBeGreaterThan(0.85 * placedCount(start))
  })

  it('shows no placement that leaves part of the sheet bare', async () => {
    const stop = new AbortController()
    const shown: number[] = []
    const onBest = (best: Solution) => {
      shown.push(placedCount(best))
      stop.abort()
    }
    // Each tile takes long enough for a view to be due.
    const slow: Crew = { size: 1, run: (task) => setTimeout(320).then(() => crew.run(task)) }
    await copga(request, slow, { stop: stop.signal, onBest })
    expect(shown[0]).toBeGreaterThan(0.98 * placedCount(start))
  })

  it('refuses a placement or a pin that does not belong to it, and then solves as before', async () => {
    await expect(solver.solve({ ...request, start: emptySolution(7) })).rejects.toThrow('7 numbers for 1900')
    await expect(solver.solve({ ...request, pins: [{ site: 1900, boxes: [] }] })).rejects.toThrow('no site 1900')
    await expect(crew.run({ kind: 'tile', inputs: [new Int32Array(1)], work: 0, stream: 0 })).rejects.toThrow(
      '1 numbers',
    )
    expect(await copga(request, crew)).toEqual(start)
  })

  it('places chosen sites again, and no others', async () => {
    const only = [...start.form.keys()].filter((site) => problem.sites.x[site] < 150)
    const solution = await solver.solve({ ...request, search: { ...search, effort: 'normal' }, start, only })
    expect(only).toEqual(expect.arrayContaining(movedIn(solution)))
    expect(placedCount(solution)).toBeGreaterThan(placedCount(start))
    expect(allFaults(problem, [], solution)).toEqual([])
  })

  it('places 5,000 labels on one spot when it must', async () => {
    const heap = makeProblem(Array(5000).fill({ x: 100, y: 100 }))
    expect(placedCount(await copga({ problem: heap, pins: [], search: { ...search, mode: 'label-all' } }, crew))).toBe(
      5000,
    )
  })
})

describe('repair', () => {
  it('makes way for a dragged label, and moves nothing distant', async () => {
    const { x, y } = problem.sites
    let moves = 0
    for (const site of [...start.form.keys()].filter((site) => start.form[site] !== UNPLACED).slice(0, 4)) {
      const [freed] = boxesOf(problem, start, site)
      const pins = [{ site, boxes: freed.map((edge, side) => edge + (side % 2 ? 14 : -20)) }]
      const solution = await solver.repair({ problem, pins, search, start, changed: [site], freed })
      expect(allFaults(problem, pins, solution)).toEqual([])
      for (const other of movedIn(solution))
        expect(Math.hypot(x[other] - x[site], y[other] - y[site])).toBeLessThan(230)
      moves += movedIn(solution).length - 1
    }
    expect(moves).toBeGreaterThan(4)
  })

  it('fills freed room, and finds a displaced label another place', async () => {
    const box = [80, 80, 120, 90]
    const sites = [2, 1].map((weight) => ({ x: 0, y: 0, radius: 0, weight, forms: [{ boxes: [box] }] }))
    const small = makeProblem([...sites, { x: 100, y: 150 }])
    const before = await solver.solve({ problem: small, pins: [], search })
    expect([...before.form]).toEqual([0, UNPLACED, 0])
    const pins = [{ site: 0, boxes: [100, 135, 140, 145] }]
    const after = await solver.repair({ problem: small, pins, search, start: before, changed: [0], freed: box })
    expect([...after.form]).toEqual([UNPLACED, 0, 0])
    expect(after.top[2]).toBeCloseTo(150 + 3 / Math.SQRT2)
  })
})
