import { crc32 } from 'node:zlib'
import { zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { readSources } from '../../../src/main/import/read-sources'
import { encodeShapefile, placeFeatures } from '../../support/write-shapefile'
import { named, placesOf, read, refusal, TOWNS, warningsOf, writeFiles } from './reading'

const towns = encodeShapefile(placeFeatures(TOWNS))
const zip = (files: Record<string, Uint8Array>, level: 0 | 6 = 6) => Buffer.from(zipSync(files, { level }))
/** Where the list of files describes this one. */
const entryOf = (bytes: Buffer, name: string) => bytes.lastIndexOf(name) - 46

test.each([0, 6] as const)('folders, letter case and macOS litter do not matter at packing level %i', async (level) => {
  const litter = Buffer.from('\0\x05\x16\x07 Mac OS X')
  const files = {
    '__MACOSX/My data/._Towns.SHP': litter,
    'My data/._Towns.shp': litter,
    'My data/readme.txt': Buffer.from('Towns of Switzerland'),
    'My data/Towns.SHP': towns.shp,
    'My data/towns.dbf': towns.dbf,
    'My data/TOWNS.prj': towns.prj,
  }
  const dataset = await read({ 'download.zip': zip(files, level) })
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(dataset).toMatchObject({ name: 'Towns', notices: [] })
})

test('each layer of several can be read again by its source', async () => {
  const inner = zip({ 'more.csv': Buffer.from('name,lon,lat\nBern,7.45,46.95\n') })
  const path = writeFiles({
    'all.zip': zip({
      ...named('2020/towns', towns),
      ...named('2024/towns', encodeShapefile(placeFeatures(TOWNS.slice(1)))),
      'inner.zip': inner,
    }),
  })
  const layers = await readSources({ path })
  expect(layers.map(({ source, dataset }) => [source.member, placesOf(dataset).length])).toEqual([
    ['2020/towns.shp', 3],
    ['2024/towns.shp', 2],
    ['inner.zip|more.csv|points', 1],
  ])
  for (const layer of layers) expect(await readSources(layer.source)).toEqual([layer])
  expect(await refusal(readSources({ path, member: 'roads.shp' }))).toMatch('all.zip has no layer "roads.shp"')
})

test('a bad or empty layer is named, and the others open', async () => {
  const files = {
    ...named('towns', towns),
    'roads.shp': Buffer.from('nonsense'),
    ...named('lakes', encodeShapefile([])),
  }
  const dataset = await read({ 'all.zip': zip(files) })
  expect(warningsOf(dataset)).toMatch(/roads.shp in all.zip is not a shapefile.*\nlakes.shp in all.zip is empty/)
})

test.each([
  ['a changed byte', (bytes: Buffer) => (bytes[bytes.indexOf('Gen')] ^= 1), /^towns.dbf in towns.zip .*checksum/],
  ['a password', (bytes: Buffer) => (bytes[entryOf(bytes, 'towns.shp') + 8] |= 1), /password/],
  ['another method', (bytes: Buffer) => (bytes[entryOf(bytes, 'towns.shp') + 10] = 14), /rare method/],
  [
    'a claim of 4 GB',
    (bytes: Buffer) => bytes.writeUInt32LE(4e9, entryOf(bytes, 'towns.shp') + 24),
    /unzips to 4 GB, over the limit of 2 GB/,
  ],
  [
    'a claim of 1 GB from 200 bytes',
    (bytes: Buffer) => bytes.writeUInt32LE(1e9, entryOf(bytes, 'towns.shp') + 24),
    /600 times its size/,
  ],
  ['no end', (bytes: Buffer) => bytes.fill(0, bytes.length - 30), /^towns.zip is cut off/],
])('a zip with %s is refused', async (_, damage, cause) => {
  const bytes = zip(named('towns', towns), 0)
  damage(bytes)
  expect(await refusal(read({ 'towns.zip': bytes }))).toMatch(cause)
})

test('an entry is never unpacked beyond the size that it claims', async () => {
  const bytes = zip({ 'towns.shp': Buffer.alloc(1e6) })
  bytes.writeUInt32LE(100, entryOf(bytes, 'towns.shp') + 24)
  expect(await refusal(read({ 'towns.zip': bytes }))).toMatch('is damaged')
})

test('zips in zips have a limit, and a zip without data says so', async () => {
  let bytes = zip(named('towns', towns))
  for (let i = 0; i < 3; i++) bytes = zip({ 'inner.zip': bytes })
  expect(await refusal(read({ 'outer.zip': bytes }))).toMatch('limit of 3 zips')
  expect(await refusal(read({ 'photos.zip': zip({ 'a.jpg': Buffer.alloc(9) }) }))).toMatch(
    'photos.zip holds no shapefile',
  )
})

describe('the name of an entry', () => {
  const csv = Buffer.from('name,lon,lat\nBern,7.45,46.95\n')
  /** A zip whose one entry has these bytes for a name, and is not marked as UTF-8. */
  function zipNamed(name: Buffer, extra: Record<number, Uint8Array> = {}): Buffer {
    const standIn = '#'.repeat(name.length)
    const bytes = Buffer.from(zipSync({ [standIn]: [csv, { extra }] }))
    for (const at of [bytes.indexOf(standIn), bytes.lastIndexOf(standIn)]) name.copy(bytes, at)
    return bytes
  }
  const unicodePath = (name: string, plain: Buffer) => ({
    0x7075: Buffer.concat([Buffer.of(1), Buffer.from(Uint32Array.of(crc32(plain)).buffer), Buffer.from(name)]),
  })

  test.each([
    ['Städte', 'cp437'],
    ['Gewässer', 'cp437'],
    ['Flüsse', 'cp437'],
    ['Straßen', 'cp437'],
    ['rivières', 'cp437'],
    ['départements', 'cp437'],
    ['Río', 'cp437'],
    ['España', 'cp437'],
    ['città', 'cp437'],
    ['Åland', 'cp437'],
    ['Öar', 'cp437'],
    ['São Paulo', 'cp850'],
    ['Города', 'cp866'],
    ['行政区域', 'shift_jis'],
    ['地级市', 'gbk'],
    ['Städte', 'utf-8'],
  ])('%s is read from %s', async (name, encoding) => {
    expect((await read({ 'a.zip': zipNamed(iconv.encode(`${name}.csv`, encoding)) })).name).toBe(name)
  })

  test('comes from the Unicode path field, unless that is stale', async () => {
    const plain = Buffer.from('Lodz.csv')
    expect((await read({ 'a.zip': zipNamed(plain, unicodePath('Łódź.csv', plain)) })).name).toBe('Łódź')
    expect((await read({ 'a.zip': zipNamed(plain, unicodePath('Kraków.csv', csv)) })).name).toBe('Lodz')
  })

  test('is still found as a project of version 0.1 spells it', async () => {
    const plain = Buffer.from('Lodz.csv')
    const files = { 'a.zip': zipNamed(plain, unicodePath('Łódź.csv', plain)) }
    expect(placesOf(await read(files, { member: 'Lodz.csv|points' }))).toEqual([['Bern', 7.45, 46.95]])
  })
})
