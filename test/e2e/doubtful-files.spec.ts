import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { dropFiles, expectNames, expectSaved, press } from '../support/window-steps'
import { writePlaces } from '../support/write-shapefile'

test('what a file does not declare is asked about', async ({ launch, folder }) => {
  const running = await launch()
  const { window } = running
  const messages = window.getByRole('region', { name: 'Messages' })
  await expect(window.getByRole('region', { name: 'Welcome' })).toBeVisible()

  await test.step('a file with no coordinate system is asked about', async () => {
    const grid = writePlaces(
      join(folder, 'grid.shp'),
      [
        ['London', 530_000, 180_000],
        ['York', 460_000, 452_000],
      ],
      { prj: null },
    )
    await dropFiles(window, grid)
    const dialog = window.getByRole('dialog', { name: 'Which coordinate system is grid.shp in?' })
    await dialog.getByRole('searchbox').fill('osgb36')
    // OSGB36 itself matches better, but is in degrees, which these numbers cannot be.
    await expect(dialog.locator('[aria-busy=false]').getByRole('option').first()).toContainText('British National Grid')
    await dialog
      .getByRole('option', { name: /^OSGB.*British National Grid$/ })
      .first()
      .click()
    await expect(window.getByRole('textbox', { name: 'Map scale' })).toHaveValue(/^1:1,\d{3},\d{3}$/)
    await expectSaved(running, join(folder, 'grid.shallot'), ({ sources }) => sources[0].crs).toBe('EPSG:27700')
  })

  await test.step('a guessed encoding shows its names, and others to pick from', async () => {
    const czech = writePlaces(
      join(folder, 'czech.shp'),
      [
        ['Plzeň', -1, 52],
        ['Děčín', -1, 53],
      ],
      { encoding: 'windows-1250', cpg: null },
    )
    await dropFiles(window, czech)
    await expect(messages).toContainText('The encoding of czech.shp is a guess')
    await press(messages, 'No, choose…')
    await window.getByRole('option', { name: /Plzeò/ }).first().click()
    await press(window, 'Use this encoding')
    await expectNames(window).toEqual(['Dìèín', 'London', 'Plzeò', 'York'])
    await expect(messages).toBeEmpty()

    await press(window, 'Undo')
    await press(messages, 'No, choose…')
    await window.getByRole('option', { name: /Plzeň/ }).first().click()
    await press(window, 'Use this encoding')
    await expectNames(window).toEqual(['Děčín', 'London', 'Plzeň', 'York'])
  })
})
