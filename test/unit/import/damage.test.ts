import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { readSources } from '../../../src/main/import/read-sources'
import type { Dataset } from '../../../src/shared/data/dataset'
import { featureCount } from '../../../src/shared/geo/geometry'
import { UserError } from '../../../src/shared/user-error'
import { encodeShapefile, type TestFeature } from '../../support/write-shapefile'
import { named, read, refusal, shapesOf, writeFiles } from './reading'
import { writeGeoPackage } from './write-geopackage'

const RUNS = Number(process.env.DAMAGE_RUNS ?? 120)

const square = (x: number, size: number) => [
  [x, x],
  [x, x + size],
  [x + size, x + size],
  [x + size, x],
  [x, x],
]
const NAMES = ['Zürich', 'Genève', 'Bern', 'Basel', 'Thun', 'Chur']
const areas = NAMES.map((name, i): TestFeature => ({
  geometry: { type: 'Polygon', coordinates: [square(10 * i, 9), square(10 * i + 1, 2)] },
  properties: { name, size: i },
}))
const points = areas.map((area, i): TestFeature => ({ ...area, geometry: { type: 'Point', coordinates: [i, 47] } }))
const wkt = (rings: number[][][]) => `"POLYGON (${rings.map((ring) => `(${ring.map((xy) => xy.join(' '))})`)})"`

/** For each format: its files, the one to open first, and the one to damage. */
const FORMATS: Record<string, () => [files: Record<string, Buffer>, target: string]> = {
  'the .shp of polygons': () => [named('a', encodeShapefile(areas)), 'a.shp'],
  'the .shp of points, without an index': () => {
    const { shp, dbf, prj } = encodeShapefile(points, { dimension: 'z' })
    return [named('a', { shp, dbf, prj }), 'a.shp']
  },
  'the .shx': () => [named('a', encodeShapefile(areas)), 'a.shx'],
  'the .dbf': () => [named('a', encodeShapefile(points)), 'a.dbf'],
  'the .prj': () => [named('a', encodeShapefile(points)), 'a.prj'],
  'a zip': () => [
    { 'a.zip': Buffer.from(zipSync(named('a', encodeShapefile(areas)), { mtime: '2020-01-01' })) },
    'a.zip',
  ],
  GeoJSON: () => {
    const features = areas.map((area) => ({ type: 'Feature', ...area }))
    return [{ 'a.geojson': Buffer.from(JSON.stringify({ type: 'FeatureCollection', features })) }, 'a.geojson']
  },
  CSV: () => [
    { 'a.csv': Buffer.from(`lon;lat;name\r\n${NAMES.map((name, i) => `${i},5;47;"${name}"\r\n`).join('')}`) },
    'a.csv',
  ],
  'a GeoPackage': () => {
    const rows = NAMES.map((name, i) => `${wkt([square(10 * i, 9)])},${name}\n`)
    return [{ 'a.gpkg': readFileSync(writeGeoPackage({ a: `WKT,name\n${rows.join('')}` })) }, 'a.gpkg']
  },
}

const damage = fc.oneof(
  fc.record({ kind: fc.constant('cut' as const), at: fc.noBias(fc.nat()) }),
  fc.record({
    kind: fc.constantFrom('overwrite' as const, 'overwrite' as const, 'insert' as const, 'remove' as const),
    at: fc.noBias(fc.nat()),
    bytes: fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 8 }),
      fc.constantFrom(Buffer.alloc(4, 0xff), Buffer.alloc(4, 0x7f), Buffer.alloc(40)),
    ),
  }),
)

function expectSound({ geometry, fields }: Dataset) {
  const { coordinates, partStarts, featureStarts, partIsHole } = geometry
  expect(coordinates.every(Number.isFinite)).toBe(true)
  expect([partStarts.at(-1), featureStarts.at(-1)]).toEqual([coordinates.length / 2, partIsHole.length])
  for (const { values } of fields)
    expect(values.filter((value) => value !== undefined)).toHaveLength(featureCount(geometry))
  // Nothing may grow out of a false count.
  expect(coordinates.length + featureCount(geometry)).toBeLessThan(1000)
}

test.each(Object.keys(FORMATS))(
  'damage to %s gives sound data or a refusal, and no feature is lost silently',
  async (format) => {
    const [files, target] = FORMATS[format]()
    const path = writeFiles(files)
    const [{ dataset: whole }] = await readSources({ path })
    expect(whole.notices).toEqual([])
    const original = files[target]
    // Most of a database is blank.
    const used = [...original.keys()].filter((at) => original.length < 1e4 || original[at] !== 0)
    let noticed = 0

    const property = fc.asyncProperty(damage, async (change) => {
      const at = used[change.at % used.length]
      const [head, added] = [original.subarray(0, at), change.kind === 'cut' ? Buffer.alloc(0) : change.bytes]
      const tail = change.kind === 'cut' ? added : original.subarray(change.kind === 'insert' ? at : at + added.length)
      writeFileSync(
        join(dirname(path), target),
        Buffer.concat(change.kind === 'remove' ? [head, tail] : [head, added, tail]),
      )
      const layers = await readSources({ path }).catch((error) => {
        if (!(error instanceof UserError)) throw error
        expect(error.message).toMatch(/a\.\w+ .*; .*\.$/s)
        return null
      })
      layers?.forEach(({ dataset }) => expectSound(dataset))
      if (!layers || layers.some(({ dataset }) => dataset.notices.length > 0)) return void noticed++

      const [{ dataset }] = layers
      // A zip has checksums and an index can be rebuilt. Elsewhere a changed digit or letter cannot be known,
      // nor whole rows gone from a CSV, nor a row of a table marked as deleted.
      if (/zip|shx/.test(format) || (change.kind === 'cut' && !/CSV|prj/.test(format)))
        expect([shapesOf(dataset), dataset.fields]).toEqual([shapesOf(whole), whole.fields])
      else if (!/CSV|dbf/.test(format)) expect(featureCount(dataset.geometry)).toBe(NAMES.length)
    })
    await fc.assert(property, { seed: 6, numRuns: RUNS })
    if (format !== 'the .shx') expect(noticed).toBeGreaterThan(RUNS / 5)
  },
  300_000,
)

describe('past a limit, a file is refused', () => {
  test.each([
    ['a.shp', 2.1e9, 'a.shp is 2.1 GB, over the limit of 2 GB'],
    ['a.geojson', 6e8, 'a.geojson is 600 MB, over the limit of 500 MB'],
  ])('%s of %i bytes, unread', async (name, size, message) => {
    const path = writeFiles({ [name]: '' })
    truncateSync(path, size)
    expect(await refusal(readSources({ path }))).toMatch(message)
  })

  test('a table of too many rows', async () => {
    const { shp, dbf } = encodeShapefile([{ geometry: points[0].geometry }])
    dbf.writeUInt32LE(11e6, 4)
    expect(await refusal(read({ 'a.shp': shp, 'a.dbf': Buffer.concat([dbf], 12e6) }))).toMatch(
      'limit of 10,000,000 features',
    )
  })

  test('features that each bring a new field', async () => {
    const properties = Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`f${i}`, i]))
    const content = JSON.stringify({ type: 'Feature', geometry: points[0].geometry, properties })
    expect(await refusal(read({ 'a.geojson': content }))).toMatch('limit of 10,000 fields')
  })
})
