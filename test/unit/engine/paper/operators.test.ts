import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { OUR_READING, paperCopga } from '../../../../src/shared/engine/paper/genetic'
import { Individual } from '../../../../src/shared/engine/paper/individual'
import {
  arcCrossover,
  innerSpace,
  mutate,
  outerSpace,
  uniformCrossover,
  wholePeelCrossover,
} from '../../../../src/shared/engine/paper/operators'
import { PaperMap } from '../../../../src/shared/engine/paper/paper-map'
import { cornerAt, isPreferred, positionAt } from '../../../../src/shared/engine/paper/positions'
import { startingIndividual } from '../../../../src/shared/engine/paper/run'
import { PAPER_DEFAULTS } from '../../../../src/shared/engine/paper/settings'
import { Random } from '../../../../src/shared/engine/random'
import { makeProblem, scatter } from '../../../support/engine-problems'

const [ABOVE, UPPER_RIGHT, RIGHT, LOWER_RIGHT, BELOW, LOWER_LEFT, LEFT, UPPER_LEFT] = [0, 1, 2, 3, 4, 5, 6, 7]
const EVERYWHERE = [-1e4, -1e4, 1e4, 1e4]

/** Labels of 30 by 10, 3 from sites of radius 1. */
const mapOf = (points, sheet = {}) =>
  new PaperMap(
    makeProblem(
      points.map(([x, y]) => ({ x, y })),
      { frame: EVERYWHERE, ...sheet },
    ),
  )
const runOn = (map, { start = 'onion', seed = 1, ...settings } = {}) => ({
  map,
  start,
  settings: { ...PAPER_DEFAULTS, ...settings },
  random: new Random(seed),
})
const at = (map, positions, factors = PAPER_DEFAULTS) => new Individual(map, factors, positions)
const square = (side) => [
  [-side, -side],
  [side, -side],
  [side, side],
  [-side, side],
]

function nearestPoint(position) {
  const corner = new Float64Array(2)
  cornerAt(position, 30, 10, 3, corner)
  return [Math.min(Math.max(0, corner[0]), corner[0] + 30), Math.min(Math.max(0, corner[1]), corner[1] + 10)]
}

describe('the search space', () => {
  it('keeps every position δ from the site, and prefers those with Θ from 0 to 90°', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 799 }), (hundredths) => {
        const [x, y] = nearestPoint(hundredths / 100)
        expect(Math.hypot(x, y)).toBeCloseTo(3, 9)
        expect(isPreferred(hundredths / 100)).toBe(x > -1e-9 && y < 1e-9)
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  it('puts the nearest point in the direction Θ', () => {
    for (let degrees = 0; degrees < 360; degrees += 15) {
      const theta = (degrees * Math.PI) / 180
      expect(nearestPoint(positionAt(theta))).toEqual([
        expect.closeTo(3 * Math.sin(theta)),
        expect.closeTo(-3 * Math.cos(theta)),
      ])
    }
  })
})

describe('the cost F', () => {
  it('is what is worked out by hand', () => {
    // The first label spans 3..33 by -5..5 and covers the second site. The second spans 5..35 by 3..13 and overlaps it.
    const map = mapOf([
      [0, 0],
      [20, 0],
      [200, 0],
    ])
    const positions = [RIGHT, BELOW, UPPER_LEFT]
    expect(at(map, positions).conflicts).toBe(3)
    expect(at(map, positions).cost).toBeCloseTo(1 * 2 + 1 * 1 + 0.1 * 2)
    expect(at(map, positions, { a1: 100, a2: 10, a3: 1 }).cost).toBe(212)
  })

  it('is the same after any moves as when counted afresh', () => {
    const map = new PaperMap(scatter(40, 120))
    const moves = fc.array(fc.tuple(fc.nat(39), fc.double({ min: 0, max: 7.99, noNaN: true })), { size: 'large' })
    fc.assert(
      fc.property(moves, (moves) => {
        const individual = startingIndividual(runOn(map))
        for (const [label, position] of moves) individual.move(label, position)
        const fresh = at(map, individual.positions)
        expect(individual.cost).toBe(fresh.cost)
        expect(map.sites.map((label) => individual.isInConflict(label))).toEqual(
          map.sites.map((label) => fresh.isInConflict(label)),
        )
      }),
      { seed: 2, numRuns: 40 },
    )
  })
})

describe('the starts', () => {
  const map = mapOf([...square(100), [0, -50], [50, 0], [0, 50], [-50, 0]])
  const positionsOf = (options) => [...startingIndividual(runOn(map, options)).positions]

  it('onion: each label faces out of its own peel', () => {
    const outward = [UPPER_LEFT, UPPER_RIGHT, LOWER_RIGHT, LOWER_LEFT, ABOVE, RIGHT, BELOW, LEFT]
    expect(positionsOf({ start: 'onion' })).toEqual(outward.map((position) => expect.closeTo(position)))
  })

  it('preferred: all upper right; random: anywhere, or on the eight positions', () => {
    expect(new Set(positionsOf({ start: 'preferred' }))).toEqual(new Set([UPPER_RIGHT]))
    expect(positionsOf({ start: 'random' }).some(Number.isInteger)).toBe(false)
    expect(positionsOf({ start: 'random', space: 'eight' }).every(Number.isInteger)).toBe(true)
  })
})

describe('mutation', () => {
  /** Where the first label is sent in many mutations of one individual, and in what share of them. */
  function mutationsOf(map, spaceOf, settings = {}) {
    const run = runOn(map, settings)
    const [parent, space] = [
      at(
        map,
        map.sites.map(() => 0.25),
      ),
      spaceOf(map),
    ]
    const moved = Array.from({ length: 4000 }, () => {
      const child = parent.clone()
      mutate(run, child, space)
      return child.positions[0]
    }).filter((position) => position !== 0.25)
    return { positions: [...new Set(moved)].sort(), rate: moved.length / 4000 }
  }
  // The first site's inner angle opens to the lower right, from Θ = 101° to 169°.
  const triangle = [
    [0, 0],
    [20, 4],
    [4, 20],
  ]

  it('moves one conflicting label in ten, and only outside the inner angle', () => {
    const { positions, rate } = mutationsOf(mapOf(triangle, { keepOut: [[-50, -50, 50, 50]] }), outerSpace)
    expect(positions).toEqual([ABOVE, UPPER_RIGHT, RIGHT, BELOW, LOWER_LEFT, LEFT, UPPER_LEFT])
    expect(rate).toBeCloseTo(0.1, 1.5)
  })

  it('keeps out of the inner angle in the continuous space too, and inside it when inverted', () => {
    const map = mapOf(triangle, { keepOut: [[-50, -50, 50, 50]] })
    const isInside = (position) => {
      const [x, y] = nearestPoint(position)
      return y > x / 5 && x > y / 5
    }
    expect(new Set(mutationsOf(map, outerSpace, { space: 'continuous' }).positions.map(isInside))).toEqual(
      new Set([false]),
    )
    expect(new Set(mutationsOf(map, innerSpace, { space: 'continuous' }).positions.map(isInside))).toEqual(
      new Set([true]),
    )
    expect(mutationsOf(map, innerSpace).positions).toEqual([LOWER_RIGHT])
  })

  it('leaves a label that is in no conflict, except in the variant that mutates any', () => {
    const map = mapOf(square(100))
    expect(mutationsOf(map, outerSpace).rate).toBe(0)
    expect(mutationsOf(map, outerSpace, { mutate: 'any' }).rate).toBeCloseTo(0.1, 1.5)
  })
})

describe('crossover', () => {
  const ring = (radius) =>
    Array.from({ length: 8 }, (_, i) => [radius * Math.cos((i * Math.PI) / 4), radius * Math.sin((i * Math.PI) / 4)])
  const map = mapOf([...ring(400), ...ring(200)])

  /** For each of many matings, which labels of the outer peel and of the inner peel were exchanged. */
  function matings(crossover) {
    const random = new Random(3)
    return Array.from({ length: 3000 }, () => {
      const [a, b] = [LEFT, RIGHT].map((position) => at(map, Array(16).fill(position)))
      crossover(a, b, random)
      expect([...a.positions].map((position, label) => position + b.positions[label])).toEqual(
        Array(16).fill(LEFT + RIGHT),
      )
      const exchanged = [...a.positions].map((position) => position === RIGHT)
      return [exchanged.slice(0, 8), exchanged.slice(8)]
    })
  }
  const cutsIn = (peel) => peel.filter((exchanged, i) => exchanged !== peel[(i + 1) % 8]).length
  const cutCounts = (crossover) => [...new Set(matings(crossover).flat().map(cutsIn))].sort()

  it('exchanges one arc of each peel, where the plain GA’s takes no notice of peels', () => {
    expect(cutCounts(arcCrossover)).toEqual([0, 2])
    expect(cutCounts(wholePeelCrossover)).toEqual([0])
    expect(cutCounts(uniformCrossover)).toEqual([0, 2, 4, 6, 8])
  })

  it('never runs across peels: what happens in one says nothing of the next', () => {
    const results = matings(arcCrossover)
    for (let i = 0; i < 8; i++)
      for (let j = 0; j < 8; j++) {
        const agreeing = results.filter(([outer, inner]) => outer[i] === inner[j]).length
        expect(Math.abs(agreeing / results.length - 0.5)).toBeLessThan(0.04)
      }
  })
})

describe('inversion', () => {
  // As in the paper's Figure 6, two peels lie close together: every outer position of site 0 covers a site beyond it.
  const fence = [
    [-10, -6],
    [10, -6],
    [-12, 1],
    [-12, 8],
    [-12, 300],
    [300, -6],
    [300, 300],
  ]
  const points = [[0, 0], [250, 0.1], [0.1, 250], ...fence]
  const sites = points.map(([x, y], site) => (site < 3 ? { x, y } : { x, y, forms: [] }))
  sites.push({ x: 20, y: -1, forms: [] })
  const map = new PaperMap(makeProblem(sites, { frame: EVERYWHERE }))
  const stepsOf = (reading) =>
    Array.from(paperCopga(runOn(map), reading), ({ generation, best }) => ({
      generation,
      conflicts: best.conflicts,
      position: best.positions[0],
    }))

  it('resolves a conflict that no outer position can', () => {
    expect(stepsOf(OUR_READING).at(-1)).toMatchObject({ conflicts: 0, position: LOWER_RIGHT })
  })

  it('without it, the run goes on to its 1,000th generation in vain', () => {
    expect(stepsOf({ ...OUR_READING, inversion: 'never' }).at(-1)).toMatchObject({ conflicts: 1, generation: 1000 })
  })
})
