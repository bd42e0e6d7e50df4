import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'
import { expectCounts, SWISS_TOWNS, writeCrowd, writeTowns } from '../support/window-steps'
import { writePlaces } from '../support/write-shapefile'

function autosavesIn(profile: string): string[] {
  if (!existsSync(profile)) return []
  return readdirSync(profile, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.autosave'))
    .map((file) => readFileSync(join(profile, file), 'utf8'))
}

test('unsaved edits outlive a kill of the solver and then of the app', async ({ launch, folder }) => {
  const [profile, path] = [join(folder, 'profile'), join(folder, 'map.shallot')]
  const first = await launch({ files: [writeTowns(folder)], profile })
  let sheet = new SheetView(first.window)
  await sheet.lettered()
  await first.answerSaveDialog(path)
  await first.window.keyboard.press('ControlOrMeta+S')
  await expect.poll(() => existsSync(path)).toBe(true)
  const saved = readFileSync(path, 'utf8')
  await sheet.dragLabel('Bern', [-70, 60], { hold: 'Alt' })
  const bern = await sheet.label('Bern')

  await test.step('the solver is killed in mid-run', async () => {
    await first.answerOpenDialog(writeCrowd(folder, 6000))
    await first.window.keyboard.press('ControlOrMeta+L')
    const solver = await first.app.evaluate(
      ({ app }) => app.getAppMetrics().find(({ name }) => name === 'Shallot solver')!.pid,
    )
    // Killed by the main process at the first word of progress, so that the run cannot end first.
    await first.app.evaluate(({ BrowserWindow }, solver) => {
      const [{ webContents }] = BrowserWindow.getAllWindows()
      const send = webContents.send
      webContents.send = (channel, event, ...rest) => {
        if (event.type === 'search' && event.progress) {
          process.kill(solver, 'SIGKILL')
          webContents.send = send
        }
        send.call(webContents, channel, event, ...rest)
      }
    }, solver)
    await expect(first.window.getByRole('alert')).toContainText('stopped unexpectedly')
    await expectCounts(first.window, /6,006 labels/)
    expect(await sheet.label('Bern')).toMatchObject({ status: 'pinned', box: bern.box })
    await first.window.keyboard.press('ControlOrMeta+Z')
    await expectCounts(first.window, /^6 labels/)
    await sheet.settled()
    await sheet.dragLabel('Chur', [-40, 50], { hold: 'Alt' })
  })
  const labels = await sheet.labels()
  expect(
    labels
      .filter(({ status }) => status === 'pinned')
      .map(({ text }) => text)
      .sort(),
  ).toEqual(['Bern', 'Chur'])
  await expect.poll(() => autosavesIn(profile).join()).toMatch(/towns\/Chur@[^\n]*"pin"/)
  await first.kill()
  expect(readFileSync(path, 'utf8')).toBe(saved)

  const { window, app } = await launch({ profile })
  await window
    .getByRole('alertdialog', { name: 'Recover your work on map?' })
    .getByRole('button', { name: 'Recover' })
    .click()
  sheet = new SheetView(window)
  await sheet.lettered()
  expect(await sheet.labels()).toEqual(labels)
  const title = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle())
  await expect.poll(title).toBe('*map — Shallot')
  await window.keyboard.press('ControlOrMeta+S')
  await expect.poll(title).toBe('map — Shallot')
  expect(Object.keys(JSON.parse(readFileSync(path, 'utf8')).edits)).toHaveLength(2)
  await expect.poll(() => autosavesIn(profile)).toEqual([])
})

test('edits follow their towns through a reload, a deletion and a relink', async ({ launch, folder }) => {
  const [shapefile, path] = [writeTowns(join(folder, 'data')), join(folder, 'map.shallot')]
  const { window, answerOpenDialog, answerSaveDialog } = await launch({ files: [shapefile] })
  const sheet = new SheetView(window)
  await sheet.lettered()
  await sheet.dragLabel('Bern', [-70, 60], { hold: 'Alt' })
  await sheet.dragLabel('Chur', [-40, 50], { hold: 'Alt' })
  const bern = await sheet.label('Bern')

  await test.step('rows are reordered, Chur is deleted, and a second Bern is added', async () => {
    const rest = SWISS_TOWNS.filter(([name]) => name !== 'Chur').reverse()
    writePlaces(shapefile, [['Bern', 8.3, 46.6, 90_000], ['Coira', 9.3, 46.7, 37_000], ...rest])
    await expect(window.getByText('towns.shp has changed on disk.').first()).toBeVisible()
    await window.getByRole('button', { name: 'Reload' }).first().click()
    await expectCounts(window, /^7 labels: 6 placed.*1 pinned/)
    expect(await sheet.labelWithKey(bern.key)).toMatchObject({ status: 'pinned', box: bern.box, feature: 3 })
  })

  await test.step("Chur's edit is listed, and is given to another town", async () => {
    const orphans = window.getByRole('region', { name: 'Edits without a feature' })
    await expect(orphans.getByRole('listitem')).toHaveText('Chur pinned')
    await orphans.getByRole('button', { name: 'Discard the edit of Chur' }).click()
    await expect(orphans).toHaveCount(0)
    await window.keyboard.press('ControlOrMeta+Z')
    await expect(orphans).toBeVisible()
    await sheet.settled()
    await sheet.clickLabel('Coira')
    await orphans.getByRole('button', { name: 'Give the edit of Chur to Coira' }).click()
    await expectCounts(window, /2 pinned/)
    await expect(orphans).toHaveCount(0)
  })

  await test.step('the data moves, and the project opens without it and is relinked', async () => {
    await sheet.settled()
    const byKey = async () => Object.fromEntries((await sheet.labels()).map((label) => [label.key, label]))
    const labels = await byKey()
    await answerSaveDialog(path)
    await window.keyboard.press('ControlOrMeta+S')
    await expect.poll(() => existsSync(path)).toBe(true)
    renameSync(join(folder, 'data'), join(folder, 'moved'))
    await answerOpenDialog(path)
    await window.keyboard.press('ControlOrMeta+O')
    await expect.poll(() => sheet.labels()).toEqual([])
    await answerOpenDialog(join(folder, 'moved', 'towns.shp'))
    await window.getByRole('button', { name: 'Relink…' }).first().click()
    await expect.poll(byKey).toEqual(labels)
  })
})
