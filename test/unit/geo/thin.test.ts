import fc from 'fast-check'
import { expect, it } from 'vitest'
import { thin, THINNING } from '../../../src/shared/geo/thin'
import { GeometryBuilder, partOf } from '../../../src/shared/geo/geometry'

function geometryOf(kind, parts) {
  const builder = new GeometryBuilder(kind)
  for (const points of parts) {
    builder.addPart((kind === 'polygon' ? [...points, points[0]] : points).flat())
    builder.endFeature()
  }
  return builder.finish()
}

const pointsOf = (geometry, part) => [...partOf(geometry, part)].flatMap((x, i, xy) => (i % 2 ? [] : [[x, xy[i + 1]]]))
const rotated = (points, by) => points.map((_, i) => points[(i + by) % points.length])
const distinct = (points) => [...new Set(points.map(String))].sort()

// In hundredths of a point, so that many vertices are equally far from a chord.
const wobbles = fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 20, maxLength: 120 })
const borderOf = (steps) => steps.map((step, i) => [50 + step / 100, 10 + i / 4])

it('leaves two neighbours the same border, wherever their rings start', () => {
  fc.assert(
    fc.property(wobbles, fc.nat(), fc.nat(), (steps, a, b) => {
      const border = borderOf(steps)
      const bottom = border.at(-1)[1]
      // The western area runs straight on where its neighbour turns away.
      const west = rotated([[0, 0], [50, 0], ...border, [50, bottom + 9], [0, bottom + 9]], a)
      const east = rotated([[99, 10], [99, bottom], ...border.toReversed()], b)
      const thinned = thin(geometryOf('polygon', [west, east]))
      const onBorder = (part) =>
        distinct(pointsOf(thinned, part).filter(([x, y]) => x > 1 && x < 98 && y >= 10 && y <= bottom))
      expect(onBorder(0)).toEqual(onBorder(1))
    }),
    { seed: 1 },
  )
})

it('leaves an enclave the same as the hole that it fills', () => {
  fc.assert(
    fc.property(wobbles, fc.nat(), (steps, start) => {
      const ring = steps.map((step, i) => {
        const [angle, radius] = [(2 * Math.PI * i) / steps.length, 2 + step / 100]
        return [50 + radius * Math.cos(angle), 50 + radius * Math.sin(angle)]
      })
      const thinned = thin(geometryOf('polygon', [ring, rotated(ring.toReversed(), start)]))
      expect(distinct(pointsOf(thinned, 0))).toEqual(distinct(pointsOf(thinned, 1)))
    }),
    { seed: 1 },
  )
})

it('keeps the ends of a line, and strays no further than a press can show', () => {
  fc.assert(
    fc.property(wobbles, (steps) => {
      const line = borderOf(steps)
      const kept = pointsOf(thin(geometryOf('line', [line])), 0)
      expect([kept[0], kept.at(-1)]).toEqual([line[0], line.at(-1)])
      for (const [x, y] of line.slice(1)) {
        const next = kept.findIndex((point) => point[1] >= y)
        const [[x0, y0], [x1, y1]] = [kept[next - 1], kept[next]]
        const distance = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0)
        expect(distance).toBeLessThanOrEqual(THINNING + 1e-9)
      }
    }),
    { seed: 1 },
  )
})

it('drops what adds nothing, but not a speck of an island', () => {
  const side = Array.from({ length: 1000 }, (_, i) => [i / 10, (i % 2) / 100])
  const speck = [
    [200, 0],
    [200.01, 0],
    [200, 0.01],
  ]
  const thinned = thin(geometryOf('polygon', [[...side, [50, 50]], speck]))
  expect([pointsOf(thinned, 0).length, distinct(pointsOf(thinned, 1)).length]).toEqual([4, 2])
})
