import { join } from 'node:path'
import { grownBox, movedBox } from '../../src/renderer/sheet/paint/boxes'
import { frameIdOf, MAIN_FRAME } from '../../src/shared/document/label-key'
import { framesOf } from '../../src/shared/document/page'
import { boundsOf, holdsBox } from '../../src/shared/geo/boxes'
import { type Box, POINTS_PER_MM } from '../../src/shared/geo/geometry'
import { expect, test } from '../support/electron-app'
import { middleOf, SheetView } from '../support/sheet-view'
import { choose, enter, expectCounts, expectSaved, press, search, toggle, writeTowns } from '../support/window-steps'
import { writePlaces } from '../support/write-shapefile'

const closeTo = (numbers: number[]) => numbers.map((number) => expect.closeTo(number, 1))

/** Switzerland, with an inset of the land round Bern. */
async function start(launch, folder: string) {
  const peaks = writePlaces(join(folder, 'peaks.shp'), [['Gurten', 7.3, 46.88, 1]])
  const running = await launch({ files: [writeTowns(folder), peaks] })
  const { window } = running
  const main = new SheetView(window, MAIN_FRAME)
  await expectCounts(window, '7 labels: 7 placed')
  await main.settled()
  const { anchor } = await main.label('Bern')
  await press(window, 'Enlarge an area in an inset')
  await main.drag([anchor[0] - 70, anchor[1] - 50], [anchor[0] + 70, anchor[1] + 50])
  // It finds a place where it hides no town.
  await expectCounts(window, '9 labels: 9 placed')
  await enter(window, 'Frame width', '120')
  await enter(window, 'Frame height', '83')
  await enter(window, 'Frame left', '140')
  await enter(window, 'Frame top', '180')
  await expectCounts(window, '9 labels: 9 placed')
  const insetId = (await main.labels()).map(({ key }) => frameIdOf(key)).find((id) => id !== MAIN_FRAME)!
  const insetBox = async (): Promise<Box> =>
    (await window.evaluate<{ id: string; box: Box }[]>('sheetProbe.pieces()')).find(({ id }) => id.endsWith(insetId))!
      .box
  const atRest = async (): Promise<void> => {
    await main.settled()
    await expect(window.getByRole('progressbar')).toHaveCount(0)
    await main.settled()
  }
  await atRest()
  return { running, window, main, inset: new SheetView(window, insetId), insetBox, atRest }
}

test('two frames keep separate edits through undo, saving and reopening', async ({ launch, folder }) => {
  const { running, window, main, inset, insetBox } = await start(launch, folder)
  await enter(window, 'Frame name', 'Capital')
  const first = await main.labels()
  const [onMain, inInset] = [await main.label('Bern'), await inset.label('Bern')]
  expect(holdsBox(await insetBox(), inInset.box)).toBe(true)

  await inset.dragLabel('Bern', [12, 20], { hold: 'Alt' })
  expect(await inset.label('Bern')).toMatchObject({ status: 'pinned', box: closeTo(movedBox(inInset.box, [12, 20])) })
  expect(await main.label('Bern')).toEqual(onMain)
  const afterDrag = await main.labels()

  await main.clickLabel('Bern')
  await window.keyboard.press('H')
  await expect.poll(async () => (await main.label('Bern')).status).toBe('hidden')
  expect((await inset.label('Bern')).status).toBe('pinned')
  const edited = await main.labels()

  await test.step('undo and redo take one frame’s edit at a time', async () => {
    for (const [command, labels] of [
      ['undo', afterDrag],
      ['undo', first],
      ['redo', afterDrag],
      ['redo', edited],
    ] as const) {
      await running.clickMenu(command)
      await expect.poll(() => main.labels()).toEqual(labels)
    }
  })

  await test.step('the lists say which frame a label is in', async () => {
    await choose(window, 'Labels to list', 'Pinned (1)')
    await expect(window.getByRole('listbox', { name: 'Labels to review' })).toHaveText('BernCapital · towns')
    await window.keyboard.press('ControlOrMeta+F')
    await window.getByRole('searchbox', { name: 'Find a label' }).fill('bern')
    const found = window.getByRole('listbox', { name: 'Labels found' }).getByRole('option')
    await expect(found).toHaveCount(2)
    await found.filter({ hasText: 'Capital' }).click()
    expect(await window.evaluate('sheetProbe.selection()')).toEqual([inInset.key])
  })

  await test.step('removing the inset is undone with its edits', async () => {
    await window.getByRole('tab', { name: 'Sheet' }).click()
    await press(window, 'Remove this inset')
    await expectCounts(window, '7 labels: 6 placed, 1 hidden')
    await running.clickMenu('undo')
    await expect.poll(() => main.labels()).toEqual(edited)
  })

  const path = join(folder, 'swiss.shallot')
  await expectSaved(running, path, (project) => framesOf(project).map(({ edits }) => edits)).toEqual([
    { [onMain.key]: { visibility: 'hidden' } },
    { [inInset.key]: { pin: expect.any(Object) } },
  ])
  const again = new SheetView((await launch({ files: [path] })).window)
  await again.lettered()
  const outline = (labels: typeof edited) => labels.map(({ key, status, box }) => ({ key, status, box }))
  expect(outline(await again.labels())).toEqual(outline(edited).map((label) => ({ ...label, box: closeTo(label.box) })))
})

test('an inset is moved, resized and set apart from the main frame', async ({ launch, folder }) => {
  const { running, window, main, inset, insetBox, atRest } = await start(launch, folder)
  const saved = (index: number) =>
    expectSaved(running, join(folder, 'swiss.shallot'), (project) => framesOf(project)[index])
  const bernIn = async (frame: SheetView) => (await frame.label('Bern')).anchor
  const onMain = await bernIn(main)
  const mainScale = async (): Promise<string> => {
    await choose(window, 'Frame', 'Map')
    return window.getByRole('textbox', { name: 'Map scale' }).inputValue()
  }

  await test.step('it is dragged by its edge, and its map goes with it', async () => {
    const [box, [x, y]] = [await insetBox(), await bernIn(inset)]
    expect(box.slice(0, 2)).toEqual(closeTo([140 * POINTS_PER_MM, 180 * POINTS_PER_MM]))
    await main.click([5, 5])
    await main.drag([box[0] + 40, box[1]], [box[0] + 70, box[1] - 20], { hold: 'Alt' })
    await atRest()
    expect(await insetBox()).toEqual(closeTo(movedBox(box, [30, -20])))
    expect(await bernIn(inset)).toEqual(closeTo([x + 30, y - 20]))
  })

  await test.step('a handle resizes it, and the map stays where it is', async () => {
    const [box, bern] = [await insetBox(), await bernIn(inset)]
    await main.drag([box[0], box[1]], [box[0] - 50, box[1] - 30])
    await atRest()
    expect(await insetBox()).toEqual(closeTo([box[0] - 50, box[1] - 30, box[2], box[3]]))
    expect(await bernIn(inset)).toEqual(closeTo(bern))
  })

  await test.step('the map’s tool moves the map that is under the pointer', async () => {
    const [x, y] = await bernIn(inset)
    const from = middleOf(await insetBox())
    await window.keyboard.press('M')
    await main.drag(from, [from[0] + 15, from[1] + 10])
    await window.keyboard.press('Escape')
    await atRest()
    expect(await bernIn(inset)).toEqual(closeTo([x + 15, y + 10]))
    expect(await bernIn(main)).toEqual(onMain)
  })

  await test.step('a box selects in one frame', async () => {
    const [x0, y0, x1, y1] = grownBox(boundsOf([(await inset.label('Bern')).box, (await main.label('Bern')).box]), 5)
    await main.drag([x0, y0], [x1, y1], { hold: 'Shift' })
    expect(new Set((await window.evaluate<string[]>('sheetProbe.selection()')).map(frameIdOf)).size).toBe(1)
    await window.keyboard.press('Escape')
  })

  await test.step('the Sheet panel sets the chosen frame alone', async () => {
    await window.getByRole('tab', { name: 'Sheet' }).click()
    await enter(window, 'Frame name', 'Capital')
    const before = await mainScale()
    await choose(window, 'Frame', 'Capital')
    await search(window, 'Projection', 'lv95', /^CH1903\+ \/ LV95/)
    await enter(window, 'Fit to degrees', '7.2, 46.8, 7.7, 47.1')
    await expect(window.getByRole('textbox', { name: 'Map scale' })).toHaveValue(/^1:[345]\d\d,\d+$/)
    await enter(window, 'Scale', '400k')
    await expect(window.getByRole('contentinfo', { name: 'Status' })).toContainText(/Capital.*EPSG:2056/)
    for (const box of ['Background', 'peaks', 'Show', 'Grid references on the frame'])
      await toggle(window, 'checkbox', box)
    await toggle(window, 'radio', 'Double')
    await expectCounts(window, '8 labels: 8 placed')
    await saved(1).toMatchObject({
      crs: 'EPSG:2056',
      unitsPerPoint: expect.closeTo(400 / POINTS_PER_MM, 1),
      omittedLayers: ['peaks'],
      neatLine: { style: 'double' },
      graticule: { shown: true },
      grid: { shown: true },
    })
    await saved(0).toMatchObject({ omittedLayers: [], neatLine: { style: 'single' }, grid: { shown: false } })
    expect(await mainScale()).toBe(before)
  })

  await test.step('Delete removes it', async () => {
    await choose(window, 'Frame', 'Capital')
    await window.getByRole('application', { name: 'Sheet' }).focus()
    await window.keyboard.press('Delete')
    await expectCounts(window, '7 labels: 7 placed')
    await press(window.getByRole('group', { name: 'New inset' }), 'Add')
    await expect(window.getByRole('spinbutton', { name: 'Frame width' })).toBeVisible()
  })
})
