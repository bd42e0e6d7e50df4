import fc from 'fast-check'
import { expect, it } from 'vitest'
import { clipToBox } from '../../../src/shared/geo/clip-to-box'
import type { Box } from '../../../src/shared/geo/geometry'
import { covers, partsOf, points, rectangle, shapes } from './shapes'

const BOX: Box = [0, 0, 10, 10]

it('keeps each row, with no parts for a feature outside', () => {
  const clipped = clipToBox(
    points([
      [-1, 5],
      [5, 5],
      [NaN, NaN],
    ]).geometry,
    BOX,
  )
  expect([0, 1, 2].map((feature) => partsOf(clipped, feature))).toEqual([[], [[5, 5]], []])
})

it('breaks a line where it leaves the box', () => {
  const line = shapes('line', [[[-5, 2, 15, 2, 15, 8, 5, 8]]]).geometry
  expect(partsOf(clipToBox(line, BOX))).toEqual([
    [0, 2, 10, 2],
    [10, 8, 5, 8],
  ])
})

it('drops a ring that only goes round a corner of the box', () => {
  const hook = shapes('polygon', [[[-5, -5, 20, -5, 20, -1, -1, -1, -1, 20, -5, 20, -5, -5]]]).geometry
  expect(partsOf(clipToBox(hook, BOX))).toEqual([])
})

it('covers the same part of the box as the polygon did', () => {
  const ring = fc.array(fc.integer({ min: -20, max: 30 }), { minLength: 12, maxLength: 12 })
  fc.assert(
    fc.property(ring, fc.nat(9), fc.nat(9), (xy, x, y) => {
      const { geometry } = shapes('polygon', [[rectangle(-21, -21, 31, 31), [...xy, xy[0], xy[1]]]])
      const probe = [x + Math.SQRT1_2, y + 1 / Math.PI]
      expect(covers(clipToBox(geometry, BOX), probe)).toBe(covers(geometry, probe))
    }),
    { seed: 1, numRuns: 300 },
  )
})
