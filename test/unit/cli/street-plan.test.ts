import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import Papa from 'papaparse'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { inverted } from '../../../src/shared/drawing/furniture/index-of-names'
import { holdsPoint } from '../../../src/shared/geo/boxes'
import type { Report } from '../../../src/shared/pipeline/report'
import { streetWordsOf } from '../../../src/shared/presets/street-words'
import { collisions, inkOf } from '../../support/drawn-ink'
import { runShallot } from '../../support/run-shallot'
import { sharedPath, withoutSharedData } from '../../support/shared-data'
import { judgeStreets } from '../../support/street-judge'
import { testWorkspace } from '../../support/test-workspace'

const folder = mkdtempSync(join(tmpdir(), 'shallot-streets-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

function label(...args: string[]): Report {
  const { status, stderr } = runShallot(folder, 'label', ...args, '--report', 'report.json')
  expect(status, stderr).toBe(0)
  return JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
}

const pagesOf = (pdf: string): string[] =>
  execFileSync('pdftotext', ['-raw', join(folder, pdf), '-'], { encoding: 'utf8' })
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '))

const indexOf = (csv: string) =>
  Papa.parse<Record<string, string>>(readFileSync(join(folder, csv), 'utf8').trim(), { header: true }).data

describe('a small town', () => {
  const STUB = 'Beco de Nossa Senhora das Verdades'
  const way = (name: string, ...coordinates: number[][]) => ({
    type: 'Feature',
    properties: { osm_id: name, fclass: 'residential', name, ref: '', oneway: 'B', layer: 0, bridge: 'F', tunnel: 'F' },
    geometry: { type: 'LineString', coordinates: coordinates.map(([x, y]) => [-8.6 + x / 1000, 41.1 + y / 1000]) },
  })
  const features = [
    way('Rua das Flores', [-3, 0.2], [3, 0.2]),
    way('Avenida Álvaro Braga', [0.3, -2], [0.3, 2]),
    way('Rua do Zambeze', [1, 1], [2, 1]),
    way(STUB, [-2, -1], [-1.95, -1]),
  ]
  writeFileSync(join(folder, 'roads.geojson'), JSON.stringify({ type: 'FeatureCollection', features }))
  const TOWN = ['roads.geojson', '--preset', 'street', '--centre=-8.6,41.1', '--scale', '4000', '--page', 'A4']

  test('has every street in its index, with the cells that it runs through', () => {
    const { frames, labels } = label(...TOWN, '-o', 'town.pdf', '-o', 'town.csv')
    const index = indexOf('town.csv')
    expect(index.map(({ name }) => name)).toEqual(['Avenida Álvaro Braga', STUB, 'Rua das Flores', 'Rua do Zambeze'])
    // The street is 504 m long, which is 126 mm about the middle of a frame of 277 mm in 7 columns.
    expect(index[2].reference).toMatch(/^B(\d)–F\1$/)
    expect(index[1].key).toBe('1')
    expect(labels.find(({ key }) => key === 1)).toMatchObject({ text: '1', fullText: STUB, kind: 'name', frame: 0 })
    expect(frames[0].scale).toBeCloseTo(4000, 0)
    const [sheet, overleaf] = pagesOf('town.pdf')
    expect(sheet).toContain('see the key overleaf')
    expect(overleaf).toContain(`Key to numbers ${index[1].reference} 1 Beco de Nossa`)
  })

  test('can file its streets under their own names', () => {
    label(...TOWN, '--index-order', 'inverted', '-o', 'inverted.csv')
    expect(indexOf('inverted.csv').map(({ name }) => name)).toEqual([
      'Álvaro Braga, Avenida',
      'Flores, Rua das',
      'Nossa Senhora das Verdades, Beco de',
      'Zambeze, Rua do',
    ])
  })

  test('never prints a number without its key', () => {
    label(...TOWN, '--furniture', 'none', '-o', 'bare.pdf')
    expect(pagesOf('bare.pdf')[1]).toContain('1 Beco de Nossa')
    expect(runShallot(folder, 'label', ...TOWN, '-o', 'town.svg').stderr).toContain('show the key on the sheet')
  })

  test('can carry its index and its key on the sheet, beside the map', () => {
    const { frames, page } = label(...TOWN, '--furniture', 'index-panel,key-panel', '-o', 'panels.pdf')
    expect(frames[0].box[2]).toBeLessThan(0.6 * page[0])
    const pages = pagesOf('panels.pdf')
    expect(pages).toHaveLength(1)
    expect(pages[0]).toMatch(/Key to numbers [A-Z]\d 1 Beco.*Rua do Zambeze [A-Z]\d/)
  })
})

test.each([
  ['pt', 'Travessa da Rua Chã', 'Rua Chã, Travessa da'],
  ['pt', 'Rua do Cais', 'Cais, Rua do'],
  ['fr', "Rue de l'Église", "Église, Rue de l'"],
  ['ru', 'улица Чехова', 'Чехова, улица'],
  ['en', 'Oxford Street', 'Oxford Street'],
  ['pt', 'Alameda', 'Alameda'],
])('in %s, %s is filed as %s', (language, name, filed) => {
  expect(inverted(name, streetWordsOf([language]).leadingWords)).toBe(filed)
})

describe.skipIf(withoutSharedData('the plan of Porto'))('the plan of Porto', () => {
  const extract = sharedPath('data', 'osm', 'porto', 'porto.osm.pbf')
  let report: Report
  beforeAll(() => {
    const sheet = ['--centre=-8.611,41.144', '--scale', '6500', '--page', 'A3', '--margin', '10']
    report = label(extract, ...sheet, '-o', 'porto.shallot', '-o', 'porto.csv')
  })

  test('names or keys its streets where they are, by an independent judge', () => {
    const { streets, named, inStreet, keyed, astray } = judgeStreets(join(folder, 'report.json'), extract)
    expect(named / streets).toBeGreaterThanOrEqual(0.75)
    expect(inStreet / named).toBeGreaterThanOrEqual(0.8)
    expect((named + keyed) / streets).toBeGreaterThanOrEqual(0.95)
    expect(astray).toBe(0)
    const sizes = report.labels.flatMap(({ path, size }) => (path ? size : []))
    expect(sizes.filter((size) => size >= 6).length / sizes.length).toBeGreaterThan(0.7)
  })

  test('lists every street of the frame in its index', () => {
    const listed = new Set(indexOf('porto.csv').map(({ name }) => name))
    writeFileSync(join(folder, 'blank.json'), JSON.stringify({ ...report, labels: [] }))
    const { missing: all } = judgeStreets(join(folder, 'blank.json'), extract)
    expect(all.length).toBeGreaterThan(390)
    expect(all.filter((name) => !listed.has(name))).toEqual([])
  })

  test('warns of nothing that the plan leaves out by design', () => {
    expect(report.warnings).toEqual([])
  })

  test('has one-way arrows, and none beneath a label', async () => {
    const { ask, workspace } = await testWorkspace()
    await ask('openFiles', { paths: [join(folder, 'porto.shallot')] })
    const { drawing, labels } = workspace.requireSheet()
    const arrows = drawing.groups
      .flatMap(({ role, items }) => (role === 'map' ? items : []))
      .flatMap((item) => (item.kind === 'symbol' && item.shape === 'arrow' ? item : []))
    const boxes = labels.flatMap(({ printed, boxes }) => (printed ? boxes : []))
    expect(arrows.length).toBeGreaterThan(30)
    expect(arrows.filter(({ x, y }) => boxes.some((box) => holdsPoint(box, x, y)))).toEqual([])
  })

  test('has no two glyphs of different labels that meet', async () => {
    const { ask, workspace } = await testWorkspace()
    await ask('openFiles', { paths: [join(folder, 'porto.shallot')] })
    const texts = workspace
      .requireSheet()
      .drawing.groups.flatMap(({ role, items }) => (role === 'labels' ? items : []))
      .filter(({ kind }) => kind === 'text')
    expect(texts.length).toBeGreaterThan(400)
    expect(collisions(texts.flatMap((item) => inkOf(item.owner!, [item], workspace.typesetter)))).toEqual([])
  })
})
