import { expect, test } from 'vitest'
import { WGS84 } from '../../../src/shared/geo/crs'
import { denseExtent } from '../../../src/shared/geo/dense-extent'
import { GeometryBuilder, type GeometryKind } from '../../../src/shared/geo/geometry'
import type { Shapes } from '../../../src/shared/geo/lon-lat'

function shapes(kind: GeometryKind, parts: number[][]): Shapes {
  const builder = new GeometryBuilder(kind)
  for (const part of parts) {
    builder.addPart(part)
    builder.endFeature()
  }
  return { name: kind, geometry: builder.finish(), crs: WGS84 }
}

/** 41 by 41 points over one degree. */
const town = (west: number, south: number): number[][] =>
  Array.from({ length: 41 * 41 }, (_, i) => [west + (i % 41) / 40, south + Math.floor(i / 41) / 40])

test('a long river and a few far points do not widen the box', () => {
  const river = shapes('line', [[5, 50.5, 10.5, 50.5, 20, 40]])
  const points = shapes('point', [...town(10, 50), [12, 50.2], [10.5, 47], [9.5, 50]])
  expect(denseExtent([river, points])).toEqual([10, 50, 11, 51])
})

test('a thinly settled edge is kept', () => {
  const farms = [1, 2, 3, 4, 5].map((step) => [11 + step / 64, 50.5])
  expect(denseExtent([shapes('point', [...town(10, 50), ...farms])])).toEqual([10, 50, 11 + 5 / 64, 51])
})

test('a few features are framed whole, and none give no box', () => {
  expect(denseExtent([shapes('line', [[1, 2, 3, 4]])])).toEqual([1, 2, 3, 4])
  expect(denseExtent([shapes('line', [])])).toBeNull()
})

test('data across 180° gives one box', () => {
  const points = town(179.5, -17).map(([x, y]) => [x > 180 ? x - 360 : x, y])
  expect(denseExtent([shapes('point', points)])).toEqual([179.5, -17, 180.5, -16])
})
