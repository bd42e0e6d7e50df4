import { join } from 'node:path'
import type { Project } from '../../src/shared/document/schema/project'
import { expect, test } from '../support/electron-app'
import { enter, expectCounts, expectNames, expectSaved, press, toggle } from '../support/window-steps'
import { writePlaces } from '../support/write-shapefile'

const LETTERS = [...'abcdefghijklmnopqrstuvwxy']

test('25 layers are grouped, dragged and changed several at a time', async ({ launch, folder }) => {
  test.slow()
  const files = LETTERS.map((name, at) =>
    writePlaces(join(folder, `${name}.shp`), [[name.toUpperCase(), 7 + (at % 5) / 2, 46 + Math.floor(at / 5) / 3, 1]]),
  )
  const running = await launch({ files })
  const { window } = running
  const { keyboard } = window
  const saved = (read: (project: Project) => unknown) => expectSaved(running, join(folder, 'many.shallot'), read)
  const list = window.getByRole('grid', { name: 'Layers' })
  const row = (name: string) => list.getByRole('row', { name, exact: true })
  /** The top of the list. A layer in a group has a dot before it. */
  const expectTop = (expected: string) =>
    expect
      .poll(() =>
        list
          .getByRole('row')
          .evaluateAll((rows) => rows.map((row) => (row.matches('.member') ? '.' : '') + row.ariaLabel).join(' ')),
      )
      .toMatch(new RegExp(`^${expected.replaceAll('.', '\\.')} `))
  await expectCounts(window, '25 labels: 25 placed')
  await expectTop('y x w v u')

  await test.step('a range is selected and grouped from the keyboard', async () => {
    await row('x').click()
    await keyboard.press('Shift+ArrowDown')
    await keyboard.press('Shift+ArrowDown')
    await expect(window.getByRole('heading', { name: '3 layers' })).toBeVisible()
    await keyboard.press('ControlOrMeta+g')
    await enter(window, 'Group name', 'North')
    await expectTop('y North .x .w .v u')

    await keyboard.press('ArrowLeft')
    await expectTop('y North u')
    await keyboard.press('Space')
    await expectCounts(window, '22 labels: 22 placed')
    await keyboard.press('Space')
    await keyboard.press('ControlOrMeta+]')
    await keyboard.press('ArrowRight')
    await expectTop('North .x .w .v y u')
    await toggle(window, 'checkbox', 'Draw its layers as one')
    await saved(({ groups }) => groups).toMatchObject([{ name: 'North', visible: true, sharesLevels: true }])
  })

  await test.step('layers are dragged in and out', async () => {
    const drag = (name: string, target: string, y: number) =>
      row(name).dragTo(row(target), { targetPosition: { x: 100, y }, steps: 6 })
    await drag('u', 'North', 12)
    await expectTop('North .u .x .w .v y t')
    await drag('t', 'v', 21)
    await expectTop('North .u .x .w .v .t y s')
    await drag('x', 'y', 3)
    await expectTop('North .u .w .v .t x y s')
    await drag('North', 'y', 21)
    await expectTop('x y North .u .w .v .t s')
  })

  await test.step('a change to several layers is one step to undo', async () => {
    await row('x').click()
    await row('w').click({ modifiers: ['ControlOrMeta'] })
    await toggle(window, 'radio', 'Multiply')
    const multiplied = () =>
      saved(({ layers }) => layers.flatMap(({ name, blend }) => (blend === 'multiply' ? name : [])))
    await multiplied().toEqual(['w', 'x'])
    await press(window, 'Undo')
    await multiplied().toEqual([])

    await row('y').click()
    await row('s').click({ modifiers: ['Shift'] })
    await keyboard.press('Delete')
    await expectTop('x r')
    await press(window, 'Undo')
    await expectTop('x y North .u .w .v .t s')

    await row('x').click()
    await keyboard.press('ControlOrMeta+a')
    await keyboard.press('Space')
    await expectNames(window).toEqual([])
    await press(window, 'Undo')
    await expectCounts(window, '25 labels: 25 placed')
  })

  await test.step('a group is undone, and a layer that moves stays in view', async () => {
    await row('North').click()
    await press(window, 'Ungroup')
    await expectTop('x y u w v t s')
    await row('x').click()
    for (let step = 0; step < 20; step++) {
      await keyboard.press('ControlOrMeta+[')
      await expect(list.getByRole('row').nth(step + 1)).toHaveAccessibleName('x')
    }
    await expect(row('x')).toBeInViewport()
  })
})
