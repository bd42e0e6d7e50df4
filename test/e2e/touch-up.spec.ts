import { join } from 'node:path'
import { grownBox, movedBox } from '../../src/renderer/sheet/paint/boxes'
import { PALETTE } from '../../src/renderer/sheet/paint/palette'
import { type Box, type Point, POINTS_PER_MM } from '../../src/shared/geo/geometry'
import { distanceToBox, overlap } from '../../src/shared/geo/boxes'
import { expect, test } from '../support/electron-app'
import { middleOf, SheetView } from '../support/sheet-view'
import { SWISS_TOWNS } from '../support/window-steps'
import { type TestPlace, writePlaces, writeShapefile } from '../support/write-shapefile'

// Thun is a neighbour of Bern. The hamlets all but lie on Chur, so that there is no room for them.
const PLACES: TestPlace[] = [
  ...SWISS_TOWNS,
  ['Thun', 7.62, 46.9, 43_000],
  ['Masans', 9.531, 46.851, 900],
  ['Araschgen', 9.531, 46.849, 300],
]
const AARE = [
  [8, 46.7],
  [8.6, 46.29],
]

function expectNear(actual: number[], expected: number[], tolerance = 0.01) {
  const error = Math.max(...expected.map((value, i) => Math.abs(value - actual[i])))
  expect(error, `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance)
}

const widthOf = (box: Box) => box[2] - box[0]
const heightOf = (box: Box) => box[3] - box[1]
const between = (from: Point, to: Point): Point => [to[0] - from[0], to[1] - from[1]]

async function start(launch, folder: string) {
  const river = { geometry: { type: 'LineString', coordinates: AARE }, properties: { NAME: 'Aare' } } as const
  const files = [writePlaces(join(folder, 'towns.shp'), PLACES), writeShapefile(join(folder, 'rivers.shp'), [river])]
  const running = await launch({ files })
  const sheet = new SheetView(running.window)
  await sheet.lettered()
  const press = async (...keys: string[]) => {
    for (const key of keys) {
      await running.window.keyboard.press(key)
      await sheet.settled()
    }
  }
  const boxOf = async (text: string) => (await sheet.label(text)).box
  /** Undo is no edit of the sheet's own, so it is waited for by what it brings back. */
  const undoTo = async (labels: unknown) => {
    await running.window.keyboard.press('Control+z')
    await expect.poll(() => sheet.labels()).toEqual(labels)
    await sheet.settled()
  }
  return { ...running, sheet, press, boxOf, undoTo }
}

test('labels are dragged', async ({ launch, folder }) => {
  const { window, sheet, press, boxOf, undoTo, clickMenu } = await start(launch, folder)
  const first = await sheet.labels()
  const [bern, thun] = [await sheet.label('Bern'), await sheet.label('Thun')]
  // Onto the far part of its name, and clear of its symbol.
  const beyond = between(thun.anchor, middleOf(thun.box)).map((length) => 0.7 * length) as Point
  const ontoThun = between(middleOf(bern.box), middleOf(movedBox(thun.box, beyond)))
  await sheet.lookAt(middleOf(bern.box), 3)

  await test.step('conflicts light up under the drag, and the neighbour makes way in the same undo step', async () => {
    const beforeDrop = async () => {
      await expect.poll(() => sheet.countOf(PALETTE.conflict, thun.box)).toBeGreaterThan(50)
      expect(await sheet.labels()).toEqual(first)
    }
    await sheet.dragLabel('Bern', ontoThun, { hold: 'Alt', beforeDrop })
    expectNear(await boxOf('Bern'), movedBox(bern.box, ontoThun))
    expect(await sheet.label('Thun')).toMatchObject({ status: 'placed', conflict: false })
    await expect(window.getByRole('status', { name: 'Hint' })).toHaveText('Moved: Thun')
    expect(overlap(await boxOf('Bern'), await boxOf('Thun'))).toBe(false)
    await undoTo(first)
  })

  await test.step('with making way switched off, the conflict stays', async () => {
    await clickMenu('make-way')
    await sheet.dragLabel('Bern', ontoThun, { hold: 'Alt' })
    expect(await sheet.label('Thun')).toMatchObject({ box: thun.box, conflict: true })
    await expect(window.getByRole('note').getByRole('button', { name: 'Thun' })).toBeVisible()
  })

  await test.step('an area is placed again, and then a selection', async () => {
    const conflicting = await sheet.labels()
    const [x0, y0, x1, y1] = grownBox(thun.box, 15)
    await press('a')
    await sheet.drag([x0, y0], [x1, y1])
    expect(await sheet.label('Thun')).toMatchObject({ status: 'placed', conflict: false })
    const others = (labels) => labels.filter(({ text }) => text !== 'Thun').map(({ box }) => box)
    expect(others(await sheet.labels())).toEqual(others(conflicting))
    await undoTo(conflicting)

    await window.getByRole('note').getByRole('button', { name: 'Thun' }).click()
    await sheet.settled()
    await clickMenu('place-selection')
    await expect.poll(async () => (await sheet.label('Thun')).conflict).toBe(false)
    expect(others(await sheet.labels())).toEqual(others(conflicting))
    await undoTo(conflicting)
    await undoTo(first)
    await clickMenu('make-way')
  })

  await test.step('a label snaps to a clean position, but not while Alt is held', async () => {
    await sheet.lookAt(middleOf(bern.box), 3)
    // Mirrored in its symbol, a name is in another of its positions.
    const mirrored = between(middleOf(bern.box), bern.anchor).map((length) => 2 * length) as Point
    const nearly: Point = [mirrored[0] + 0.7, mirrored[1] - 0.5]
    await sheet.clickLabel('Bern')
    await sheet.dragLabel('Bern', nearly)
    expectNear(await boxOf('Bern'), movedBox(bern.box, mirrored))
    await undoTo(first)
    await sheet.dragLabel('Bern', nearly, { hold: 'Alt' })
    expectNear(await boxOf('Bern'), movedBox(bern.box, nearly))
    await undoTo(first)
  })

  await test.step('far from its symbol, a label gets a leader', async () => {
    const halfway = grownBox([...bern.anchor, ...bern.anchor], 2).map((edge, side) => edge - (side % 2 ? 0 : 20)) as Box
    const far = between(middleOf(bern.box), [bern.anchor[0] - 40 - widthOf(bern.box) / 2, bern.anchor[1]])
    expect(await sheet.inkIn(halfway, 200)).toBeNull()
    await sheet.dragLabel('Bern', far)
    await press('Escape')
    const leader = (await sheet.inkIn(halfway, 200))!
    expectNear([widthOf(leader), middleOf(leader)[1]], [4, bern.anchor[1]], 0.5)
    await undoTo(first)
  })

  await test.step('a river’s name slides along its river', async () => {
    const before = first.find(({ text, status }) => text === 'Aare' && status === 'placed')!
    const [x, y] = middleOf(before.box)
    await sheet.lookAt([x, y], 1.5)
    await sheet.drag([x, y], [x + 30, y + 22])
    const after = await sheet.labelWithKey(before.key)
    expect(after.status).toBe('pinned')
    const [across, down] = between(middleOf(before.box), middleOf(after.box))
    // The river falls at 45°, so the name comes to the point of it that is nearest the pointer.
    expectNear([across, down], [26, 26], 1.5)
    await undoTo(first)
  })

  await test.step('unplaced labels show as ghosts, and one is dragged onto the sheet', async () => {
    const masans = await sheet.label('Masans')
    expect(masans.status).toBe('unplaced')
    await sheet.lookAt(masans.anchor, 5)
    expect(await sheet.countOf(PALETTE.ghost, masans.box)).toBe(0)
    await press('g')
    expect(await sheet.countOf(PALETTE.ghost, masans.box)).toBeGreaterThan(100)
    await sheet.clickLabel('Masans')
    const [caught] = await sheet.selection()
    const ghost = await sheet.label(caught)
    expect(ghost.status).toBe('unplaced')
    await sheet.dragLabel(caught, [0, 30], { hold: 'Alt' })
    expect((await sheet.label(caught)).status).toBe('pinned')
    expectNear(await boxOf(caught), movedBox(ghost.box, [0, 30]))
    expect(await sheet.countOf(PALETTE.ghost, await boxOf(caught))).toBe(0)
    await undoTo(first)
    await press('g', 'Escape')
  })

  await test.step('a ghost goes whole, symbol and all, when its cause has gone', async () => {
    await sheet.lookAt(bern.anchor, 5)
    const violet = () => sheet.countOf(PALETTE.ghost, grownBox([...bern.anchor, ...bern.anchor], bern.radius + 1))
    await sheet.clickLabel('Bern')
    await press('h')
    expect(await violet()).toBeGreaterThan(10)
    await press('Escape')
    expect(await violet()).toBe(0)
    await undoTo(first)
  })

  await test.step('the mark of a pin keeps off the symbol', async () => {
    await sheet.dragLabel('Bern', between([bern.box[2] + 3, bern.box[1] - 1], bern.anchor), { hold: 'Alt' })
    await press('Escape')
    await sheet.lookAt(bern.anchor, 1.5)
    expect(await sheet.countOf(PALETTE.pin, grownBox(await boxOf('Bern'), 8))).toBeGreaterThan(10)
    expect(await sheet.countOf(PALETTE.pin, grownBox([...bern.anchor, ...bern.anchor], bern.radius))).toBe(0)
    await undoTo(first)
  })

  await test.step('furniture is dragged, lines up with the frame, and labels make way for it', async () => {
    const edit = { kind: 'changePiece', piece: 'scaleBar', change: { shown: true, position: [0.5, 0.9] } }
    await window.evaluate((edit) => globalThis.shallot.askWorkspace('edit', { edit }), edit)
    await press('Control+0')
    const [withBar, bar] = [await sheet.labels(), (await sheet.pieceBox('Scale bar'))!]
    const { page } = await sheet.placing()
    await sheet.drag(middleOf(bar), [page[0] / 2 + 2, 300])
    expectNear(middleOf((await sheet.pieceBox('Scale bar'))!), [page[0] / 2, 300])
    await press('Shift+ArrowDown')
    const nudged: Point = [page[0] / 2, 300 + 2 * POINTS_PER_MM]
    expectNear(middleOf((await sheet.pieceBox('Scale bar'))!), nudged)

    await sheet.drag(nudged, middleOf(bern.box), { hold: 'Alt' })
    const over = (await sheet.pieceBox('Scale bar'))!
    expectNear(middleOf(over), middleOf(bern.box))
    const printed = (await sheet.labels()).filter(({ status }) => status === 'placed')
    expect(printed.filter(({ boxes }) => boxes.some((box) => overlap(box, over)))).toEqual([])
    await undoTo(withBar)
    await press('Delete')
    await expect.poll(() => sheet.pieceBox('Scale bar')).toBeUndefined()
  })

  await test.step('the map is moved and scaled in its frame, and the view stays', async () => {
    await press('Control+0', 'm')
    const [view, first] = [await sheet.placing(), await sheet.labels()]
    await sheet.drag([400, 400], [430, 380])
    expectNear((await sheet.label('Bern')).anchor, [bern.anchor[0] + 30, bern.anchor[1] - 20])
    await undoTo(first)

    await window.mouse.move(...(await sheet.toScreen(bern.anchor)))
    await window.mouse.wheel(0, 400)
    await expect.poll(async () => (await sheet.label('Thun')).anchor).not.toEqual(thun.anchor)
    await sheet.settled()
    const [newBern, newThun] = [await sheet.label('Bern'), await sheet.label('Thun')]
    expectNear(newBern.anchor, bern.anchor, 1)
    expectNear(
      between(newBern.anchor, newThun.anchor),
      between(bern.anchor, thun.anchor).map((length) => length / Math.SQRT2),
      0.3,
    )
    await expect(window.getByRole('status', { name: 'Hint' })).toHaveText(/^1:[\d,]+,000 /)
    expect(await sheet.placing()).toEqual(view)
    await undoTo(first)
  })
})

test('labels are selected and edited by keys and in the panel', async ({ launch, folder }) => {
  const { window, sheet, press, boxOf, undoTo } = await start(launch, folder)
  const first = await sheet.labels()
  const bern = await sheet.label('Bern')
  await sheet.lookAt(middleOf(bern.box), 3)

  await test.step('click, shift-click and a box select', async () => {
    await sheet.clickLabel('Bern')
    await sheet.clickLabel('Thun', 'Shift')
    expect(await sheet.selection()).toEqual(['Bern', 'Thun'])
    await sheet.clickLabel('Bern', 'Shift')
    expect(await sheet.selection()).toEqual(['Thun'])
    await press('Escape')
    expect(await sheet.selection()).toEqual([])
    await sheet.drag([bern.box[0] - 20, bern.box[1] - 20], middleOf(await boxOf('Thun')), { hold: 'Shift' })
    expect(await sheet.selection()).toEqual(['Bern', 'Thun'])
    await expect(window.getByRole('heading', { name: '2 labels' })).toBeVisible()
    expect(await sheet.labels()).toEqual(first)
  })

  await test.step('arrow keys nudge, as one step to undo', async () => {
    await sheet.clickLabel('Bern')
    for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowUp']) await window.keyboard.press(key)
    await sheet.settled()
    expectNear(await boxOf('Bern'), movedBox(bern.box, [0.4 * POINTS_PER_MM, -2 * POINTS_PER_MM]))
    await undoTo(first)
  })

  await test.step('one key steps through clean positions beside the symbol', async () => {
    const seen = [bern.box]
    for (let step = 0; step < 3; step++) {
      await press('n')
      const { box, conflict, status } = await sheet.label('Bern')
      expect({ conflict, status }).toEqual({ conflict: false, status: 'pinned' })
      expect(distanceToBox(box, bern.anchor)).toBeCloseTo(bern.offset, 1)
      expect(seen).not.toContainEqual(box)
      seen.push(box)
    }
    await press('Shift+N')
    expectNear(await boxOf('Bern'), seen[2])
    await press('u')
    expect((await sheet.label('Bern')).status).toBe('placed')
  })

  await test.step('it is rotated by key, by handle and by number', async () => {
    const rotation = window.getByRole('spinbutton', { name: 'Rotation' })
    await press('r')
    const level = await sheet.label('Bern')
    await press(']', ']', '[')
    await expect(rotation).toHaveValue('5')
    await rotation.fill('0')
    await rotation.press('Enter')
    await sheet.settled()

    const [x, y] = middleOf(level.box)
    const side = level.anchor[0] > x + widthOf(level.box) / 4 ? -1 : 1
    const toHandle = side * (widthOf(level.box) / 2 + 18 / (await sheet.placing()).scale)
    await sheet.drag([x + toHandle, y], [x, y - toHandle])
    await expect(rotation).toHaveValue('-90')
    const upright = await boxOf('Bern')
    expectNear([...middleOf(upright), heightOf(upright)], [x, y, widthOf(level.box)], 0.5)
    await press('r')
    expect((await sheet.label('Bern')).status).toBe('placed')
  })

  await test.step('it is reworded on the sheet, with a line break', async () => {
    await window.mouse.dblclick(...(await sheet.toScreen(middleOf(await boxOf('Bern')))))
    await expect(window.getByRole('textbox', { name: 'Reword the label' })).toBeFocused()
    await window.keyboard.type('Bern')
    await window.keyboard.press('Shift+Enter')
    await window.keyboard.type('Berne')
    await press('Enter')
    const reworded = await sheet.labelWithKey(bern.key)
    expect(reworded.text).toMatch(/^Bern\sBerne$/)
    expect(heightOf(reworded.box)).toBeGreaterThan(1.7 * heightOf(bern.box))
    await expect(window.getByRole('textbox', { name: 'Wording' })).toHaveValue('Bern\nBerne')
    await window.getByRole('button', { name: 'Back to “Bern”' }).click()
    await sheet.settled()
  })

  await test.step('it alone is restyled', async () => {
    const size = window.getByRole('spinbutton', { name: 'Type size' })
    await size.fill(String(2 * Number(await size.inputValue())))
    await size.press('Enter')
    await sheet.settled()
    expect(widthOf(await boxOf('Bern'))).toBeCloseTo(2 * widthOf(bern.box), 1)
    expect(await boxOf('Basel')).toEqual(first.find(({ text }) => text === 'Basel').box)
  })

  await test.step('it is hidden from its menu, and reset', async () => {
    const box = await boxOf('Bern')
    await window.mouse.click(...(await sheet.toScreen(middleOf(box))), { button: 'right' })
    await window.getByRole('menuitem', { name: 'Hide' }).click()
    await expect.poll(async () => (await sheet.label('Bern')).status).toBe('hidden')
    await sheet.settled()
    expect(await sheet.inkIn(box, 90)).toBeNull()
    await press('r')
    expect((await sheet.label('Bern')).status).toBe('placed')
    expect(widthOf(await boxOf('Bern'))).toBeCloseTo(widthOf(bern.box))
  })

  await test.step('an unplaced label is forced to show', async () => {
    await sheet.lookAt((await sheet.label('Masans')).anchor, 4)
    await press('g')
    await sheet.clickLabel('Masans')
    const [caught] = await sheet.selection()
    await expect(window.getByRole('note').getByRole('button', { name: 'Chur' })).toBeVisible()
    await press('f')
    expect((await sheet.label(caught)).status).toBe('placed')
    await expect(window.getByRole('radio', { name: 'Always' })).toBeChecked()
  })
})
