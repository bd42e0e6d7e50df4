import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { middleOf, SheetView } from '../support/sheet-view'
import { choose, expectCounts, SWISS_TOWNS } from '../support/window-steps'
import { writePlaces, type TestPlace } from '../support/write-shapefile'

/** Too close to Bern for all to be named, with hundreds of farms far off to make the table long. */
const SUBURBS = ['Köniz', 'Muri', 'Ittigen', 'Bolligen', 'Wabern', 'Bümpliz', 'Liebefeld', '<b>Worb</b>']
const PLACES: TestPlace[] = [
  ...SWISS_TOWNS,
  ...SUBURBS.map((name, index): TestPlace => [name, 7.451 + index / 2000, 46.951, 9000 - 1000 * index]),
  ...Array.from({ length: 400 }, (_, index): TestPlace => ['', 6.2 + index / 130, 47.8, index + 1]),
]

test('the table, the review list and finding a label all work the sheet', async ({ launch, folder }) => {
  const { window } = await launch({ files: [writePlaces(join(folder, 'towns.shp'), PLACES)] })
  const sheet = new SheetView(window)
  await sheet.lettered()
  await expectCounts(window, /^14 labels/)

  async function expectInMiddle(text: string): Promise<void> {
    await expect.poll(() => sheet.selection()).toEqual([text])
    await sheet.settled()
    const [x, y] = await sheet.toScreen(middleOf((await sheet.label(text)).box))
    const [middleX, middleY] = middleOf((await sheet.placing()).view)
    expect(Math.hypot(x - middleX, y - middleY)).toBeLessThan(25)
  }

  await test.step('the table sorts, searches and scrolls', async () => {
    const table = window.getByRole('grid', { name: 'Attributes of towns' })
    const row = (place: number) => table.locator(`[aria-rowindex="${place + 1}"]`)
    await table.getByRole('button', { name: 'POP' }).click()
    await expect(row(1).getByRole('gridcell')).toHaveText(['No name', '', '1'])
    await table.focus()
    await window.keyboard.press('End')
    await expect(row(414).getByRole('gridcell')).toHaveText(['Placed', 'Zürich', '421000'])
    await expect.poll(() => sheet.selection()).toEqual(['Zürich'])
    expect(await table.getByRole('row').count()).toBeLessThan(30)
    await window.keyboard.press('Shift+ArrowUp')
    await expect.poll(() => sheet.selection()).toEqual(['Genève', 'Zürich'])

    await table.getByRole('button', { name: 'POP' }).click()
    await expect(row(1)).toContainText('Zürich')
    await sheet.clickLabel('Chur')
    await expect(table.getByRole('row', { selected: true })).toContainText('Chur')
    await expect(table.getByRole('row', { selected: true })).toBeInViewport()
    await choose(window, 'Rows to show', 'Selected')
    await expect(window.getByRole('status', { name: 'Rows' })).toHaveText('towns: 1 of 414 features')
    await choose(window, 'Rows to show', 'All features')

    await window.getByRole('searchbox', { name: 'Search the table' }).fill('<b>')
    await expect(row(1)).toContainText('<b>Worb</b>')
    await window.getByRole('searchbox', { name: 'Search the table' }).fill('GENEVE')
    await expect(row(1)).toContainText('Genève')
    await expect(table.getByRole('row')).toHaveCount(2)
    await row(1).dblclick()
    await expectInMiddle('Genève')
  })

  await test.step('the review list goes from the most important trouble down', async () => {
    const unplaced = new Set((await sheet.labels()).flatMap(({ status, text }) => (status === 'unplaced' ? text : [])))
    const names = SUBURBS.filter((name) => unplaced.has(name))
    expect(names.length).toBeGreaterThan(2)
    const list = window.getByRole('listbox', { name: 'Labels to review' })
    await expect(list.locator('.listed-name').first()).toHaveText(names[0])
    await expect(list.getByRole('option').first()).toContainText(/Blocked by .*Bern/)
    await window.keyboard.press('F8')
    await expectInMiddle(names[0])
    await window.keyboard.press('Shift+F8')
    await expectInMiddle(names.at(-1)!)

    await list.getByRole('option', { name: names[1] }).click()
    await window.keyboard.press('H')
    await expect(list.getByRole('option', { name: names[1] })).toHaveCount(0)
    await window.keyboard.press('J')
    await expectInMiddle(names[2])
    await choose(window, 'Labels to list', 'Hidden (1)')
    await expect(list.locator('.listed-name')).toHaveText([names[1]])
  })

  await test.step('a label is found by any part of its name', async () => {
    await window.keyboard.press('ControlOrMeta+F')
    await expect(window.getByRole('searchbox', { name: 'Find a label' })).toBeFocused()
    await window.keyboard.type('zur')
    await window.keyboard.press('Enter')
    await expectInMiddle('Zürich')
    await window.getByRole('searchbox', { name: 'Find a label' }).fill('ber')
    await expect(window.getByRole('listbox', { name: 'Labels found' }).getByRole('option')).toHaveText([
      'Bern',
      'Wabern',
    ])
  })
})
