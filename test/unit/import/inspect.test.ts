import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { runShallot } from '../../support/run-shallot'
import { encodeShapefile, placeFeatures } from '../../support/write-shapefile'
import { named, TOWNS, writeFiles } from './reading'

function inspect(files: Parameters<typeof writeFiles>[0], ...flags: string[]) {
  const path = writeFiles(files)
  return runShallot(dirname(path), 'inspect', path, ...flags)
}

test('the summary gives the count, the system, the extent and examples of each field', () => {
  const { stdout, stderr } = inspect(
    named('towns', encodeShapefile(placeFeatures([...TOWNS, ['\x1b[2J', 7, 47]]).reverse())),
  )
  expect(stdout).toMatch(/Features +4 points/)
  expect(stdout).toMatch('EPSG:4326')
  expect(stdout).toMatch('6.14,46.2,8.54,47.37')
  expect(stdout).toMatch(/NAME +text +\\x1b\[2J \| Neuchâtel \| Genève/)
  expect(stderr).toBe('')
})

test('GeoJSON is in WGS 84 on standard output, and warnings are on standard error', () => {
  const files = encodeShapefile(placeFeatures([['<b>"Quay")', 1113194.9079, 0]]), { prj: null })
  const { stdout, stderr, status } = inspect(
    named('quay', { ...files, dbf: undefined }),
    '--geojson',
    '--source-crs',
    'EPSG:3857',
  )
  expect(JSON.parse(stdout).features[0].geometry.coordinates).toEqual([expect.closeTo(10, 6), expect.closeTo(0, 6)])
  expect(stderr).toMatch(/^Warning: quay.shp has no table/)
  expect(status).toBe(0)
})

test('a table alone can be inspected', () => {
  const { stdout, stderr } = inspect({ 'towns.dbf': encodeShapefile(placeFeatures(TOWNS)).dbf }, '--geojson')
  expect(JSON.parse(stdout).features[0]).toEqual({ type: 'Feature', properties: { NAME: 'Zürich' }, geometry: null })
  expect(stderr).toMatch('the .shp with its shapes is missing')
})

test('a refusal is one line, with no output', () => {
  const { stdout, stderr, status } = inspect({ 'towns.shp': 'nonsense' }, '--geojson')
  expect({ stdout, status }).toEqual({ stdout: '', status: 1 })
  expect(stderr).toMatch(/^[^\n]*towns.shp is not a shapefile[^\n]*\n$/)
})
