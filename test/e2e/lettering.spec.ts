import { join } from 'node:path'
import type { Project } from '../../src/shared/document/schema/project'
import { expect, test } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'
import {
  choose,
  enter,
  expectCounts,
  expectNames,
  expectSaved,
  press,
  toggle,
  writeTowns,
} from '../support/window-steps'
import { writeShapefile } from '../support/write-shapefile'

test('lettering is set from its panels', async ({ launch, folder }) => {
  const course = {
    type: 'LineString' as const,
    coordinates: [
      [6.5, 46.5],
      [9.3, 46.5],
    ],
  }
  const rivers = writeShapefile(join(folder, 'rivers.shp'), [
    { geometry: course, properties: { name: 'Rhône', ref: 'A9' } },
  ])
  const running = await launch({ files: [writeTowns(folder), rivers] })
  const { window } = running
  const saved = (read: (project: Project) => unknown) => expectSaved(running, join(folder, 'swiss.shallot'), read)
  const sheet = new SheetView(window)
  await sheet.lettered()

  await test.step("a line's name is set once, and below it", async () => {
    await window.getByRole('row', { name: /rivers/ }).click()
    await toggle(window, 'radio', 'Labels')
    await enter(window, 'Repeat every', '')
    await expectCounts(window, '7 labels: 7 placed')
    await sheet.settled()
    const above = await sheet.label('Rhône')
    expect(above.box[3]).toBeLessThan(above.anchor[1])
    await choose(window, 'Side', 'Below the line')
    await expect.poll(async () => (await sheet.label('Rhône')).box[1]).toBeGreaterThan(above.anchor[1])
    await window.getByRole('slider', { name: 'Weight', exact: true }).press('End')
    await saved(({ layers }) => layers[0]).toMatchObject({
      labels: [{ placing: { repeat: 0, side: 'below' } }],
      obstacle: 1,
    })
  })

  await test.step('a second rule labels some towns with a number, and goes again', async () => {
    await window.getByRole('row', { name: /towns/ }).first().click()
    await press(window, 'Add a label rule')
    await enter(window, 'Rule name', 'People')
    await choose(window, 'Text field', 'POP')
    await enter(window, 'Only where', '"POP" < 100000')
    await enter(window, 'Type size', '5')
    await expectCounts(window, '9 labels: 9 placed')
    const [number, name] = [await sheet.label('37000'), await sheet.label('Chur')]
    expect(number.box[3] - number.box[1]).toBeLessThan(name.box[3] - name.box[1])
    await saved(({ layers }) => layers[1].labels).toMatchObject([{ filter: '' }, { name: 'People', text: '{POP}' }])

    await toggle(window, 'checkbox', 'Print Name')
    await expectNames(window).toEqual(['37000', '62000', 'Rhône'])
    await toggle(window, 'checkbox', 'Print Name')
    await window.getByRole('grid', { name: 'Label rules' }).getByRole('row', { name: 'People' }).click()
    await press(window, 'Remove the label rule')
    await expectCounts(window, '7 labels: 7 placed')
  })

  await test.step('a route number is set in a shield of its country', async () => {
    await window
      .getByRole('row', { name: /rivers/ })
      .first()
      .click()
    await choose(window, 'Set as', /^Route shields/)
    await expect(window.getByText(/^The rule Name prints no route numbers/)).toBeVisible()
    await press(window, 'Add a label rule')
    await choose(window, 'Set as', /^Route shields/)
    await press(window, 'Add a design')
    await enter(window, 'For prefixes', 'a, e')
    await enter(window, 'For countries', '')
    await enter(window, 'For roads', '')
    await enter(window, 'Plate colour', '#ff00ff')
    await saved(({ layers }) => layers[0].labels[1].shield?.designs).toContainEqual(
      expect.objectContaining({ countries: ['CH'] }),
    )
    await expect
      .poll(async () => {
        const shield = (await sheet.labels()).find(({ text, status }) => /9/.test(text) && status === 'placed')
        return shield ? (await sheet.lookAt(shield.anchor, 3), sheet.countOf('#ff00ff', shield.box)) : 0
      })
      .toBeGreaterThan(100)
  })

  await test.step('the fitting steps are ordered and switched off', async () => {
    await window.getByRole('tab', { name: 'Placing' }).click()
    await press(window, 'Shrink: try sooner')
    await toggle(window, 'checkbox', 'Move out on a leader')
    await enter(window, 'Shrink to', '70')
    await enter(window, 'Name gap', '6')
    await saved(({ lettering }) => lettering).toMatchObject({
      fitting: ['stack', 'shrink', 'abbreviate'],
      smallestScale: 0.7,
      gap: 6,
    })
  })

  await test.step('the abbreviations are edited as text', async () => {
    await press(window, 'Edit the list…')
    const list = window.getByRole('textbox', { name: 'Words and their short forms' })
    await list.fill('Sankt = St.\nOber')
    await expect(window.getByRole('dialog')).toContainText('Line 2 needs a word')
    await list.fill('Sankt = St.\n\nam See\ta. S.')
    await press(window.getByRole('dialog'), 'Save')
    await saved(({ lettering }) => lettering.abbreviations).toEqual([
      ['Sankt', 'St.'],
      ['am See', 'a. S.'],
    ])
  })
})
