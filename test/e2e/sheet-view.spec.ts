import { join } from 'node:path'
import { grownBox, movedBox } from '../../src/renderer/sheet/paint/boxes'
import { expect, test } from '../support/electron-app'
import { middleOf, SheetView } from '../support/sheet-view'
import { writePlaces } from '../support/write-shapefile'

test('the sheet is sharp and true at a fractional device scale, and a drag lands exactly', async ({
  launch,
  folder,
}) => {
  const places = writePlaces(join(folder, 'towns.shp'), [
    ['Bern', 7.45, 46.95, 134_000],
    ['Basel', 7.59, 47.56, 173_000],
    ['Chur', 9.53, 46.85, 37_000],
    ['Sion', 7.36, 46.23, 35_000],
  ])
  const { window, clickMenu } = await launch({ files: [places], deviceScale: 1.5 })
  const sheet = new SheetView(window)
  await sheet.lettered()
  const bern = await sheet.label('Bern')

  await test.step('the whole page is in view at first', async () => {
    const { page, view } = await sheet.placing()
    const [[left, top], [right, bottom]] = [await sheet.toScreen([0, 0]), await sheet.toScreen(page)]
    const margins = [left - view[0], top - view[1], view[2] - right, view[3] - bottom]
    expect(Math.min(...margins)).toBeGreaterThan(10)
    expect(Math.min(...margins)).toBeLessThan(30)
  })

  await test.step('zooming magnifies a name and does not move it', async () => {
    const inks = []
    for (const zoom of [3, 11.3]) {
      await sheet.lookAt(middleOf(bern.box), zoom)
      inks.push((await sheet.inkIn(bern.box))!)
    }
    inks[0].forEach((edge, side) => expect(Math.abs(edge - inks[1][side])).toBeLessThan(0.25))
    // A stretched tile would blur each edge over several pixels.
    const { data } = await sheet.pixels(bern.box)
    const reds = data.filter((_, byte) => byte % 4 === 0)
    expect(reds.filter((red) => red > 90 && red < 200).length).toBeLessThan(
      0.08 * reds.filter((red) => red <= 90).length,
    )
  })

  await test.step('a label is pinned exactly where it is dropped', async () => {
    await sheet.lookAt(middleOf(bern.box), 3)
    const before = (await sheet.inkIn(bern.box))!
    await sheet.dragLabel('Bern', [31.3, 17.9], { hold: 'Alt' })
    const moved = await sheet.label('Bern')
    expect(moved.status).toBe('pinned')
    movedBox(bern.box, [31.3, 17.9]).forEach((edge, side) => expect(moved.box[side]).toBeCloseTo(edge, 2))
    await window.keyboard.press('Escape')
    await clickMenu('show-marks')
    await sheet.settled()
    const after = (await sheet.inkIn(moved.box))!
    movedBox(before, [31.3, 17.9]).forEach((edge, side) => expect(Math.abs(edge - after[side])).toBeLessThan(0.25))
    expect(await sheet.inkIn([bern.box[0] + 4, bern.box[1], bern.box[2], bern.box[3] - 4])).toBeNull()
    await clickMenu('show-marks')
  })

  await test.step('a pin is marked until it is taken out', async () => {
    const around = grownBox((await sheet.label('Bern')).box, 4)
    await expect.poll(() => sheet.countOf('#e8830c', around)).toBeGreaterThan(20)
    await sheet.clickLabel('Bern')
    await window.keyboard.press('u')
    await sheet.settled()
    expect((await sheet.label('Bern')).status).toBe('placed')
    expect(await sheet.countOf('#e8830c', around)).toBe(0)
  })

  await test.step('Escape gives up a drag', async () => {
    const before = await sheet.label('Bern')
    await sheet.dragLabel('Bern', [-20, 20], { beforeDrop: () => window.keyboard.press('Escape') })
    expect(await sheet.label('Bern')).toEqual(before)
  })

  await test.step('a label that covers a pinned one is red', async () => {
    await clickMenu('zoom-to-sheet')
    await expect.poll(async () => (await sheet.placing()).scale).toBeLessThan(1.5)
    await sheet.settled()
    await sheet.clickLabel('Chur')
    await window.keyboard.press('p')
    await sheet.settled()
    const chur = await sheet.label('Chur')
    await sheet.drag(middleOf((await sheet.label('Bern')).box), middleOf(chur.box))
    expect((await sheet.label('Bern')).conflict).toBe(true)
    await window.keyboard.press('Escape')
    await sheet.lookAt(middleOf(chur.box), 4)
    expect(await sheet.countOf('#e0141e', chur.box)).toBeGreaterThan(200)
  })
})
