import fc from 'fast-check'
import { orient2d } from 'robust-predicates'
import { describe, expect, it } from 'vitest'
import { onionPeels } from '../../../src/shared/engine/onion'

type Point = [number, number]
const peel = (points: Point[]) =>
  onionPeels(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  )
const degrees = (angles: Float64Array) =>
  Array.from(angles, (angle) => (Math.round((angle * 180) / Math.PI) + 360) % 360)

/** A point is on the hull when some line through it and another point has no point to one side. */
function peelsByDefinition(points: Point[]): number[] {
  const peels = points.map(() => -1)
  for (let depth = 0; peels.includes(-1); depth++) {
    const rest = points.filter((_, at) => peels[at] < 0)
    points.forEach(([x, y], at) => {
      const others = rest.filter((other) => other[0] !== x || other[1] !== y)
      const bounds = (b: Point) => others.every((c) => orient2d(x, y, ...b, ...c) >= 0)
      if (peels[at] < 0 && (!others.length || others.some(bounds))) peels[at] = depth
    })
  }
  return peels
}

describe('onionPeels', () => {
  it('goes clockwise round a square and points away from it', () => {
    // prettier-ignore
    const onion = peel([[4, 4], [0, 0], [2, 2], [0, 4], [4, 0], [2, 0], [0, 2]])
    expect([...onion.order]).toEqual([1, 5, 4, 0, 3, 6, 2])
    expect([...onion.firstSite]).toEqual([0, 6, 7])
    expect(degrees(onion.outward)).toEqual([45, 225, 315, 135, 315, 270, 180])
    expect(degrees(onion.innerAngle)).toEqual([90, 90, 0, 90, 90, 180, 180])
  })

  it('faces the ends of a line along it, and its middle to either side', () => {
    // prettier-ignore
    expect(degrees(peel([[0, 0], [1, 0], [2, 0], [3, 0]]).outward)).toEqual([180, 270, 90, 0])
    // prettier-ignore
    expect(degrees(peel([[0, 0], [0, 1], [0, 2]]).outward)).toEqual([270, 0, 90])
  })

  it('has no peel for no sites, and one for many on one spot', () => {
    expect(peel([]).peelCount).toBe(0)
    expect([...peel(Array(5000).fill([3, 3])).firstSite]).toEqual([0, 5000])
  })

  it('tells a point on an edge from one a rounding error inside it', () => {
    // prettier-ignore
    const withMiddle = (y: number) => peel([[0.5, 0.5], [24, 24], [0, 30], [12, y]]).peel[3]
    expect(withMiddle(12)).toBe(0)
    expect(withMiddle(12 + 2 ** -49)).toBe(1)
  })

  it('agrees with the definition on points that are in line but for rounding', () => {
    const nearLine = fc.array(fc.nat(400), { maxLength: 25, size: 'max' })
    fc.assert(
      fc.property(nearLine, (steps) => {
        const points = steps.map((step): Point => [0.1 * step + 0.3, 0.7 * step - 1.1])
        expect([...peel(points).peel]).toEqual(peelsByDefinition(points))
      }),
      { seed: 2, numRuns: 100 },
    )
  })

  it('agrees with the definition on lattices full of duplicates and lines', () => {
    const lattice = fc
      .tuple(fc.nat(14), fc.nat(14))
      .chain(([width, height]) => fc.array(fc.tuple(fc.nat(width), fc.nat(height)), { maxLength: 150, size: 'max' }))
    fc.assert(
      fc.property(lattice, (points) => {
        const onion = peel(points)
        expect([...onion.peel]).toEqual(peelsByDefinition(points))
        // No site of the same or a deeper peel lies further outward.
        points.forEach(([x, y], site) => {
          const [dx, dy] = [Math.cos(onion.outward[site]), Math.sin(onion.outward[site])]
          const inner = points.filter((_, other) => onion.peel[other] >= onion.peel[site])
          expect(Math.max(...inner.map((other) => (other[0] - x) * dx + (other[1] - y) * dy))).toBeLessThan(1e-9)
        })
      }),
      { seed: 1, numRuns: 150 },
    )
  })
})
