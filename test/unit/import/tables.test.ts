import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cellTypeOf } from '../../../src/main/import/shapefile/table-cells'
import { numbersOf } from '../../../src/shared/data/numbers-in-text'
import { encodeShapefile, placeFeatures, type TestFeature } from '../../support/write-shapefile'
import { named, placesOf, read, TOWNS, warningsOf } from './reading'

const withRows = (...rows: NonNullable<TestFeature['properties']>[]) =>
  encodeShapefile(rows.map((properties, i) => ({ geometry: { type: 'Point', coordinates: [i, 0] }, properties })))
const readTable = (files: Record<string, Buffer>) => read(named('towns', files))

/** The cells as one field of a dBASE type, whatever they hold. */
async function readAsType(type: string, cells: string[]) {
  const files = withRows(...cells.map((value) => ({ value })))
  files.dbf.write(type, 43)
  return (await readTable(files)).fields[0]
}

test.each([1, 31, 263])('%i spare bytes in the header are passed over', async (headerPadding) => {
  expect(placesOf(await readTable(encodeShapefile(placeFeatures(TOWNS), { headerPadding })))).toEqual(TOWNS)
})

test('fields of one name are all kept', async () => {
  const { fields } = await readTable(withRows({ Population_1990: 1, Population_2000: 2, POPULATION: 3 }))
  expect(fields.map(({ name, values }) => [name, values[0]])).toEqual([
    ['Population', 1],
    ['Population_1', 2],
    ['POPULATION_2', 3],
  ])
})

test('a field called __proto__ is just a field', async () => {
  const { fields } = await readTable(withRows(JSON.parse('{"__proto__": "x", "toString": 1}')))
  expect(fields.map(({ name, values }) => [name, values[0]])).toEqual([
    ['__proto__', 'x'],
    ['toString', 1],
  ])
})

test.each([
  ['N', ['12', '-1.5', '68,5', '1.2E+3', '****', ''], [12, -1.5, 68.5, 1200, null, null]],
  ['L', ['T', 'n', '?', ''], [true, false, null, null]],
  ['D', ['20240229', '00000000', ''], ['2024-02-29', null, null]],
  ['C', ['  Bern ', 'Basel\0old', '007', ''], ['Bern', 'Basel', '007', null]],
])('cells of type %s', async (type, cells, values) => {
  expect((await readAsType(type, cells)).values).toEqual(values)
})

test('any decimal is read to the last bit', () => {
  const { read } = cellTypeOf({ type: 'N', width: 1, offset: 0, name: Buffer.alloc(0) })!
  const property = fc.property(fc.stringMatching(/^ {0,3}-?\d{1,12}(\.\d{0,12}0{0,15})?$/), (text) => {
    expect(read(Buffer.from(`-${text}7`), 1, text.length + 1)).toBe(Number(text))
  })
  fc.assert(property, { seed: 6, numRuns: 2000 })
})

test('a memo field is left out by name', async () => {
  const files = withRows({ NOTES: '0000000001', NAME: 'Bern' })
  files.dbf.write('M', 43)
  const dataset = await readTable(files)
  expect(dataset.fields).toEqual([{ name: 'NAME', type: 'text', values: ['Bern'] }])
  expect(warningsOf(dataset)).toMatch('left out (NOTES)')
})

test('a table that is cut off gives its whole rows, and says how many', async () => {
  const files = encodeShapefile(placeFeatures(TOWNS))
  const dataset = await readTable({ ...files, dbf: files.dbf.subarray(0, -4) })
  expect(dataset.fields[0].values).toEqual(['Zürich', 'Genève', null])
  expect(warningsOf(dataset)).toMatch('towns.dbf is cut off, and only 2 of its 3 rows could be read')
})

test('rows that have slipped against the header are reported', async () => {
  const files = encodeShapefile(placeFeatures(TOWNS))
  const at = files.dbf.indexOf('rich')
  const dbf = Buffer.concat([files.dbf.subarray(0, at), files.dbf.subarray(at + 1)])
  expect(warningsOf(await readTable({ ...files, dbf }))).toMatch('do not fit its header, from row 2 on')
})

test('a claim of four billion rows costs nothing', async () => {
  const files = encodeShapefile(placeFeatures(TOWNS))
  files.dbf.writeUInt32LE(4e9, 4)
  expect(placesOf(await readTable(files))).toEqual(TOWNS)
})

describe('numbers stored as text', () => {
  const numbers = (...values: (string | null)[]) => numbersOf({ name: 'POP', type: 'text', values })

  test.each([
    [
      ['9', '100', null],
      [9, 100, NaN],
    ],
    [
      ['1,234,567', '1,200'],
      [1234567, 1200],
    ],
    [
      ['1.234.567', '1.200'],
      [1234567, 1200],
    ],
    [
      ['12,5', '1,200'],
      [12.5, 1.2],
    ],
    [
      ['1 200', '421’878', '12,34,567'],
      [1200, 421878, 1234567],
    ],
    [
      ['1', '2', '3', '4', 'n/a'],
      [1, 2, 3, 4, NaN],
    ],
  ])('%j rank as %j', (texts, expected) => {
    expect([...numbers(...texts)!]).toEqual(expected)
  })

  test('names are not numbers, though a few may look it', () => {
    expect(numbers('Bern', '1770', 'Basel')).toBeNull()
    expect(numbers('0x10', 'Infinity', '')).toBeNull()
  })
})

test('dBASE 7 has its own integers, counters and doubles', async () => {
  const rows = [
    '80000001 80020e8a c00c000000000000',
    '80000002 7ffffffe 3ff3ffffffffffff',
    '80000003 00000000 0000000000000000',
  ].map((hex) => Buffer.from(`20${hex.replaceAll(' ', '')}`, 'hex'))
  const header = Buffer.alloc(68 + 3 * 48 + 1)
  header.set([4, 124, 1, 1, rows.length])
  header.writeUInt16LE(header.length, 8)
  header.writeUInt16LE(rows[0].length, 10)
  for (const [i, type] of [...'+IO'].entries()) {
    header.write(`FIELD${i}`, 68 + 48 * i)
    header.set([type.charCodeAt(0), type === 'O' ? 8 : 4], 68 + 48 * i + 32)
  }
  header[header.length - 1] = 0x0d
  const { fields, notices } = await readTable({ ...withRows({}, {}, {}), dbf: Buffer.concat([header, ...rows]) })
  expect(fields.map(({ values }) => values)).toEqual([
    [1, 2, 3],
    [134794, -2, null],
    [3.5, -3.5, null],
  ])
  expect(notices).toEqual([])
})
