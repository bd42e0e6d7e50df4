import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { pdfWords } from '../support/pdf-text'
import { choose, dropFiles, expectCounts, labelCounts, titleOf, writeCrowd, writeTowns } from '../support/window-steps'

test('files open as arguments, by the menu and by a drop', async ({ launch, folder }) => {
  const { window, answerOpenDialog, clickMenu } = await launch({ files: [writeTowns(folder, 'first')] })
  await expectCounts(window, '6 labels: 6 placed')

  await answerOpenDialog(writeTowns(folder, 'second'))
  await clickMenu('open')
  await expectCounts(window, /^12 labels/)

  const third = writeTowns(folder, 'third')
  await dropFiles(window, third, third.replace('.shp', '.dbf'))
  await expectCounts(window, /^18 labels/)
  await expect(window.getByText('Drop to open')).toHaveCount(0)

  await window.keyboard.press('ControlOrMeta+Z')
  await expectCounts(window, /^12 labels/)
  await window.getByRole('button', { name: 'Redo' }).click()
  await expectCounts(window, /^18 labels/)
})

test('a project is saved and exported, and bad files leave it intact', async ({ launch, folder }) => {
  const running = await launch({ files: [writeTowns(folder)] })
  const { window, answerOpenDialog, answerSaveDialog, clickMenu } = running
  await expectCounts(window, '6 labels: 6 placed')
  expect(await titleOf(running)).toBe('towns — Shallot')

  const expectError = async (text: RegExp) => {
    await expect(window.getByRole('alert')).toHaveText(text)
    await window.getByRole('button', { name: 'Dismiss' }).click()
    await expectCounts(window, '6 labels: 6 placed')
  }

  await answerSaveDialog(join(folder, 'no such folder', 'swiss.shallot'))
  await clickMenu('save')
  await expectError(/swiss\.shallot/)
  expect(await titleOf(running)).toBe('towns — Shallot')

  await answerSaveDialog(join(folder, 'swiss'))
  await window.keyboard.press('ControlOrMeta+S')
  await expect.poll(() => titleOf(running)).toBe('swiss — Shallot')

  writeFileSync(join(folder, 'letter.shp'), 'Dear cartographer')
  await dropFiles(window, join(folder, 'letter.shp'))
  await expectError(/letter\.shp/)

  const saved = JSON.parse(readFileSync(join(folder, 'swiss.shallot'), 'utf8'))
  writeFileSync(join(folder, 'future.shallot'), JSON.stringify({ ...saved, version: 999 }))
  await answerOpenDialog(join(folder, 'future.shallot'))
  await clickMenu('open')
  await expectError(/future\.shallot.*newer/)

  await answerSaveDialog(join(folder, 'swiss.pdf'))
  await clickMenu('export-pdf')
  await expect(window.getByText('Exported swiss.pdf')).toBeVisible()
  expect(pdfWords(join(folder, 'swiss.pdf')).map((word) => word.text)).toContain('Zürich')
  expect(existsSync(join(folder, 'no such folder'))).toBe(false)
})

test('the mode decides between leaving labels out and showing their conflicts', async ({ launch, folder }) => {
  const { window } = await launch({ files: [writeCrowd(folder, 2500)] })
  await expectCounts(window, /placed, [\d,]+ unplaced$/)

  await window.getByRole('tab', { name: 'Placing' }).click()
  await choose(window, 'Mode', 'Label everything')
  await expectCounts(window, /^2,500 labels: 2,500 placed · [\d,]+ in conflict$/)
})

test('a run can be cancelled, and a page that dies comes back with the project', async ({ launch, folder }) => {
  const { window, app } = await launch({ files: [writeCrowd(folder, 6000)] })
  await expectCounts(window, /labels: [1-9][\d,]* placed/)
  const before = await labelCounts(window).innerText()

  await window.getByRole('button', { name: 'Place labels' }).click()
  await expect(window.getByRole('progressbar', { name: /Placing/ })).toBeAttached()
  await window.keyboard.press('ControlOrMeta+.')
  await expectCounts(window, before)
  await expect(window.getByRole('alert')).toHaveCount(0)

  // Playwright gives up on a page that has crashed, so the main process reads the new one.
  await app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    const loaded = new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()))
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    await loaded
  })
  const statusText = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(
        "document.querySelector('.status-bar')?.textContent",
      ),
    )
  await expect.poll(statusText).toContain(before)
})
