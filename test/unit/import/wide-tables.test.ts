import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readSources } from '../../../src/main/import/read-sources'
import { valueAt } from '../../../src/shared/data/fields'
import { read, refusal, writeFiles } from './reading'

const POINT = { type: 'Point', coordinates: [7, 47] }
const LINE = {
  type: 'LineString',
  coordinates: [
    [7, 47],
    [8, 47],
  ],
}
const range = (length: number) => Array.from({ length }, (_, i) => i)
const collection = (features: { properties: object; geometry: object }[]) =>
  JSON.stringify({ type: 'FeatureCollection', features: features.map((each) => ({ type: 'Feature', ...each })) })

/** Runs of filled and empty cells, so that a column changes between the two ways of being kept. */
const column = fc
  .array(fc.tuple(fc.constantFrom(0, 1, 30, 200), fc.constantFrom(0, 1, 40)), { minLength: 1, maxLength: 4 })
  .map((runs) => [...runs.flatMap(([empty, filled]) => [...range(empty).map(() => null), ...range(filled)]), 5])

test('each value stays in its row, however few cells are filled', async () => {
  const property = fc.asyncProperty(column, fc.nat(300), async (top, after) => {
    const values = [...top, ...range(after).map(() => null)]
    const csv = `n,lon,lat\n${values.map((value) => `${value ?? ''},7,47\n`).join('')}`
    const [field] = (await read({ 'a.csv': csv })).fields
    expect(values.map((_, row) => valueAt(field, row))).toEqual(values)
    expect(field).toMatchObject({ type: 'number', values })

    const isLine = (row: number) => row % 3 === 1
    const features = values.map((n, row) => ({
      properties: n === null ? {} : { n },
      geometry: isLine(row) ? LINE : POINT,
    }))
    for (const { dataset } of await readSources({ path: writeFiles({ 'a.geojson': collection(features) }) }))
      expect(dataset.fields[0].values).toEqual(
        values.filter((_, row) => isLine(row) === (dataset.geometry.kind === 'line')),
      )
  })
  await fc.assert(property, { seed: 12, numRuns: 40 })
})

test('a mostly empty field crosses from the reader’s thread as its filled cells', async () => {
  const features = range(2000).map((row) => ({ properties: { [`key${row % 1000}`]: row }, geometry: POINT }))
  const path = writeFiles({ 'a.geojson': collection(features) })
  const [{ dataset }] = await readSources({ path }, { signal: new AbortController().signal })
  expect(dataset.fields[7].sparse).toEqual({ rows: [7, 1007], values: [7, 1007], length: 2000 })
  expect(dataset.fields[7].values).toEqual(range(2000).map((row) => (row % 1000 === 7 ? row : null)))
})

test('a small file whose table would be too large is refused', async () => {
  const headings = (count: number) => ['lon', 'lat', ...range(count - 2).map((i) => `f${i}`)].join()
  const features = range(23_000).map((row) => ({ properties: { [`key${row % 9000}`]: row }, geometry: POINT }))
  const tooMany = /limit of 200,000,000 cells in its table, counting the empty ones of its 9,000 fields/
  expect(await refusal(read({ 'a.csv': `${headings(9000)}\n${'7,47\n'.repeat(30_000)}` }))).toMatch(tooMany)
  expect(await refusal(read({ 'a.geojson': collection(features) }))).toMatch(tooMany)
  expect(await refusal(read({ 'a.csv': `${headings(10_001)}\n7,47\n` }))).toMatch('limit of 10,000 fields')
})
