import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import type { Project } from '../../src/shared/document/schema/project'
import type { Point } from '../../src/shared/geo/geometry'
import { expect, test } from '../support/electron-app'
import { expectScreenToMatch } from '../support/screen-and-pdf'
import { SheetView } from '../support/sheet-view'
import { choose, enter, expectCounts, expectSaved, press, search, toggle, writeTowns } from '../support/window-steps'
import { writeShapefile } from '../support/write-shapefile'

const road = (KIND: string, ...coordinates: number[][]) => ({
  geometry: { type: 'LineString' as const, coordinates },
  properties: { KIND },
})

/** A crossroads in the very middle, and round it a T, a fork and a bend where two lines meet end to end. */
const ROADS = [
  road('main', [-1, 0], [1, 0]),
  road('lane', [0, -1], [0, 1]),
  road('lane', [0.06, 0], [0.06, 0.05]),
  road('lane', [0.06, 0.05], [0.11, 0.07]),
  road('lane', [0, -0.03], [-0.1, -0.08]),
  road('lane', [-0.12, 0.06], [0, 0.04]),
]

const partsIn = (window: Page) => window.getByRole('grid', { name: 'Parts' }).getByRole('row')

test('roads are cased by hand, join cleanly, and print as the screen shows them', async ({ launch, folder }) => {
  const running = await launch({ files: [writeShapefile(join(folder, 'lines.shp'), ROADS)] })
  const { window, clickMenu, answerSaveDialog } = running
  const sheet = new SheetView(window)
  const [CASING, LANE, MAIN] = ['#202020', '#fff2cc', '#ee8a5c']

  await enter(window, 'Line colour', LANE)
  await enter(window, 'Line width', '6')
  await press(window, 'Add casing')
  await expect(partsIn(window)).toHaveText([/^Line/, /^Casing/])
  await enter(window, 'Casing colour', CASING)
  await enter(window, 'Casing width', '1.5')

  await press(window, 'Add a class')
  await search(window, 'Class values', 'main', /^main/)
  await partsIn(window).first().click()
  await enter(window, 'Line colour', MAIN)
  await enter(window, 'Line width', '10')
  await expectSaved(running, join(folder, 'roads.shallot'), ({ layers }) => layers[0].classes[0].symbol).toEqual({
    stroke: { colour: MAIN, width: 10 },
  })

  const { width, height, margins } = (JSON.parse(readFileSync(join(folder, 'roads.shallot'), 'utf8')) as Project)
    .pages[0]
  const [x, y] = [(margins.left + width - margins.right) / 2, (margins.top + height - margins.bottom) / 2]
  await sheet.lookAt([x, y], 4)
  const colourAt = async ([dx, dy]: Point): Promise<string> => {
    const { data } = await sheet.pixels([x + dx, y + dy, x + dx + 0.5, y + dy + 0.5])
    return `#${Buffer.from(data.subarray(0, 3)).toString('hex')}`
  }
  expect(await colourAt([12, 5.7]), 'the main road is cased').toBe(CASING)
  expect(await colourAt([3.7, 12]), 'the lane is cased').toBe(CASING)
  expect(await colourAt([0, 5.7]), 'no casing closes the mouth of the lane').toBe(LANE)
  expect(await colourAt([3.7, 0]), 'no casing crosses the main road').toBe(MAIN)
  expect(await colourAt([0, 0]), 'the main road runs through').toBe(MAIN)

  const pdf = join(folder, 'roads.pdf')
  await answerSaveDialog(pdf)
  await clickMenu('export')
  await press(window.getByRole('dialog'), 'Export PDF…')
  await expect(window.getByText('Exported roads.pdf')).toBeVisible()
  await expect(window.getByText('Exported roads.pdf')).toBeHidden()
  await sheet.lookAt([x, y], 4)
  await expectScreenToMatch(sheet, pdf, 'Cased roads')
})

test('a marsh is stacked from parts', async ({ launch, folder }) => {
  const ring = [[7, 46], [7, 47], [9, 47], [9, 46], [7, 46]] // prettier-ignore
  const marsh = { geometry: { type: 'Polygon' as const, coordinates: [ring] }, properties: { DEPTH: 2 } }
  const running = await launch({ files: [writeShapefile(join(folder, 'areas.shp'), [marsh])] })
  const { window } = running
  const saved = (read: (project: Project) => unknown) => expectSaved(running, join(folder, 'marsh.shallot'), read)
  const preview = window.getByRole('img', { name: 'Preview of the symbol' }).locator('canvas')
  const picture = () => preview.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())

  await press(window, 'Start from…')
  await window.getByRole('menuitem', { name: 'Marsh' }).click()
  await expect(partsIn(window)).toHaveText(['Hatch', 'Fill'])
  const hatched = await picture()
  await toggle(window, 'checkbox', 'Draw Hatch')
  await expect.poll(picture).not.toBe(hatched)
  await press(window, 'Undo')
  await expect.poll(picture).toBe(hatched)

  await partsIn(window).first().click()
  await enter(window, 'Hatch angle', '30')
  await press(window, 'Add a part')
  await expect(window.getByRole('menuitem')).toHaveText(['Fill', 'Outline', 'Hatch', 'Pattern', /^Markers along/])
  await window.getByRole('menuitem', { name: 'Outline', exact: true }).click()
  await press(window, 'More part settings')
  await enter(window, 'Outline offset', '2')
  await toggle(window, 'radio', 'Sharp')
  await enter(window, 'Only where', '"DEPTH" > 1')
  await press(window, 'Move the part down')
  await expect(partsIn(window)).toHaveText(['Hatch', /^Outline/, 'Fill'])
  await partsIn(window).last().click()
  await press(window, 'Remove the part')
  await toggle(window, 'radio', 'Multiply')
  await window.getByRole('slider', { name: 'Layer opacity' }).press('ArrowLeft')
  await saved(({ layers }) => layers[0]).toMatchObject({
    symbol: [
      { kind: 'stroke', offset: 2, join: 'miter', filter: '"DEPTH" > 1' },
      { kind: 'hatch', angle: 30, shown: true },
    ],
    blend: 'multiply',
    opacity: 0.95,
  })

  await toggle(window, 'checkbox', 'Show each as a point at its middle')
  await expect(partsIn(window)).toHaveText([/^Marker/])
  await saved(({ layers }) => layers[0].asPoints).toBe(true)
})

test('markers take pictograms, and sizes and colours follow fields', async ({ launch, folder }) => {
  const running = await launch({ files: [writeTowns(folder)] })
  const { window, answerOpenDialog } = running
  const saved = (read: (project: Project) => unknown) => expectSaved(running, join(folder, 'towns.shallot'), read)
  const sheet = new SheetView(window)
  await expectCounts(window, /6 placed/)
  const inkOf = async (name: string, colour: string): Promise<number> => {
    await expectCounts(window, /6 placed/)
    const [x, y] = (await sheet.label(name)).anchor
    await sheet.lookAt([x, y], 3)
    return sheet.countOf(colour, [x - 15, y - 15, x + 15, y + 15])
  }

  await test.step('a size follows the population', async () => {
    await press(window, 'Start from…')
    await window.getByRole('menuitem', { name: 'Dot' }).click()
    await enter(window, 'Marker fill', '#cc0000')
    await press(window, 'Marker size: follow a field')
    await choose(window, 'Follows', 'POP')
    await enter(window, 'For 421,000', '20')
    await window.keyboard.press('Escape')
    await saved(({ layers }) => layers[0].symbol[0]).toMatchObject({
      radius: { field: 'POP', by: 'ramp', byArea: true, stops: [[37_000, 0.9], [421_000, 10]] }, // prettier-ignore
    })
    // Zürich has 2.1 times the people of Genève, and the ramp begins at Chur's 37,000.
    expect((await inkOf('Zürich', '#cc0000')) / (await inkOf('Genève', '#cc0000'))).toBeCloseTo(2.3, 0)
  })

  await test.step('a type colour follows breaks, and goes back to one value', async () => {
    await press(window, 'Type colour: follow a field')
    await choose(window, 'Follows', 'POP')
    await toggle(window, 'radio', 'Breaks')
    await enter(window, 'Break 1', '50000')
    await press(window, 'Add a break')
    await saved(({ layers }) => layers[0].labels[0].style.colour).toMatchObject({
      by: 'breaks',
      breaks: [50_000, 130_000, 170_000, 200_000, 230_000],
    })
    await choose(window, 'Follows', 'No field')
    await window.keyboard.press('Escape')
    await saved(({ layers }) => layers[0].labels[0].style.colour).toMatch(/^#/)
  })

  await test.step('a bundled pictogram joins the project, in one step', async () => {
    await search(window, 'Shape', 'airp', /^Airport/)
    await saved(({ pictograms }) => Object.keys(pictograms)).toContain('airport')
    await press(window, 'Undo')
    await saved(({ layers }) => layers[0].symbol[0]).toMatchObject({ pictogram: null })
    await saved(({ pictograms }) => Object.keys(pictograms)).not.toContain('airport')
  })

  await test.step('an SVG file is read, or refused with the reason', async () => {
    const chooseFile = async (name: string, shapes: string): Promise<void> => {
      writeFileSync(join(folder, name), `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">${shapes}</svg>`)
      await answerOpenDialog(join(folder, name))
      await window.getByRole('button', { name: / Shape$/ }).click()
      await press(window, 'From an SVG file…')
    }
    await chooseFile('words.svg', '<text>Camp</text>')
    await expect(window.getByText(/^words\.svg has no shapes/)).toBeVisible()
    await chooseFile(
      'flag.svg',
      '<rect width="10" height="5" fill="#0000ff"/><rect y="5" width="10" height="5" fill="#00aa00"/><text>F</text>',
    )
    await expect(window.getByText(/flag lacks the file’s text/)).toBeVisible()
    await expect.poll(() => inkOf('Zürich', '#00aa00')).toBeGreaterThan(1000)
    await saved(({ layers }) => layers[0].symbol[0]).toMatchObject({ pictogram: 'flag' })
  })
})
