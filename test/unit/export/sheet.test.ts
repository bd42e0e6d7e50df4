import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command } from 'commander'
import { describe, expect, it } from 'vitest'
import { pressFlags } from '../../../src/main/cli/press-options'
import { viewOf } from '../../../src/shared/document/page'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import { POINTS_PER_MM } from '../../../src/shared/geo/geometry'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { pdfBoxes, pdfRaster, run } from '../../support/pdf-raster'
import { pdfWords } from '../../support/pdf-text'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'
import { CMYK_PROFILE, testProject } from '../../support/test-drawing'
import { SWISS_TOWNS, workspaceWith } from '../../support/test-workspace'
import { writePlaces, writeShapefile } from '../../support/write-shapefile'

const [, ...BERN] = SWISS_TOWNS.find(([name]) => name === 'Bern')!.slice(0, 3)

describe('GDAL finds a town on the paper', () => {
  it.each([
    ['a grid on its own datum', { crs: 'EPSG:2056', page: 'A4' }],
    ['a plan at a large scale', { crs: 'EPSG:32632', page: 'A4', bbox: [7.447, 46.9478, 7.4481, 46.9485] }],
    ['longitude and latitude', { crs: 'EPSG:4326', page: 'A4', portrait: true }],
    ['a world with empty corners', { crs: 'ESRI:54030', page: 'A3', bbox: [-180, -90, 180, 90] }],
  ])('in %s', async (_, choices) => {
    const { ask, folder, label, settled, workspace } = await workspaceWith(SWISS_TOWNS)
    const datasets = workspace.requireSheet().frames[0].layers.map(({ dataset }) => dataset)
    const { width, height, margins, ...view } = chooseSheet(datasets, choices)
    await ask('setPage', { width, height, margins })
    await ask('edit', { edit: { kind: 'changeFrame', frameId: 'main', change: view } })
    await ask('edit', { edit: { kind: 'changePress', change: { bleed: 9, marks: true } } })
    await settled()
    const path = join(folder, 'map.pdf')
    await ask('export', { path })

    const pixelsPerPoint = 10
    const flags = ['--config', 'GDAL_PDF_DPI', `${72 * pixelsPerPoint}`, '-i', '-t_srs', 'EPSG:4326', path]
    const found = execFileSync('gdaltransform', flags, { input: BERN.join(' ') })
      .toString()
      .split(' ')
    const [border] = pdfBoxes(path).Trim
    const [dx, dy] = label('Bern').anchor.map((at, axis) => Number(found[axis]) / pixelsPerPoint - border - at)
    expect(Math.hypot(dx, dy) / POINTS_PER_MM).toBeLessThan(0.1)
  })
})

it('runs a borderless map into the bleed, keeps labels out of the safe margin, and remembers it all', () => {
  const folder = scratchFolder()
  const grid = Array.from({ length: 400 }, (_, i) => [`Town ${i}`, 7 + (i % 20) / 10, 46 + Math.floor(i / 20) / 10])
  writePlaces(join(folder, 'towns.shp'), grid)
  const ring = [
    [0, 40],
    [20, 40],
    [20, 55],
    [0, 55],
    [0, 40],
  ]
  writeShapefile(join(folder, 'land.shp'), [
    { geometry: { type: 'Polygon', coordinates: [ring] }, properties: { ID: 1 } },
  ])
  const sheet = '--background land.shp --bbox=7.2,46.4,8.6,47.4 --page A6 --margin 0 --safe-margin 8'
  const press = `--bleed 15 --marks --pdfx ${CMYK_PROFILE} --title Alps`
  const made = runShallot(
    folder,
    ...`label towns.shp ${sheet} ${press} -o a.pdf -o a.shallot --report a.json`.split(' '),
  )
  expect(made.status, made.stderr).toBe(0)

  const path = join(folder, 'a.pdf')
  const { Media, Bleed, Trim } = pdfBoxes(path)
  expect((Trim[2] - Trim[0]) / POINTS_PER_MM).toBeCloseTo(148, 1)
  expect((Trim[0] - Bleed[0]) / POINTS_PER_MM).toBeCloseTo(15, 1)
  const raster = pdfRaster(path, 2)
  const land = raster.at(Bleed[0] + 2, Bleed[1] + 2)
  expect(land).not.toBe('#ffffff')
  raster.boxOf(land).forEach((edge, i) => expect(Math.abs(edge - Bleed[i])).toBeLessThan(1))

  const report = JSON.parse(readFileSync(join(folder, 'a.json'), 'utf8'))
  expect(report.page).toEqual(Media.slice(2).map((side) => expect.closeTo(side, 1)))
  const placed = report.labels.filter(({ status }) => status === 'placed')
  const words = pdfWords(path)
  expect(placed.length).toBeGreaterThan(50)
  for (const { text, box } of placed) {
    const clearances = [box[0] - Trim[0], box[1] - Trim[1], Trim[2] - box[2], Trim[3] - box[3]]
    expect(Math.min(...clearances) / POINTS_PER_MM).toBeGreaterThan(7.99)
    const word = words.find((each) => each.text === text.split(' ')[1])!.box
    expect(Math.min(word[0] - box[0], word[1] - box[1], box[2] - word[2], box[3] - word[3])).toBeGreaterThan(-0.01)
  }

  expect(runShallot(folder, 'export', 'a.shallot', '-o', 'b.pdf').status).toBe(0)
  const undated = (name) => readFileSync(join(folder, name), 'latin1').replace(/D:\d{14}|\d{4}-\d\d-\d\dT[\d:]{8}/g, '')
  expect(undated('b.pdf') === undated('a.pdf')).toBe(true)
})

describe('the press flags', () => {
  const saved = { colourMode: 'cmyk', profile: CMYK_PROFILE, pdfx: true, marks: true, bleed: 5, outlines: true }
  async function pressAfter(args, press = {}) {
    const command = new Command().exitOverride().configureOutput({ writeErr() {} })
    for (const option of pressFlags.options()) command.addOption(option)
    const flags = command.parse(args.split(' ').filter(Boolean), { from: 'user' }).opts()
    return (await pressFlags.apply(testProject({ press }), flags)).press
  }

  it.each([
    ['', {}],
    ['--no-marks --bleed 0 --no-outlines', { marks: false, bleed: 0, outlines: false }],
    ['--color rgb', { colourMode: 'rgb' }],
    ['--no-pdfx --no-overprint --ink-limit 260', { pdfx: false, overprint: false, inkLimit: 260 }],
    ['--no-profile', { profile: null, pdfx: false }],
  ])('"%s" change only what they name', async (args, change) => {
    expect(await pressAfter(args, saved)).toEqual(testProject({ press: { ...saved, ...change } }).press)
  })

  it('make a file CMYK when given a profile', async () => {
    const converted = { colourMode: 'cmyk', profile: CMYK_PROFILE }
    expect(await pressAfter(`--profile ${CMYK_PROFILE}`)).toMatchObject({ ...converted, pdfx: false })
    expect(await pressAfter(`--pdfx ${CMYK_PROFILE}`)).toMatchObject({ ...converted, pdfx: true })
  })

  it.each([
    [`--color rgb --pdfx ${CMYK_PROFILE}`, /leave out --color rgb/],
    [`--profile other.icc --pdfx ${CMYK_PROFILE}`, /leave out --profile/],
    ['--pdfx nowhere.icc', /nowhere\.icc: it does not exist/],
    ['--bleed 3in', /number from 0 to 50/],
  ])('refuse %s', (args, message) => expect(pressAfter(args)).rejects.toThrow(message))
})

it('hands the printed labels to GDAL as points with their angle and size', async () => {
  const { ask, folder, label, labels, project } = await workspaceWith()
  await ask('editLabels', { keys: [label('Chur').key], change: { visibility: 'hidden' } })
  await ask('turnLabels', { keys: [label('Bern').key], angle: 30 })
  const path = join(folder, 'labels.geojson')
  await ask('export', { path })
  const { features } = JSON.parse(run('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', path))
  const printed = labels().filter(({ text }) => text !== 'Chur')
  expect(features.map(({ properties }) => properties.name)).toEqual(printed.map(({ text }) => text))
  features.forEach(({ geometry, properties }, i) => {
    const { box, text } = printed[i]
    const middle = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]
    expect(pageTransform(viewOf(project())).toPage(geometry.coordinates)).toEqual(
      middle.map((at) => expect.closeTo(at, 2)),
    )
    expect(properties).toMatchObject({
      angle: text === 'Bern' ? 30 : 0,
      size: printed[i].printed.size,
      font: 'Source Sans 3',
    })
    if (text === 'Bern')
      expect([properties.anchor_x, properties.anchor_y]).toEqual(BERN.map((at) => expect.closeTo(at, 6)))
  })
})
