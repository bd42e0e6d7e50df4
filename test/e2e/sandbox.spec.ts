import { existsSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '../support/electron-app'
import { expectCounts, writeTowns } from '../support/window-steps'

test('the page reaches no network, no file of its own choosing and no other page', async ({ launch, folder }) => {
  const requests: string[] = []
  const server = createServer((request, response) => response.end(String(requests.push(request.url!))))
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const note = join(folder, 'note.txt')
  writeFileSync(note, 'private')
  const { app, window } = await launch({ files: [writeTowns(folder)] })
  await expectCounts(window, '6 labels: 6 placed')

  await test.step('it has no Node', async () => {
    expect(await window.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
  })

  await test.step('it fetches nothing, and runs no inline script', async () => {
    for (const url of [`${address}/page`, pathToFileURL(note).href]) {
      await expect(window.evaluate((url) => fetch(url, { mode: 'no-cors' }), url)).rejects.toThrow('Failed to fetch')
    }
    const ran = await window.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))
      return 'ran' in window
    })
    expect(ran).toBe(false)
    await expect(app.evaluate(({ net }, url) => net.fetch(url), `${address}/session`)).rejects.toThrow('BLOCKED')
  })

  await test.step('it is given no permission', async () => {
    expect(await window.evaluate(() => Notification.requestPermission())).toBe('denied')
    await expect(window.evaluate(() => navigator.clipboard.readText())).rejects.toThrow('denied')
  })

  await test.step('a message that names a file, or has the wrong shape, is refused', async () => {
    const target = join(folder, 'unasked.shallot')
    const outcomes = await window.evaluate((path) => {
      const { askWorkspace, askDesktop } = (window as any).shallot // eslint-disable-line @typescript-eslint/no-explicit-any
      return Promise.all([
        askWorkspace('save', { path }),
        askWorkspace('moveLabels', { keys: 'all' }),
        askDesktop('constructor'),
        askDesktop('save', { askWhere: path }),
        askWorkspace('refresh'),
      ])
    }, target)
    expect(outcomes.map((outcome) => outcome.ok)).toEqual([false, false, false, false, true])
    expect(existsSync(target)).toBe(false)
  })

  await test.step('a message from another window is refused', async () => {
    const outcome = await app.evaluate(async ({ app, BrowserWindow }) => {
      const url = BrowserWindow.getAllWindows()[0].webContents.getURL()
      const preload = `${app.getAppPath()}/out/preload/index.js`
      const other = new BrowserWindow({ show: false, webPreferences: { preload } })
      await other.loadURL(url)
      return other.webContents.executeJavaScript("shallot.askWorkspace('undo')").finally(() => other.destroy())
    })
    expect(outcome).toMatchObject({ ok: false, message: expect.stringContaining('outside the window') })
  })

  await test.step('it opens no window, and goes nowhere', async () => {
    expect(await window.evaluate((url) => open(url) === null, `${address}/popup`)).toBe(true)
    const wasStopped = await app.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`)
      return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)))
    }, `${address}/away`)
    expect(wasStopped).toBe(true)
  })

  server.close()
  expect(requests).toEqual([])
})
