import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { PathItem } from '../../../../src/shared/drawing/drawing'
import { safeBox } from '../../../../src/shared/compose/page-boxes'
import { growBox } from '../../../../src/shared/geo/geometry'
import { pageTransform } from '../../../../src/shared/geo/page-transform'
import { holdsBox, overlap } from '../../../../src/shared/geo/boxes'
import { withHandEdits } from '../../../../src/shared/document/hand-edits'
import { frameById, pageOf, viewOf, withItem, withPage } from '../../../../src/shared/document/page'
import { pdfRaster } from '../../../support/pdf-raster'
import { pdfWords } from '../../../support/pdf-text'
import { runShallot } from '../../../support/run-shallot'
import { scratchFolder } from '../../../support/scratch-folder'
import { type TestPlace, writePlaces } from '../../../support/write-shapefile'
import { furnished, textsOf } from './furnished'

const shown = { shown: true }
const EVERYTHING = {
  title: { shown: true, text: 'Switzerland', subtitle: 'Its towns' },
  legend: shown,
  scaleBar: shown,
  northArrow: shown,
  credits: { shown: true, text: 'Data: our own' },
  graticule: shown,
  neatLine: { style: 'double' },
  grid: shown,
} as const

/** Towns all over the frame, so that any piece has some to push aside. */
const CROWD = Array.from({ length: 300 }, (_, i): TestPlace => [
  `Dorf ${i}`,
  6 + (i % 20) * 0.22,
  45.8 + Math.floor(i / 20) * 0.14,
  1e3 * (i + 1),
])

describe('the scale bar measures true in the PDF', () => {
  // Each pair lies east and west of the middle of its map. PROJ gives the ground between them.
  test.each([
    ['EPSG:2056', 8, 47, 0.5, 'metric', 1000],
    ['EPSG:3857', 18, 69, 0.5, 'imperial', 1609.344],
    ['EPSG:2263', -74, 40.7, 0.01, 'metric', 1],
    ['EPSG:4326', 10, 60, 0.5, 'nautical', 1852],
  ])('in %s', (crs, lon, lat, reach, units, unitMetres) => {
    const folder = scratchFolder()
    writePlaces(join(folder, 'two.shp'), [
      ['West', lon - reach, lat],
      ['East', lon + reach, lat],
    ])
    const bbox = [lon - 1.3 * reach, lat - 0.2 * reach, lon + 1.3 * reach, lat + 0.2 * reach]
    const flags = ['--crs', crs, `--bbox=${bbox}`, '--page', 'A5', '--scale-units', units, '--report', 'report.json']
    expect(runShallot(folder, 'label', 'two.shp', ...flags, '-o', 'two.pdf').status).toBe(0)
    const [west, east] = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')).labels.map(
      ({ anchor }) => anchor,
    )
    const equidistant = `+proj=aeqd +lon_0=${lon - reach} +lat_0=${lat} +datum=WGS84`
    const input = `${lon + reach} ${lat}\n`
    const [x, y] = execFileSync('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', equidistant], {
      input,
      encoding: 'utf8',
    })
      .split(' ')
      .map(Number)
    const metresPerPoint = Math.hypot(x, y) / Math.hypot(east[0] - west[0], east[1] - west[1])

    const words = pdfWords(join(folder, 'two.pdf'))
    const zero = words.find(({ text }) => text === '0')!
    const last = words.filter(({ text, box }) => /^\d/.test(text) && box[1] === zero.box[1]).at(-1)!
    // The bar is what is dark along a line just beneath its numbers, from the middle of one end stroke to the other's.
    const raster = pdfRaster(join(folder, 'two.pdf'), 8)
    const dark: number[] = []
    for (let at = zero.box[0] - 3; at < last.box[2] + 3; at += 1 / 8)
      if (raster.at(at, zero.box[3] + 1.6) < '#8') dark.push(at)
    const length = dark.at(-1)! - dark[0] + 1 / 8 - 0.3
    const claimed = Number(last.text.replace(',', '')) * unitMetres
    expect(Math.abs((length * metresPerPoint) / claimed - 1)).toBeLessThan(0.005)
    const ratio = Number(
      words
        .find(({ text }) => text.startsWith('1:'))!
        .text.slice(2)
        .replaceAll(',', ''),
    )
    expect(Math.abs(ratio / (metresPerPoint / (0.0254 / 72)) - 1)).toBeLessThan(0.005)
  })
})

test('the scale bar says where it is true when the scale varies, and is left off without a system', async () => {
  const { project, sheetOf } = await furnished({ scaleBar: shown })
  const texts = (change: object) =>
    textsOf(sheetOf(withItem(project(), { ...frameById(project()), ...change })).furniture.groups)
  expect(texts({})).not.toContain('at the centre of the map')
  expect(texts({ crs: 'EPSG:3857', centre: [0, 6e6], unitsPerPoint: 5000 })).toContain('at the centre of the map')
  expect(texts({ crs: null })).toEqual([])
})

test('labels keep out of every piece, and make way when one is dragged, in one step to undo', async () => {
  const { ask, sheet, project, labels } = await furnished(EVERYTHING, CROWD)
  const covered = () =>
    labels().filter(
      ({ status, box }) => status === 'placed' && sheet().furniture.pieces.some((piece) => overlap(piece.box, box)),
    )
  const boxes = () => Object.fromEntries(sheet().furniture.pieces.map(({ name, box }) => [name, box]))
  const [before, start] = [project(), boxes()]
  expect(Object.keys(start).sort()).toEqual(['Credits', 'Legend', 'North arrow', 'Scale bar', 'Title'])
  expect(covered()).toEqual([])

  const [dx, dy] = [pageOf(project()).width / 2 - start.Legend[0], 400 - start.Legend[1]]
  const target = start.Legend.map((edge, i) => edge + (i % 2 ? dy : dx)) as typeof start.Legend
  expect(labels().filter(({ status, box }) => status === 'placed' && overlap(target, box)).length).toBeGreaterThan(0)
  await ask('moveFurniture', { id: 'furniture:legend', dx, dy })
  expect(boxes()).toEqual({ ...start, Legend: target.map((edge) => expect.closeTo(edge, 6)) })
  expect(covered()).toEqual([])
  await ask('undo')
  expect(project()).toEqual(before)

  await ask('moveFurniture', { id: 'furniture:title', dx: 5000, dy: -5000 })
  const safe = safeBox(pageOf(project()), project().press.safeMargin)
  expect([boxes().Title[2], boxes().Title[1]]).toEqual([expect.closeTo(safe[2]), expect.closeTo(safe[1])])
})

test('the title finds the corner that the map leaves empty', async () => {
  const towns = CROWD.filter(([, lon, lat]) => lon < 8.5 || lat > 46.7)
  const { sheet, project } = await furnished({ title: EVERYTHING.title, legend: shown }, towns)
  const [left, top] = sheet().furniture.pieces[0].box
  expect([left > pageOf(project()).width / 2, top > pageOf(project()).height / 2]).toEqual([true, true])
})

test('the legend has a line for each class on the map, in the class’s own symbol', async () => {
  const { sheet, project, ask, settled, sheetOf } = await furnished({ legend: { shown: true, heading: 'Key' } }, CROWD)
  const [{ id, symbol, classes }] = project().layers
  const marker = symbol.find((part) => part.kind === 'marker')!
  const range = (name: string, from: number, to: number | null, radius: number) => ({
    name,
    field: 'POP',
    match: { kind: 'range' as const, from, to },
    inLegend: true,
    symbol: { [marker.id]: { radius } },
    labels: {},
  })
  expect(classes.length).toBeGreaterThan(0)
  await ask('edit', {
    edit: {
      kind: 'changeLayer',
      layerId: id,
      change: { classes: [range('Metropolis', 1e6, null, 9), range('City', 1e5, 1e6, 4)] },
    },
  })
  await settled()
  const group = sheet().drawing.groups.find(({ name }) => name === 'Legend')!
  const asRead = group.items
    .filter((item) => item.kind === 'text')
    .sort(({ runs: [a] }, { runs: [b] }) => (Math.abs(a.y - b.y) > 3 ? a.y - b.y : a.x - b.x))
  expect(asRead.map(({ text }) => text)).toEqual([
    'KEY',
    'Towns by population',
    'Dorf 299',
    'City',
    'Dorf 98',
    'Under 100,000',
  ])
  expect(group.items.flatMap((item) => (item.kind === 'symbol' ? item.radius : []))).toEqual([4, marker.radius])

  const { key } = sheet().labels.find(({ text }) => text === 'Dorf 299')!
  const reworded = withHandEdits(project(), [[key, { text: 'Stadt' }]])
  expect(textsOf(sheetOf(reworded).drawing.groups.filter(({ name }) => name === 'Legend'))).toContain('Stadt')
})

test('the north arrow follows the meridian where it stands', async () => {
  const { project, sheetOf } = await furnished({ northArrow: { shown: true, position: [0.9, 0.5] } })
  const polar = { ...frameById(project()), crs: 'EPSG:3995', centre: [0, 0] as [number, number], unitsPerPoint: 5000 }
  const { groups } = sheetOf(withItem(project(), polar)).furniture
  const [tipX, tipY, , , tailX, tailY] = (groups.find(({ name }) => name === 'North arrow')!.items[0] as PathItem)
    .coordinates
  // To the right of the pole, north is to the left.
  expect([tipX < tailX, tipY]).toEqual([true, expect.closeTo(tailY, 1)])
})

test('a degree on the frame stands where its line meets the frame', async () => {
  const { project, sheet, ask } = await furnished({ graticule: { shown: true, spacing: 1 } })
  const path = join(scratchFolder(), 'map.pdf')
  await ask('export', { path })
  const { toLonLat } = pageTransform(viewOf(project()))
  const [, top, , bottom] = sheet().drawing.frame
  const numbers = pdfWords(path).filter(({ text }) => /^\d+°E$/.test(text))
  expect(numbers.length).toBeGreaterThanOrEqual(6)
  for (const { text, box } of numbers)
    expect(toLonLat([(box[0] + box[2]) / 2, box[1] < top ? top : bottom])![0]).toBeCloseTo(parseInt(text), 2)
})

test('on any page, the pieces stay within the safe margin and off each other', async () => {
  const { project, sheetOf } = await furnished(EVERYTHING, CROWD)
  const frame = frameById(project())
  const side = fc.integer({ min: 400, max: 3400 })
  const property = fc.property(side, side, fc.constantFrom(0, 10, 28, 60), (width, height, margin) => {
    const paper = {
      ...pageOf(project()),
      width,
      height,
      margins: { top: margin, right: margin, bottom: margin, left: margin },
    }
    const unitsPerPoint = (frame.unitsPerPoint * pageOf(project()).width) / width
    const { pieces } = sheetOf(withItem(withPage(project(), paper), { ...frame, unitsPerPoint })).furniture
    expect(pieces).toHaveLength(5)
    for (const { box } of pieces) {
      expect(holdsBox(growBox(safeBox(paper, project().press.safeMargin), 1e-6), box)).toBe(true)
      expect(pieces.filter((other) => overlap(other.box, box))).toHaveLength(1)
    }
  })
  fc.assert(property, { seed: 8, numRuns: 40 })
})
