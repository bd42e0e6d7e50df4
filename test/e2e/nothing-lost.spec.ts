import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { closeWindow, dropFiles, enter, expectCounts, expectNames, expectSaved, press } from '../support/window-steps'
import { SWISS_TOWNS, titleOf, writeTowns } from '../support/window-steps'
import { writePlaces } from '../support/write-shapefile'

test('unsaved work outlives a kill, a close and a moved or changed file', async ({ launch, folder }) => {
  const profile = join(folder, 'profile')
  const project = join(folder, 'swiss.shallot')
  const autosaves = () =>
    readdirSync(profile, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.autosave'))
  const ALL_PINNED = '6 labels: 0 placed, 6 pinned'

  await test.step('the app is killed with unsaved edits', async () => {
    const { window, kill } = await launch({ files: [writeTowns(folder)], profile })
    await expectCounts(window, '6 labels: 6 placed')
    await window.getByRole('application', { name: 'Sheet' }).press('ControlOrMeta+A')
    await press(window.getByRole('toolbar', { name: 'Main' }), 'Pin')
    await expectCounts(window, ALL_PINNED)
    await expect
      .poll(() =>
        autosaves()
          .map((file) => readFileSync(join(profile, file), 'utf8'))
          .join(),
      )
      .toContain('"pin"')
    await kill()
  })

  await test.step('the next start offers them back, and closing asks first', async () => {
    const running = await launch({ profile })
    const { app, window, answerSaveDialog, clickMenu } = running
    await press(window.getByRole('alertdialog', { name: 'Recover your work on towns?' }), 'Recover')
    await expectCounts(window, ALL_PINNED)
    expect(await titleOf(running)).toBe('*towns — Shallot')

    const question = window.getByRole('alertdialog', { name: 'Save the changes to towns?' })
    await clickMenu('open-sample')
    await press(question, 'Cancel')

    await answerSaveDialog(join(folder, 'no such folder', 'swiss.shallot'))
    await closeWindow(running)
    await press(question, 'Save')
    await expect(window.getByRole('alert')).toHaveText(/swiss\.shallot/)
    await expectCounts(window, ALL_PINNED)

    await answerSaveDialog(project)
    const ended = app.waitForEvent('close')
    await closeWindow(running)
    await press(question, 'Save')
    await ended
    expect(Object.keys(JSON.parse(readFileSync(project, 'utf8')).edits)).toHaveLength(6)
    expect(autosaves()).toEqual([])
  })

  const moved = join(folder, 'moved')
  mkdirSync(moved)
  for (const file of readdirSync(folder).filter((file) => file.startsWith('towns.'))) {
    renameSync(join(folder, file), join(moved, file))
  }
  const running = await launch({ profile })
  const { window, answerOpenDialog, clickMenu } = running
  const messages = window.getByRole('region', { name: 'Messages' })

  await test.step('a recent project whose data has moved opens, saves and is relinked', async () => {
    await expect(window.getByRole('navigation', { name: 'Recent files' }).getByRole('button')).toHaveText([
      /^swiss\.shallot/,
      /^towns\.shp/,
    ])
    await clickMenu('recent-0')
    await expect(messages).toContainText('towns.shp')
    await enter(window, 'Map scale', '1:900,000')
    await expect.poll(() => titleOf(running)).toBe('*swiss — Shallot')
    await window.keyboard.press('ControlOrMeta+S')
    await expect.poll(() => titleOf(running)).toBe('swiss — Shallot')
    await expectSaved(running, project, ({ layers, edits }) => [layers.length, Object.keys(edits).length]).toEqual([
      1, 6,
    ])

    await answerOpenDialog(join(moved, 'towns.shp'))
    await press(messages, 'Relink…')
    await expectCounts(window, ALL_PINNED)
    await expect(messages).toBeEmpty()
  })

  await test.step('a file changed on disk offers a reload, which keeps the pins', async () => {
    writePlaces(join(moved, 'towns.shp'), [['Luzern', 8.31, 47.05, 82_000], ...SWISS_TOWNS.toReversed()])
    await expect(messages).toContainText('towns.shp has changed on disk.')
    await press(messages, 'Reload')
    await expectCounts(window, '7 labels: 1 placed, 6 pinned')
  })

  await test.step('work that is given up leaves the file alone', async () => {
    const before = readFileSync(project, 'utf8')
    await clickMenu('new')
    await press(window, 'Don’t save')
    await expect(window.getByRole('region', { name: 'Welcome' })).toBeVisible()
    expect(readFileSync(project, 'utf8')).toBe(before)
  })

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
    await expectSaved(running, join(folder, 'grid.shallot'), ({ layers }) => layers[0].source.crs).toBe('EPSG:27700')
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
