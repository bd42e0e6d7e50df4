import { join } from 'node:path'
import type { Point } from '../../src/shared/geo/geometry'
import { expect, test } from '../support/electron-app'
import { middleOf, SheetView } from '../support/sheet-view'
import { writeRoadPlan } from '../support/write-road-plan'

test('a shield slides along its route, and a pictogram is dragged and hidden', async ({ launch, folder }) => {
  const { window } = await launch({ files: writeRoadPlan(join(folder, 'plan')) })
  const sheet = new SheetView(window)
  await sheet.lettered()
  const byKey = async (key: string) => (await sheet.labels()).find((label) => label.key === key)!

  const shield = (await sheet.labels()).find(({ text, status }) => text === 'A1;E1' && status === 'placed')!
  const [x, y] = middleOf(shield.box)
  await sheet.lookAt([x, y], 3)
  expect(await sheet.countOf('#1f55a3', shield.box)).toBeGreaterThan(50)
  await sheet.drag([x, y], [x + 25, y + 6])
  const slid = await byKey(shield.key)
  expect(slid.status).toBe('pinned')
  expect(middleOf(slid.box)[0]).toBeCloseTo(x + 25, 0)
  expect(middleOf(slid.box)[1]).toBeCloseTo(y, 0)
  await expect.poll(() => sheet.countOf('#1f55a3', slid.box)).toBeGreaterThan(50)

  const museum = await sheet.label('Museu do Rio')
  const from = middleOf(museum.boxes[0])
  const to: Point = [from[0] - 12, from[1] + 15]
  await sheet.lookAt(from, 3)
  await sheet.drag(from, to)
  const moved = await byKey(museum.key)
  middleOf(moved.boxes[0]).forEach((value, axis) => expect(value).toBeCloseTo(to[axis], 0))
  expect(moved.box[0]).toBeCloseTo(museum.box[0] - 12, 0)
  await window.keyboard.press('Delete')
  await sheet.settled()
  expect((await byKey(museum.key)).status).toBe('hidden')
  await window.keyboard.press('Escape')
  await expect.poll(() => sheet.inkIn(moved.boxes[0])).toBeNull()
})
