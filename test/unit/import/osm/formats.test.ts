import { mkdirSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { sourceFiles } from '../../../../src/main/import/file-types'
import { readSources } from '../../../../src/main/import/read-sources'
import { UserError } from '../../../../src/shared/user-error'
import { scratchFolder } from '../../../support/scratch-folder'
import { dataBlob, headerBlob, ringOf, type TestElement, TestMap, writePbf, writeXml } from '../../../support/write-osm'
import { refusal, shapesOf, writeFiles } from '../reading'
import { allWarnings, columnOf, contentOf, readFile, tablesAt } from './extracts'

function town(): TestMap {
  const map = new TestMap()
  map.node(-8.611, 41.1445, { place: 'city', name: 'Porto', 'name:ru': 'Порту' })
  map.way([-8.62, 41.14, -8.61, 41.141, -8.6, 41.14], { highway: 'primary', name: 'Rua <A> & "B"' })
  map.way(ringOf(-8.615, 41.142, -8.614, 41.143), { building: 'church' })
  const [outer, inner] = [map.way(ringOf(-8.63, 41.13, -8.62, 41.135)), map.way(ringOf(-8.626, 41.131, -8.625, 41.132))]
  map.relation({ type: 'multipolygon', natural: 'water' }, outer, [inner, 'inner'])
  return map
}
const { elements, nodes, ways, relations } = town()
const located = ways.map((way) => ({
  ...way,
  xy: way.nodes.map((id) => nodes.find((node) => node.id === id)!).flatMap(({ x, y }) => [x, y]),
}))
const onWays = [nodes[0], ...located, ...relations]

test('an extract opens as named tables in WGS 84, with its credit', async () => {
  const tables = await readFile(writePbf(elements))
  expect(Object.keys(tables)).toEqual(['water_a', 'buildings_a', 'roads', 'places'])
  expect(shapesOf(tables.places)).toEqual([{ type: 'Point', coordinates: [-8.611, 41.1445] }])
  expect(columnOf(tables.roads, 'name')).toEqual(['Rua <A> & "B"'])
  expect(columnOf(tables.places, 'name:ru')).toEqual(['Порту'])
  expect(tables.roads).toMatchObject({ crs: { code: 'EPSG:4326' }, credit: '© OpenStreetMap contributors' })
  expect(allWarnings(tables)).toBe('')
})

test.each<[string, string | Buffer]>([
  ['XML', writeXml(elements)],
  ['XML in UTF-16', Buffer.from(`\ufeff${writeXml(elements).replace('UTF-8', 'UTF-16')}`, 'utf16le')],
  ['XML backwards', writeXml([...elements].reverse())],
  ['XML with positions on its ways', writeXml(onWays)],
  ['raw blobs', writePbf(elements, { blobField: 1 })],
  ['plain nodes', writePbf(elements, { hasPlainNodes: true })],
  ['a block for each element', writePbf(elements, { perBlock: 1 })],
  ['another granularity and an offset', writePbf(elements, { granularity: 1000, offset: -3e9 })],
  ['blocks backwards', writePbf([...elements].reverse(), { perBlock: 3 })],
  ['LocationsOnWays', writePbf(onWays, { features: ['LocationsOnWays'] })],
])('%s gives the same tables, whole and in a box', async (_, content) => {
  for (const within of [undefined, [-8.621, 41.134, -8.605, 41.141] as [number, number, number, number]])
    expect(contentOf(await readFile(content, { within }))).toEqual(
      contentOf(await readFile(writePbf(elements), { within })),
    )
})

describe.each([
  ['XML', (all: TestElement[]) => writeXml(all)],
  ['PBF', (all: TestElement[]) => writePbf(all, { perBlock: 2, features: ['HistoricalInformation'] })],
])('in %s', (_, write) => {
  test('ids may be negative, or beyond 32 bits', async () => {
    const { roads } = await readFile(
      write([
        { id: -1, x: 1, y: 2 },
        { id: -2, x: 3, y: 4 },
        { id: 13e9, x: 5, y: 6 },
        { id: -7, nodes: [-2, 13e9, -1], tags: { highway: 'path' } },
      ]),
    )
    expect(columnOf(roads, 'osm_id')).toEqual(['-7'])
    expect([...roads.geometry.coordinates]).toEqual([3, 4, 5, 6, 1, 2])
  })

  test('only the last version counts, and a deleted one is gone', async () => {
    const tables = await readFile(
      write([
        { id: 1, x: 0, y: 0 },
        { id: 2, x: 9, y: 9 },
        { id: 2, x: 1, y: 1 },
        { id: 3, x: 2, y: 2, tags: { place: 'town' } },
        { id: 3, x: 2, y: 2, isDeleted: true },
        { id: 1, nodes: [1, 2], tags: { highway: 'path', name: 'Old' } },
        { id: 1, nodes: [1, 2], tags: { highway: 'path', name: 'New' } },
        { id: 2, nodes: [1, 2], tags: { railway: 'rail' } },
        { id: 2, nodes: [], isDeleted: true },
        { id: 1, members: [[1, '']], tags: { type: 'route', route: 'hiking' } },
        { id: 1, members: [], isDeleted: true },
      ]),
    )
    expect(Object.keys(tables)).toEqual(['roads'])
    expect(columnOf(tables.roads, 'name')).toEqual(['New'])
    expect([...tables.roads.geometry.coordinates]).toEqual([0, 0, 1, 1])
  })
})

test('what an editor has marked for deletion is gone', async () => {
  const xml = writeXml(elements).replace(`<way id="${ways[0].id}"`, '$& action="delete"')
  expect(await readFile(xml)).not.toHaveProperty('roads')
})

test("Overpass's relations may carry their members' positions", async () => {
  const member = (ref: number, xy: number[]) =>
    `<member type="way" ref="${ref}" role="outer">${[0, 2, 4].map((i) => `<nd lon="${xy[i]}" lat="${xy[i + 1]}"/>`).join('')}</member>`
  const members = member(1, [0, 0, 1, 0, 1, 1]) + member(2, [1, 1, 0, 1, 0, 0])
  const tags = '<tag k="type" v="multipolygon"/><tag k="leisure" v="garden"/>'
  const { landuse_a } = await readFile(`<osm><relation id="1">${members}${tags}</relation></osm>`)
  expect([...landuse_a.geometry.coordinates]).toEqual(ringOf(0, 0, 1, 1))
})

test('a line is not drawn across its missing nodes, and an area that lacks one is left out', async () => {
  const map = new TestMap()
  map.way([0, 0, 1, 0, 2, 5, 3, 0, 4, 0], { highway: 'path', name: 'Ridge Way' })
  map.way(ringOf(2, 4, 3, 5), { building: 'yes', name: 'Hut' })
  map.removeNodes(({ x, y }) => x === 2 && y === 5)
  const tables = await readFile(writePbf(map.elements))
  expect(Object.keys(tables)).toEqual(['roads'])
  expect([...tables.roads.geometry.coordinates]).toEqual([0, 0, 1, 0, 3, 0, 4, 0])
  expect([...tables.roads.geometry.partStarts]).toEqual([0, 2, 4])
  expect(allWarnings(tables)).toMatch(/outline of 1 area \(Hut\).*\n.*nodes of 1 line \(Ridge Way\)/)
})

test.each<[string | Buffer, RegExp]>([
  [writePbf(elements, { features: ['Sorcery'] }), /needs the feature "Sorcery".*osmium cat/],
  [writePbf(elements, { blobField: 7 }), /packed with Zstandard.*osmium cat/],
  [Buffer.concat([headerBlob({}), dataBlob(elements, { blobField: 6 })]), /packed with LZ4/],
  [Buffer.from('a vector tile, or anything else'), /not an OpenStreetMap extract/],
  [Buffer.alloc(0), /not an OpenStreetMap extract/],
  [writePbf([]), /has no roads, buildings/],
  ['<html><body>Too many requests</body></html>', /XML, but not OpenStreetMap/],
  ['<osmChange version="0.6"/>', /holds changes/],
  [
    '<!DOCTYPE osm [<!ENTITY a "Town">]><osm><node id="1" lat="1" lon="1"><tag k="name" v="&a;"/></node></osm>',
    /DOCTYPE/,
  ],
  [Buffer.from(writeXml(elements).replace('Porto', 'Pôrto'), 'latin1'), /not utf-8/],
  [`<osm>${'<a>'.repeat(100)}`, /nested deeper/],
])('refusal %#', async (content, message) => {
  expect(await refusal(readFile(content))).toMatch(message)
})

test('a file over the limit is refused unread', async () => {
  const path = writeFiles({ 'planet.osm.pbf': '' })
  truncateSync(path, 6e9)
  expect(await refusal(tablesAt(path))).toMatch(/is 6 GB, over the limit of 5 GB/)
})

describe('damage', () => {
  const pbf = writePbf(elements, { perBlock: 1 })
  const xml = writeXml(elements)

  test.each<[string | Buffer, RegExp]>([
    [pbf.subarray(0, -5), /is cut off/],
    [xml.slice(0, -40), /is cut off/],
    [xml.replace('<relation', '<<relation'), /damaged at line 23/],
    [Buffer.concat([pbf.subarray(0, -9), Buffer.alloc(9)]), /some of its blocks could not be read/],
    [xml.replace('</osm>', '<remark>runtime error: Query timed out</remark></osm>'), /may be incomplete/],
    [xml.replace('lat="41.1445"', 'lat="141"'), /no valid id or position/],
  ])('what is whole is read, with a warning (%#)', async (content, warning) => {
    const tables = await readFile(content)
    expect(columnOf(tables.roads, 'fclass')).toEqual(['primary'])
    expect(allWarnings(tables)).toMatch(warning)
  })

  test('a file that ends after its nodes is suspect', async () => {
    expect(allWarnings(await readFile(writePbf(nodes)))).toMatch(/no ways, and may be cut off/)
  })

  test('a changed byte gives tables or a refusal, and never a crash', async () => {
    const raw = writePbf(elements, { blobField: 1, perBlock: 9, bounds: [-8.63, 41.13, -8.6, 41.15] })
    await fc.assert(
      fc.asyncProperty(fc.nat(raw.length - 1), fc.nat(255), async (at, byte) => {
        const changed = Buffer.from(raw).fill(byte, at, at + 1)
        await readFile(changed).catch((error) => expect(error).toBeInstanceOf(UserError))
      }),
      { seed: 1, numRuns: 200 },
    )
  })
})

test('progress only rises, and ends at 1', async () => {
  const steps: number[] = []
  const path = writeFiles({ 'town.osm.pbf': writePbf(elements, { perBlock: 2 }) })
  await readSources({ path, overview: true }, { onProgress: (fraction) => steps.push(fraction) })
  expect(steps.length).toBeGreaterThan(10)
  expect(steps).toEqual([...steps].sort((a, b) => a - b))
  expect(steps.at(-1)).toBe(1)
})

test('one table can be read alone, from a file or from a zip', async () => {
  expect(Object.keys(await readFile(writePbf(elements), { member: 'roads' }))).toEqual(['roads'])
  const zip = writeFiles({ 'town.zip': zipSync({ 'town.osm.pbf': writePbf(elements) }) })
  expect(Object.keys(await tablesAt(zip, { member: 'town.osm.pbf|places' }))).toEqual(['places'])
})

describe('a folder', () => {
  const files = {
    'towns.csv': 'osm_id,fclass,name,lon,lat\n1,city,Porto,-8.6,41.1\n',
    'wells.csv': 'name,lon,lat\nOld well,-8.6,41.1\n',
    'README.txt': 'Notes',
    'map.pdf': '',
    '.hidden.csv': 'name,lon,lat\nA,1,1\n',
  }

  test('opens as a zip of it would, and each member opens again', async () => {
    const path = dirname(writeFiles(files))
    mkdirSync(join(path, 'more'))
    writeFileSync(join(path, 'more', 'one.osm'), writeXml([nodes[0]]))
    const layers = await readSources({ path })
    expect(layers.map(({ source }) => source.member?.split('|')[0])).toEqual(['more/one.osm', 'towns.csv', 'wells.csv'])
    for (const { source } of layers) expect((await readSources(source)).map((one) => one.source)).toEqual([source])
    expect(layers.map(({ dataset }) => dataset.credit !== undefined)).toEqual([true, true, false])
  })

  test('is watched through its data files', () => {
    const path = dirname(writeFiles(files))
    expect(sourceFiles({ path })).toEqual(['README.txt', 'towns.csv', 'wells.csv'].map((name) => join(path, name)))
  })

  test('without data is refused', async () => {
    expect(await refusal(readSources({ path: scratchFolder() }))).toMatch(/holds no shapefile/)
  })
})
