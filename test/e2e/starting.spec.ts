import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { LinuxTargetHelper } from 'app-builder-lib/out/targets/LinuxTargetHelper'
import AppImageTarget from 'app-builder-lib/out/targets/appimage/AppImageTarget'
import { AppInfo, LinuxPackager, Packager } from 'app-builder-lib'
import { electronForTests } from '../../scripts/electron-for-tests'
import { displayEnvironment } from '../support/display'
import { expect, test } from '../support/electron-app'

const ROOT = join(__dirname, '..', '..')
const SET_USER_ID = 0o4000

test('where the system denies Electron its sandbox, the command gives the remedy', async ({ folder }) => {
  // In a user namespace that maps no user, a process is an ordinary user who may not make another namespace.
  test.skip(spawnSync('unshare', ['--user', 'true']).status !== 0, 'This system has no user namespaces.')
  const electron = dirname(electronForTests())
  const helper = join(electron, 'chrome-sandbox')
  test.skip((statSync(helper).mode & SET_USER_ID) !== 0, 'The remedy is already applied.')
  const { status, stderr } = spawnSync(
    'unshare',
    ['--user', process.execPath, join(ROOT, 'bin', 'shallot.mjs'), 'open'],
    {
      env: {
        ...process.env,
        ...(await displayEnvironment()),
        ELECTRON_OVERRIDE_DIST_PATH: electron,
        XDG_CONFIG_HOME: folder,
      },
      cwd: folder,
      encoding: 'utf8',
      timeout: 60_000,
    },
  )
  expect(status).toBe(1)
  expect(stderr).toContain('Electron cannot start its sandbox')
  expect(stderr).toContain(`sudo chmod 4755 '${helper}'\n`)
})

test("the AppImage's menu entry leaves the sandbox on", async ({ folder }) => {
  const project = new Packager({ projectDir: ROOT })
  await project.validateConfig()
  Object.assign(project, { _appInfo: new AppInfo(project, null) })
  const packager = new LinuxPackager(project)
  const target = new AppImageTarget('AppImage', packager, new LinuxTargetHelper(packager), folder)
  expect(await target['desktopEntry'].value).toMatch(/^Exec=AppRun %U$/m)
})
