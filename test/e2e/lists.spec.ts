import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { middleOf, SheetView } from '../support/sheet-view'
import { choose, dropFiles, enter, expectCounts, press, SWISS_TOWNS, writeTowns } from '../support/window-steps'
import { writePlaces, type TestPlace } from '../support/write-shapefile'

/** Too close to Bern for all to be named, with hundreds of farms far off to make the table long. */
const SUBURBS = ['Köniz', 'Muri', 'Ittigen', 'Bolligen', 'Wabern', 'Bümpliz', 'Liebefeld', '<b>Worb</b>']
const PLACES: TestPlace[] = [
  ...SWISS_TOWNS,
  ...SUBURBS.map((name, index): TestPlace => [name, 7.451 + index / 2000, 46.951, 9000 - 1000 * index]),
  ...Array.from({ length: 400 }, (_, index): TestPlace => ['', 6.2 + index / 130, 47.8, index + 1]),
]

test('the table, the review list and finding a label all work the sheet', async ({ launch, folder }) => {
  const { window, clickMenu } = await launch({ files: [writePlaces(join(folder, 'towns.shp'), PLACES)] })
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

  await test.step('after a find, Enter goes on and every other key is for the label', async () => {
    const box = window.getByRole('searchbox', { name: 'Find a label' })
    const expectStatus = (text: string) => expect.poll(async () => (await sheet.label(text)).status)
    for (const match of ['Bern', 'Wabern', 'Bern']) {
      await window.keyboard.press('Enter')
      await expectInMiddle(match)
    }
    await window.keyboard.press('ArrowRight')
    await expectStatus('Bern').toBe('pinned')
    await window.keyboard.press('H')
    await expectStatus('Bern').toBe('hidden')
    await expect(box).toHaveValue('ber')

    await box.fill('lug')
    await window.getByRole('option', { name: 'Lugano' }).click()
    await window.keyboard.press('Delete')
    await expectStatus('Lugano').toBe('hidden')

    await sheet.lookAt((await sheet.label('Chur')).anchor, 2)
    await sheet.clickLabel('Chur')
    await window.keyboard.press('Enter')
    await expect(window.getByRole('textbox', { name: 'Reword the label' })).toBeFocused()
    await window.keyboard.press('Escape')
  })

  await test.step('nothing of one project is left for the next', async () => {
    await window.keyboard.press('G')
    await window.keyboard.press('M')
    await enter(window, 'Map scale', 'large')
    await expect(window.getByRole('alert')).toBeVisible()
    await clickMenu('new')
    await press(window, 'Don’t save')
    await expect(window.getByRole('region', { name: 'Welcome' })).toBeVisible()
    await dropFiles(window, writeTowns(folder, 'others'))
    await expectCounts(window, '6 labels: 6 placed')

    await expect(window.getByRole('searchbox', { name: 'Find a label' })).toHaveValue('')
    await expect(window.getByRole('searchbox', { name: 'Search the table' })).toHaveValue('')
    await expect(window.getByRole('alert')).toHaveCount(0)
    await expect(window.getByRole('toolbar').getByRole('button', { pressed: true })).toHaveCount(2)
    await window.getByRole('tab', { name: 'Review' }).click()
    await expect(window.getByRole('button', { name: /^To review/ })).toBeVisible()
    expect(await sheet.selection()).toEqual([])
  })
})
