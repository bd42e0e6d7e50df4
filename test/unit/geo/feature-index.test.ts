import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Random } from '../../../src/shared/engine/random'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import { WGS84, type SourceCrs } from '../../../src/shared/geo/crs'
import { resolveCrs } from '../../../src/shared/geo/crs/definition'
import { projectionOf } from '../../../src/shared/geo/crs/projection'
import { FeatureIndex } from '../../../src/shared/geo/feature-index'
import { featureCount, type Box, type GeometryKind, type Point } from '../../../src/shared/geo/geometry'
import { projectLayer } from '../../../src/shared/geo/project-layer'
import { partsOf, points, rectangle, shapes } from './shapes'

const crsOf = (code: string): SourceCrs =>
  code === 'EPSG:4326' ? WGS84 : { name: code, code, definition: resolveCrs(code).definitionAt() }

/** Features of many sizes, scattered over a lon/lat box and stored in a coordinate system. */
function scatter(kind: GeometryKind, crs: SourceCrs, [west, south, east, north]: Box): number[][][] {
  const random = new Random(1)
  const projection = projectionOf(crs.definition!)!
  const stored = (lon: number, lat: number): Point => {
    const position: Point = [lon > 180 ? lon - 360 : lon, Math.max(-89.9, Math.min(89.9, lat))]
    projection.forward(position)
    projection.axes.fromMap(position)
    return position
  }
  return Array.from({ length: kind === 'point' ? 6000 : 1500 }, (_, row) => {
    const [lon, lat] = [west + random.next() * (east - west), south + random.next() * (north - south)]
    const size = (Math.min(east - west, north - south) / 8) * random.next() ** 8
    const ring = rectangle(lon, lat, lon + size, lat + size)
    const xy = ring.flatMap((_, at) => (at % 2 ? [] : stored(ring[at], ring[at + 1])))
    return row % 97 === 0 ? [] : [xy.slice(0, { point: 2, line: 8, polygon: 10 }[kind])]
  })
}

const CASES: [code: string, extent: Box][] = [
  ['EPSG:4326', [-180, -85, 180, 85]],
  ['EPSG:4326', [170, -20, 190, -10]],
  ['EPSG:3857', [-170, -60, 170, 70]],
  ['EPSG:27700', [-6, 50, 1, 58]],
  ['EPSG:5513', [13, 48.6, 18, 51]],
  ['EPSG:3031', [-180, -89, 180, -65]],
]

describe.each<GeometryKind>(['point', 'line', 'polygon'])('a large %s layer', (kind) => {
  it.each(CASES)('in %s over %j is projected as its features are in small layers', (code, extent) => {
    const crs = crsOf(code)
    const features = scatter(kind, crs, extent)
    const whole = shapes(kind, features, crs)
    const BATCH = 500
    const batches = Array.from({ length: features.length / BATCH }, (_, batch) =>
      shapes(kind, features.slice(batch * BATCH, (batch + 1) * BATCH), crs),
    )
    const [width, height] = [extent[2] - extent[0], extent[3] - extent[1]]
    let shown = 0
    for (const [across, up] of [
      [0, 0],
      [0.45, 0.5],
      [0.9, 0.9],
    ]) {
      const [west, south] = [extent[0] + across * width, extent[1] + up * height]
      for (const sheetCrs of [undefined, code]) {
        const sheet = chooseSheet([], { bbox: [west, south, west + width / 10, south + height / 10], crs: sheetCrs })
        const page = projectLayer(whole, sheet)
        const expected = batches.map((batch) => projectLayer(batch, sheet))
        expect(featureCount(page)).toBe(features.length)
        expect(JSON.stringify(features.map((_, row) => partsOf(page, row)))).toBe(
          JSON.stringify(features.map((_, row) => partsOf(expected[Math.floor(row / BATCH)], row % BATCH))),
        )
        shown += page.partIsHole.length
      }
    }
    expect(shown).toBeGreaterThan(20)
  })
})

describe('a small frame on a large layer', () => {
  it('does not put the rest on the globe', () => {
    const crs = crsOf('EPSG:27700')
    const layer = shapes('polygon', scatter('polygon', crs, [-6, 50, 1, 58]), crs)
    const page = projectLayer(layer, chooseSheet([], { bbox: [-2, 52, -1.5, 52.5], crs: 'EPSG:3857' }))
    expect(page.partIsHole.length).toBeGreaterThan(0)
    expect(Object.keys(Reflect.get(layer, 'derived'))).toEqual(['bounds', 'index'])
  })

  it('shows a line over 180° and a ring round the pole, though it is outside their bounds', () => {
    const others = scatter('line', WGS84, [0, 0, 10, 10])
    const line = shapes('line', [[[170, 10, -170, 10]], ...others])
    expect(partsOf(projectLayer(line, chooseSheet([], { bbox: [177, 9, 179, 11] })))).toHaveLength(1)
    const cap = shapes('polygon', [
      [[0, -70, 120, -70, -120, -70, 0, -70]],
      ...scatter('polygon', WGS84, [0, 0, 10, 10]),
    ])
    expect(partsOf(projectLayer(cap, chooseSheet([], { bbox: [10, -81, 12, -80] })))).toHaveLength(1)
  })
})

describe('the index', () => {
  it('finds the same rows before and after it has built its tree', () => {
    const random = new Random(2)
    const positions = Array.from({ length: 300 }, () => [
      Math.floor(20 * random.next()),
      Math.floor(20 * random.next()),
    ])
    const index = new FeatureIndex(points(positions).geometry, Infinity)
    fc.assert(
      fc.property(fc.nat(20), fc.nat(20), fc.nat(9), (x0, y0, size) => {
        const inside = positions.flatMap(([x, y], row) =>
          x >= x0 && x <= x0 + size && y >= y0 && y <= y0 + size ? row : [],
        )
        expect([...index.rowsIn([x0, y0, x0 + size, y0 + size])]).toEqual(inside)
      }),
      { seed: 1, numRuns: 120 },
    )
  })
})
