import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'
import { writePlaces, type TestPlace } from '../support/write-shapefile'

// A crowd, and two far towns that make the sheet's scale small.
const TOWNS: TestPlace[] = [
  ...Array.from({ length: 30 }, (_, i): TestPlace => [
    `Town ${i}`,
    8 + ((i * 37) % 61) / 150,
    47 + ((i * i * 11) % 59) / 300,
  ]),
  ['West', 6, 46],
  ['East', 10.5, 48],
]

test('the peels are shown, algorithms are compared, and the chosen one is one step to undo', async ({
  launch,
  folder,
}) => {
  writePlaces(join(folder, 'towns.shp'), TOWNS)
  const { window, clickMenu } = await launch({ files: [join(folder, 'towns.shp')] })
  const sheet = new SheetView(window)
  await sheet.lettered()
  const boxes = async () =>
    (await sheet.labels())
      .filter(({ status }) => status === 'placed')
      .map(({ key, box }) => `${key} ${box}`)
      .sort()
  const first = await boxes()

  await window.getByRole('tab', { name: 'Compare' }).click()
  await expect(window.getByRole('img', { name: /^Labels placed/ }).locator('polyline')).toHaveCount(1)
  // West is a corner of the outermost peel, so its arrow points away to the left.
  const [x, y] = (await sheet.label('West')).anchor
  await sheet.lookAt([x, y], 2)
  const arrow = () => sheet.inkIn([x - 7, y, x - 4, y + 6], 230)
  expect(await arrow()).toBeNull()
  await window.getByRole('button', { name: 'Show peels' }).click()
  await expect.poll(arrow).not.toBeNull()

  const table = window.getByRole('table', { name: 'Algorithms compared' })
  await table.getByText('Hill climbing').click()
  await window.getByRole('button', { name: 'Compare', exact: true }).click()
  await expect(table.getByRole('button', { name: /^Apply/ })).toHaveCount(5)
  await expect(window.getByRole('img', { name: 'Cost F by generation' }).locator('polyline')).toHaveCount(4)
  expect(await boxes()).toEqual(first)

  const placed = await table
    .getByRole('row', { name: /Simulated annealing/ })
    .getByRole('cell')
    .first()
    .innerText()
  await table.getByRole('button', { name: 'Apply Simulated annealing' }).click()
  await expect.poll(boxes).not.toEqual(first)
  expect(await boxes()).toHaveLength(Number(placed))
  await clickMenu('undo')
  await expect.poll(boxes).toEqual(first)
})
