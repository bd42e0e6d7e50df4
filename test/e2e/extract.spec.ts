import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import type { Point } from '../../src/shared/geo/geometry'
import { expect, type RunningApp, test } from '../support/electron-app'
import { pdfWords } from '../support/pdf-text'
import { middleOf, SheetView } from '../support/sheet-view'
import { writeTwoTowns } from '../support/test-city'
import {
  choose,
  dropFiles,
  enter,
  expectCounts,
  expectSaved,
  press,
  titleOf,
  writeTowns,
} from '../support/window-steps'

const PORTO = join(__dirname, '../../../shared/data/osm/porto/porto.osm.pbf')

const outlineIn = (window: Page) => window.getByRole('application', { name: 'Outline of the page' })
const middleIn = (window: Page) => window.getByRole('status', { name: 'Middle' })

async function goTo(window: Page, place: string): Promise<void> {
  await window.getByRole('button', { name: / Go to$/ }).click()
  await window.getByRole('searchbox', { name: 'A place, or two degrees' }).fill(place)
  await window.locator('[aria-busy=false]').getByRole('option').first().click()
  await expect(window.getByRole('searchbox', { name: 'A place, or two degrees' })).toHaveCount(0)
}

/** Drags from a point of the outline, given as shares of its sides, by shares of them. */
async function dragOutline(window: Page, from: Point, by: Point): Promise<void> {
  // Hovering waits until the view has come to rest.
  await outlineIn(window).hover()
  const { x, y, width, height } = (await outlineIn(window).boundingBox())!
  await window.mouse.move(x + from[0] * width, y + from[1] * height)
  await window.mouse.down()
  await window.mouse.move(x + (from[0] + by[0]) * width, y + (from[1] + by[1]) * height, { steps: 3 })
  await window.mouse.up()
}

async function makeTheMap(window: Page): Promise<SheetView> {
  await press(window, 'Make the map')
  const sheet = new SheetView(window)
  await sheet.lettered()
  await expectCounts(window, /placed/)
  await sheet.settled()
  return sheet
}

/** Drags a street's name by so many points, and gives where its middle was and is. */
async function dragName(sheet: SheetView, text: string, by: Point): Promise<{ from: Point; to: Point }> {
  const { key, box, boxes } = (await sheet.labels()).find((label) => label.text === text && label.status === 'placed')!
  const [x, y] = middleOf(boxes[boxes.length >> 1])
  await sheet.lookAt([x, y], 2)
  await sheet.drag([x, y], [x + by[0], y + by[1]])
  const dropped = await sheet.labelWithKey(key)
  expect(dropped.status).toBe('pinned')
  return { from: middleOf(box), to: middleOf(dropped.box) }
}

async function exportPdf({ window, answerSaveDialog, clickMenu }: RunningApp, path: string): Promise<void> {
  await answerSaveDialog(path)
  await clickMenu('export-pdf')
  await expect(window.getByText(/^Exported /)).toBeVisible()
}

test('an extract is dropped and framed, a name is dragged along its street, and the plan is exported', async ({
  launch,
  folder,
}) => {
  const running = await launch()
  const { window } = running
  await expect(window.getByRole('region', { name: 'Welcome' })).toBeVisible()
  await dropFiles(window, writeTwoTowns(folder, { isLarge: true }))
  await expect(window.getByRole('dialog', { name: 'Frame shire.osm' })).toBeVisible()

  await test.step('the outline is sent to a town, sized and moved', async () => {
    await goTo(window, '10.42, 50')
    await expect(middleIn(window)).toHaveText('50.0000° N, 10.4200° E')
    await goTo(window, 'west')
    await expect(middleIn(window)).toHaveText('50.0027° N, 10.0014° E')
    await choose(window, 'Page size', 'A4')
    await enter(window, 'Scale', '4k')
    await expect(window.getByRole('status', { name: 'Covers' })).toHaveText(/^1\.1 × 0\.7\d? km$/)
    await dragOutline(window, [1, 1], [0.25, 0.25])
    await expect(window.getByRole('textbox', { name: 'Scale' })).toHaveValue('1:5,000')
    await dragOutline(window, [0.5, 0.5], [-0.17, 0.23])
    await expect(middleIn(window)).toHaveText(/^(49\.999|50\.000)\d° N, (9\.999|10\.000)\d° E$/)
  })

  const sheet = await makeTheMap(window)
  await expect(window.getByRole('textbox', { name: 'Map scale' })).toHaveValue('1:5,000')
  expect(await titleOf(running)).toBe('shire — Shallot')
  expect((await sheet.placing()).page.map(Math.round)).toEqual([842, 595])

  await test.step('the name slides along its street, though the pointer strays from it', async () => {
    const [x] = middleOf(
      (await sheet.labels()).find(({ text, status }) => text === 'Westby Elm Road' && status === 'placed')!.box,
    )
    const along = x > 421 ? -70 : 70
    const { from, to } = await dragName(sheet, 'Westby Elm Road', [along, 3])
    expect(Math.abs(to[0] - from[0] - along)).toBeLessThan(2)
    expect(Math.abs(to[1] - from[1])).toBeLessThan(1)

    await exportPdf(running, join(folder, 'plan.pdf'))
    const elms = pdfWords(join(folder, 'plan.pdf')).filter(({ text }) => text.includes('Elm'))
    const distances = elms.map(({ box }) => Math.hypot(middleOf(box)[0] - to[0], middleOf(box)[1] - to[1]))
    expect(Math.min(...distances)).toBeLessThan(8)
  })

  await test.step('only the part round the frame was read, and another is read when the map goes there', async () => {
    const east = () => expectSaved(running, join(folder, 'plan.shallot'), ({ sources }) => sources[0].within![2])
    await east().toBeLessThan(10.1)
    await window.getByRole('tab', { name: 'Sheet' }).click()
    await enter(window, 'Fit to degrees', '10.41, 49.992, 10.43, 50.008')
    await expect
      .poll(async () =>
        (await sheet.labels()).some(({ text, status }) => text === 'Eastham Elm Road' && status === 'placed'),
      )
      .toBe(true)
    await east().toBeGreaterThan(10.43)
  })
})

test('the open sheet is left alone until the extract is framed or added', async ({ launch, folder }) => {
  const { window } = await launch({ files: [writeTowns(folder)] })
  await expectCounts(window, '6 labels: 6 placed')
  const sheet = new SheetView(window)
  await sheet.lettered()
  await sheet.dragLabel('Bern', [20, 20])
  await expectCounts(window, '6 labels: 5 placed, 1 pinned')
  const extract = writeTwoTowns(folder)
  await dropFiles(window, extract)
  await enter(window, 'Scale', '8000')
  await press(window, 'Make the map')
  await press(window.getByRole('alertdialog'), 'Cancel')
  await expect(window.getByRole('textbox', { name: 'Scale', exact: true })).toHaveValue('1:8,000')
  await press(window.getByRole('dialog'), 'Cancel')
  await expect(window.getByRole('dialog')).toHaveCount(0)
  await expectCounts(window, '6 labels: 5 placed, 1 pinned')

  await dropFiles(window, extract)
  await press(window, 'Add to the open sheet')
  await expect(window.getByRole('region', { name: 'Layers' })).toContainText(/roads/i)
  await expectCounts(window, /1 pinned/)
})

test('Porto is dropped, framed, touched up and exported', async ({ launch, folder }) => {
  test.skip(!existsSync(PORTO), 'It needs ../shared/data/osm/porto.')
  const running = await launch()
  const { window } = running
  await expect(window.getByRole('region', { name: 'Welcome' })).toBeVisible()
  await dropFiles(window, PORTO)
  await enter(window, 'Scale', '6500')
  await dragOutline(window, [0.5, 0.5], [0.02, -0.02])
  const sheet = await makeTheMap(window)

  // It runs almost due north.
  const { from, to } = await dragName(sheet, 'Rua de Santa Catarina', [0, 25])
  expect(to[1] - from[1]).toBeGreaterThan(15)
  await exportPdf(running, join(folder, 'porto.pdf'))
  expect(pdfWords(join(folder, 'porto.pdf')).map(({ text }) => text)).toContainEqual(
    expect.stringContaining('OpenStreetMap'),
  )
})
