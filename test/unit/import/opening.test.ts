import { readdirSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { sourceFiles } from '../../../src/main/import/file-types'
import { readSources } from '../../../src/main/import/read-sources'
import { sampleSources } from '../../../src/main/import/sample'
import { scratchFolder } from '../../support/scratch-folder'
import { encodeShapefile, placeFeatures } from '../../support/write-shapefile'
import { named, placesOf, read, refusal, TOWNS, warningsOf, writeFiles } from './reading'

const towns = encodeShapefile(placeFeatures(TOWNS))

test.each(['shp', 'shx', 'dbf', 'prj', 'cpg', 'sbn', 'shp.xml'])(
  'opening the .%s opens the layer',
  async (extension) => {
    const path = writeFiles(named('towns.2024', { [extension]: '', ...towns }))
    const [{ source, dataset }] = await readSources({ path })
    expect(source).toEqual({ path: join(dirname(path), 'towns.2024.shp') })
    expect(dataset.name).toBe('towns.2024')
    expect(placesOf(dataset)).toEqual(TOWNS)
  },
)

test('sidecars are found in any letter case', async () => {
  const path = writeFiles({ 'TOWNS.SHP': towns.shp, 'Towns.Dbf': towns.dbf, 'towns.prj': towns.prj, 'other.cpg': '' })
  const [{ source, dataset }] = await readSources({ path })
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(sourceFiles(source).map((file) => basename(file))).toEqual(['TOWNS.SHP', 'Towns.Dbf', 'towns.prj'])
})

test('shapes without a table open, with a word on what is missing', async () => {
  const dataset = await read(named('towns', { ...towns, dbf: undefined }))
  expect(placesOf(dataset)).toHaveLength(3)
  expect(warningsOf(dataset)).toBe('towns.shp has no table, so its features have no names; put towns.dbf beside it.')
})

describe('bad input gets one sentence with the file, the cause and the remedy', () => {
  test.each([
    ['a table without shapes', { dbf: towns.dbf }, /the .shp with its shapes is missing/],
    ['a .prj alone', { prj: towns.prj }, /the .shp with its shapes is missing/],
    ['an empty layer', encodeShapefile([]), /is empty/],
    ['only null shapes', encodeShapefile([{ geometry: null }]), /no shapes/],
    ['a file of no bytes', { shp: '' }, /0 bytes/],
    ['a web page', { shp: '<!DOCTYPE html>'.repeat(20) }, /not a shapefile/],
    ['half a header', { shp: towns.shp.subarray(0, 50) }, /cut off/],
    ['a header and no more', { ...towns, shp: towns.shp.subarray(0, 110) }, /cut off.*0 of 3/],
    ['a table that is none', { ...towns, dbf: 'NAME,POP\n'.repeat(20) }, /not a dBASE table/],
    ['another kind of file', { docx: 'PK' }, /is not a/],
  ])('%s', async (_, files, cause) => {
    const message = await refusal(read(named('towns', files)))
    expect(message).toMatch(cause)
    expect(message).toMatch(/^towns\.\w+ [^\n]+; [^\n]+\.$/)
  })

  test('a file that is not there', async () => {
    const path = join(scratchFolder(), 'towns.shp')
    expect(await refusal(readSources({ path }))).toMatch(`${path} does not exist`)
  })
})

describe('in a thread of its own', () => {
  test('the result is the same, with progress', async () => {
    const source = { path: writeFiles(named('towns', towns)) }
    const progress: number[] = []
    const control = { signal: new AbortController().signal, onProgress: (fraction: number) => progress.push(fraction) }
    expect(await readSources(source, control)).toEqual(await readSources(source))
    expect(progress.at(-1)).toBe(1)
  })

  test('a refusal is still a refusal', async () => {
    const path = writeFiles({ 'towns.shp': 'nonsense' })
    expect(await refusal(readSources({ path }, { signal: new AbortController().signal }))).toMatch('not a shapefile')
  })

  test('reading can be cancelled part of the way through', async () => {
    const stop = new AbortController()
    const reading = readSources(sampleSources()[0], { signal: stop.signal, onProgress: () => stop.abort() })
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' })
  })
})

test('the sample is small, and opens without a warning', async () => {
  const layers = (await Promise.all(sampleSources().map((source) => readSources(source)))).flat()
  expect(layers.map(({ dataset }) => dataset.geometry.kind)).toEqual(['polygon', 'line', 'point'])
  expect(layers.flatMap(({ dataset }) => dataset.notices)).toEqual([])
  const names = layers.flatMap(({ dataset }) => dataset.fields[0].values)
  expect(names).toEqual(expect.arrayContaining(['France', 'Rhône', 'Kraków']))
  expect(names.join()).not.toMatch(/[?\ufffd]/)
  const folder = dirname(layers[0].source.path)
  expect(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)).toBeLessThan(3e6)
})
