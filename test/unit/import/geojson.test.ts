import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { readSources } from '../../../src/main/import/read-sources'
import { placeFeatures } from '../../support/write-shapefile'
import { placesOf, read, refusal, shapesOf, TOWNS, warningsOf, writeFiles } from './reading'

const features = placeFeatures(TOWNS).map((feature) => ({ type: 'Feature', ...feature }))
const collection = (features: object[], more = {}) =>
  JSON.stringify({ type: 'FeatureCollection', features, ...more }, null, 1)
const PLAIN = collection(features)
const readJson = (content: string | Buffer) => read({ 'towns.geojson': content })
const point = { type: 'Point', coordinates: [1, 2] }

test.each(
  Object.entries({
    'a collection': PLAIN,
    'a byte-order mark': `\ufeff${PLAIN}`,
    'UTF-16': iconv.encode(PLAIN, 'utf-16le', { addBOM: true }),
    'a bare array': JSON.stringify(features),
    'a feature to a line': features.map((feature) => `\x1e${JSON.stringify(feature)}\r\n`).join(''),
    'heights and a box': collection(
      features.map((f) => ({
        ...f,
        geometry: { ...point, coordinates: [...(f.geometry as typeof point).coordinates, 400] },
      })),
      { bbox: [0, 0, 1, 1] },
    ),
    'other members that hold features': JSON.stringify({
      note: { features: [features[0]] },
      title: '"features":[',
      features,
    }),
    'coordinates in quotation marks': PLAIN.replace(/\d+\.\d+/g, '"$&"'),
    'a comma too many': PLAIN.replace(/\}\s*\]/, '},]'),
  }),
)('%s', async (_, content) => {
  const dataset = await readJson(content)
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(dataset).toMatchObject({ crs: { code: 'EPSG:4326' }, notices: [] })
})

test('one feature or one geometry is a layer', async () => {
  expect(placesOf(await readJson(JSON.stringify(features[0])))).toEqual([TOWNS[0]])
  expect(shapesOf(await readJson(JSON.stringify(point)))).toEqual([point])
})

test('a legacy code page is guessed, and called a guess', async () => {
  const dataset = await readJson(iconv.encode(PLAIN, 'windows-1252'))
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(dataset.encoding!.guessed).toBe(true)
})

test('properties of any kind, in any features', async () => {
  const rows = ['{"__proto__":"a","n":1,"mixed":1,"tags":{"x":[1]}}', 'null', '{"n":NaN,"mixed":"NaN","on":true}']
  const list = rows.map(
    (row, id) => `{"type":"Feature","id":${id},"geometry":${JSON.stringify(point)},"properties":${row}}`,
  )
  expect((await readJson(`[${list}]`)).fields).toEqual([
    { name: '__proto__', type: 'text', values: ['a', null, null] },
    { name: 'n', type: 'number', values: [1, null, null] },
    { name: 'mixed', type: 'text', values: ['1', null, 'NaN'] },
    { name: 'tags', type: 'text', values: ['{"x":[1]}', null, null] },
    { name: 'id', type: 'number', values: [0, 1, 2] },
    { name: 'on', type: 'boolean', values: [null, null, true] },
  ])
})

test('mixed shapes make a layer of each kind, with their own rows', async () => {
  const line = {
    type: 'LineString',
    coordinates: [
      [0, 0],
      [1, 1],
    ],
  }
  const shapes = {
    river: line,
    town: point,
    nothing: null,
    both: { type: 'GeometryCollection', geometries: [point, line] },
  }
  const content = collection(
    Object.entries(shapes).map(([name, geometry]) => ({ type: 'Feature', geometry, properties: { name } })),
  )
  const layers = await readSources({ path: writeFiles({ 'map.json': content }) })
  expect(layers.map(({ dataset }) => [dataset.name, dataset.fields[0].values, shapesOf(dataset)])).toEqual([
    ['map lines', ['river', 'both'], [line, line]],
    ['map points', ['town', 'nothing', 'both'], [point, null, point]],
  ])
  expect(await readSources(layers[0].source)).toEqual([layers[0]])
})

test.each([
  [{ type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } }, 'EPSG:27700'],
  [{ type: 'name', properties: { name: 'http://www.opengis.net/def/crs/EPSG/0/3857' } }, 'EPSG:3857'],
  [{ type: 'EPSG', properties: { code: 27700 } }, 'EPSG:27700'],
  [{ type: 'link', properties: { href: 'towns.prj' } }, null],
])('the system %j is %s', async (crs, code) => {
  const content = collection([{ type: 'Feature', geometry: { ...point, coordinates: [530000, 180000] } }], { crs })
  expect((await readJson(content)).crs.code).toBe(code)
})

test('metres without a system are not drawn as degrees', async () => {
  const dataset = await readJson(JSON.stringify({ ...point, coordinates: [530000, 180000] }))
  expect(dataset.crs.definition).toBeNull()
  expect(warningsOf(dataset)).toMatch('--source-crs')
})

test('a file that is cut off gives its whole features, and says how many', async () => {
  const dataset = await readJson(PLAIN.slice(0, PLAIN.indexOf('Neuch')))
  expect(placesOf(dataset)).toEqual(TOWNS.slice(0, 2))
  expect(warningsOf(dataset)).toMatch(/^towns.geojson is cut off.* only 2 features could be read/)
})

test.each(['"6,14"', 'six', '[6.14]'])('a longitude of %s costs only its own feature', async (longitude) => {
  const dataset = await readJson(PLAIN.replace('6.14', longitude))
  expect(placesOf(dataset)).toEqual([TOWNS[0], TOWNS[2]])
  expect(warningsOf(dataset)).toMatch('1 feature could not be read, the first on line 17')
})

test.each([
  ['a whole feature', JSON.stringify(features[1])],
  ['the end of one name and the start of the next', /ève.*Neu/],
])('zero bytes in place of %s are reported', async (_, lost) => {
  expect(warningsOf(await readJson(JSON.stringify(features).replace(lost, '\0'.repeat(9))))).toMatch(
    /could (not )?be read/,
  )
})

test.each([
  ['', 'is empty'],
  [collection([]), 'is empty'],
  ['<html>', 'is not JSON'],
  ['{"name":"shallot"}', 'has no GeoJSON features'],
  ['{"type":"Topology","objects":{}}', 'TopoJSON'],
  ['{"features":[{"attributes":{},"geometry":{"x":1,"y":2}}]}', 'Esri JSON'],
  ['['.repeat(1e5), 'limit of 64 levels'],
])('refusal %#', async (content, cause) => {
  expect(await refusal(readJson(content))).toMatch(cause)
})

test.each([
  [{ name: 'urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783' }, [534498, 5684971], 'EPSG:25832'],
  [{ name: 'urn:ogc:def:crs:EPSG::5555' }, [534498, 5684971], 'EPSG:25832'],
  [{ href: 'https://spatialreference.org/ref/epsg/25832/proj4/' }, [534498, 5684971], 'EPSG:25832'],
  [{ name: 'urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::3855' }, [9.5, 51.3], 'EPSG:4326'],
  [{ name: 'http://www.opengis.net/def/crs/OGC/0/CRS84h' }, [9.5, 51.3], 'EPSG:4326'],
  [{ name: 'urn:ogc:def:crs:EPSG::4937' }, [9.5, 51.3], 'EPSG:4258'],
])('the system %j gives its horizontal part', async (properties, xy, code) => {
  const features = [{ type: 'Feature', geometry: { type: 'Point', coordinates: [...xy, 166] } }]
  const dataset = await readJson(JSON.stringify({ type: 'FeatureCollection', crs: { properties }, features }))
  expect(dataset).toMatchObject({ crs: { code }, notices: [] })
})

test('the zero bytes that pad a name are dropped', async () => {
  const feature = {
    type: 'Feature',
    properties: { name: 'Bern\0\0' },
    geometry: { type: 'Point', coordinates: [7, 47] },
  }
  expect((await readJson(JSON.stringify(feature))).fields[0].values).toEqual(['Bern'])
})
