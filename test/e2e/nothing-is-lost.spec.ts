import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { frameById } from '../../src/shared/document/page'
import type { Project } from '../../src/shared/document/schema/project'
import type { SheetLabel } from '../../src/shared/protocol/sheet-updates'
import { expect, test } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'
import { choose, closeWindow, enter, expectCounts, press, search, titleOf } from '../support/window-steps'
import { SWISS_TOWNS, writeCrowd, writeTowns } from '../support/window-steps'
import { writePlaces } from '../support/write-shapefile'

function autosavesIn(profile: string): string[] {
  if (!existsSync(profile)) return []
  return readdirSync(profile, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.autosave'))
    .map((file) => readFileSync(join(profile, file), 'utf8'))
}

function editsIn(project: string): string[] {
  return Object.keys(frameById<Project>(JSON.parse(readFileSync(project, 'utf8'))).edits)
}

test('unsaved edits outlive a kill of the solver and then of the app, and closing asks first', async ({
  launch,
  folder,
}) => {
  const [profile, work] = [join(folder, 'profile'), join(folder, 'work')]
  const path = join(work, 'map.shallot')
  mkdirSync(work)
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
    await first.window.keyboard.press('ControlOrMeta+L')
    await expect(first.window.getByRole('alert')).toContainText('stopped unexpectedly')
    await expectCounts(first.window, /6,006 labels/)
    expect(await sheet.label('Bern')).toMatchObject({ status: 'pinned', box: bern.box })
    await press(first.window, 'Dismiss')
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

  const running = await launch({ profile })
  const { window, app, clickMenu } = running

  await test.step('the next start offers the work back', async () => {
    await press(window.getByRole('alertdialog', { name: 'Recover your work on map?' }), 'Recover')
    sheet = new SheetView(window)
    await sheet.lettered()
    expect(await sheet.labels()).toEqual(labels)
    await expect.poll(() => titleOf(running)).toBe('*map — Shallot')
  })

  await test.step('closing asks first, and the window stays open if saving fails', async () => {
    const question = window.getByRole('alertdialog', { name: 'Save the changes to map?' })
    await clickMenu('open-sample')
    await press(question, 'Cancel')

    renameSync(work, `${work} away`)
    await closeWindow(running)
    await press(question, 'Save')
    await expect(window.getByRole('alert')).toHaveText(/map\.shallot/)
    await expectCounts(window, /2 pinned/)
    renameSync(`${work} away`, work)

    const ended = app.waitForEvent('close')
    await closeWindow(running)
    await press(question, 'Save')
    await ended
    expect(editsIn(path)).toHaveLength(2)
    expect(autosavesIn(profile)).toEqual([])
  })
})

test('edits follow their towns through a reload, a deletion, a new sheet and a relink', async ({ launch, folder }) => {
  const [shapefile, path] = [writeTowns(join(folder, 'data')), join(folder, 'map.shallot')]
  const running = await launch({ files: [shapefile] })
  const { window, answerOpenDialog, answerSaveDialog, clickMenu } = running
  const messages = window.getByRole('region', { name: 'Messages' })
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

  await test.step('a pin keeps its place beside its town on another page, scale and projection', async () => {
    const fromTown = ({ box, anchor }: SheetLabel) => box.map((edge, side) => (edge - anchor[side % 2]).toFixed(2))
    await window.getByRole('tab', { name: 'Sheet' }).click()
    await choose(window, 'Page size', 'A2')
    await search(window, 'Projection', '2056', /LV95/)
    await enter(window, 'Scale', '1:700,000')
    await expectCounts(window, '7 labels: 5 placed, 2 pinned')
    await expect(window.getByRole('textbox', { name: 'Map scale' })).toHaveValue('1:700,000')
    await sheet.settled()
    const moved = await sheet.labelWithKey(bern.key)
    expect(moved.anchor).not.toEqual(bern.anchor)
    expect(fromTown(moved)).toEqual(fromTown(bern))
  })

  await test.step('the data moves; the recent project opens and saves without it, and is relinked', async () => {
    await expectCounts(window, /2 pinned/)
    await sheet.settled()
    const labels = await sheet.labels()
    await answerSaveDialog(path)
    await clickMenu('save')
    await expect.poll(() => titleOf(running)).toBe('map — Shallot')
    await clickMenu('new')
    const recent = window.getByRole('navigation', { name: 'Recent files' }).getByRole('button')
    await expect(recent).toHaveText([/^map\.shallot/, /^towns\.shp/])
    renameSync(join(folder, 'data'), join(folder, 'moved'))
    await clickMenu('recent-0')
    await expect(messages).toContainText('towns.shp')

    rmSync(path)
    await clickMenu('save')
    await expect.poll(() => existsSync(path)).toBe(true)
    expect(editsIn(path)).toHaveLength(2)

    await answerOpenDialog(join(folder, 'moved', 'towns.shp'))
    await press(messages, 'Relink…')
    await expect.poll(() => sheet.labels()).toEqual(labels)
    await expect(messages).toBeEmpty()
  })

  await test.step('work that is given up leaves the file alone', async () => {
    const before = readFileSync(path, 'utf8')
    await clickMenu('new')
    await press(window, 'Don’t save')
    await expect(window.getByRole('region', { name: 'Welcome' })).toBeVisible()
    expect(readFileSync(path, 'utf8')).toBe(before)
  })
})
