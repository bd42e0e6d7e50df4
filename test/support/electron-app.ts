import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { _electron as electron, type ElectronApplication, type Page, test as base } from '@playwright/test'
import { electronForTests } from '../../scripts/electron-for-tests'
import { displayEnvironment } from './display'

export { expect } from '@playwright/test'

const ROOT = join(__dirname, '..', '..')

export interface LaunchOptions {
  /** Given as arguments. */
  files?: string[]
  /** The user data folder. Give the same one again to restart as the same user. */
  profile?: string
  deviceScale?: number
  /** The executable of a packaged app, to start instead of the checkout. */
  packaged?: string
  env?: Record<string, string>
}

export interface RunningApp {
  app: ElectronApplication
  window: Page
  /** Native dialogs are out of Playwright's reach: these give the answer to the ones that follow. */
  answerOpenDialog(...paths: string[]): Promise<void>
  answerSaveDialog(path: string): Promise<void>
  /** Clicks the menu item with this id. */
  clickMenu(id: string): Promise<void>
  /** Ends the app at once, as a power cut would. */
  kill(): Promise<void>
}

/** Starts the built app on real Electron. */
export async function launchApp({
  files = [],
  profile,
  deviceScale = 1,
  packaged,
  env,
}: LaunchOptions = {}): Promise<RunningApp> {
  const userData = profile ?? mkdtempSync(join(tmpdir(), 'shallot-profile-'))
  const app = await electron.launch({
    executablePath: packaged ?? electronForTests(),
    args: [
      ...(packaged ? [] : [ROOT]),
      `--user-data-dir=${userData}`,
      `--force-device-scale-factor=${deviceScale}`,
      '--disable-gpu',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...files,
    ],
    env: { ...(process.env as Record<string, string>), ...(await displayEnvironment()), ...env },
  })
  const child = app.process()
  const ended = new Promise((resolve) => child.once('exit', resolve))
  return {
    app,
    window: await app.firstWindow(),
    answerOpenDialog: (...filePaths) =>
      app.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths })
      }, filePaths),
    answerSaveDialog: (filePath) =>
      app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async (...args: unknown[]) => {
          const { properties } = args.at(-1) as Electron.SaveDialogOptions
          if (!properties?.includes('showOverwriteConfirmation')) throw new Error('Linux would replace without asking.')
          return { canceled: false, filePath }
        }
      }, filePath),
    clickMenu: (id) =>
      app.evaluate(({ Menu }, id) => {
        const item = Menu.getApplicationMenu()?.getMenuItemById(id)
        if (!item) throw new Error(`No menu item has the id ${id}`)
        item.click()
      }, id),
    async kill() {
      if (child.exitCode === null && child.signalCode === null) {
        // Playwright starts the app as the leader of a process group, which holds its children too.
        if (process.platform === 'win32') child.kill()
        else process.kill(-child.pid!, 'SIGKILL')
      }
      await ended
      if (!profile) rmSync(userData, { recursive: true, force: true, maxRetries: 5 })
    },
  }
}

/** `folder` is an empty one for the test's files. `launch` ends what it started, and fails on an error in the window. */
export const test = base.extend<{ folder: string; launch: typeof launchApp }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'shallot-test-'))
    await use(folder)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },
  async launch({ folder }, use) {
    const started: RunningApp[] = []
    const errors: Error[] = []
    await use(async (options) => {
      const running = await launchApp({ profile: join(folder, `profile-${started.length}`), ...options })
      running.window.on('pageerror', (error) => errors.push(error))
      started.push(running)
      return running
    })
    for (const running of started) await running.kill()
    if (errors.length) throw errors[0]
  },
})
