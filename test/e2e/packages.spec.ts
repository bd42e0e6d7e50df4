import { execFileSync, execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, DIR_TARGET, Platform } from 'electron-builder'
import { electronForTests } from '../../scripts/electron-for-tests'
import { displayEnvironment } from '../support/display'
import { expect, test } from '../support/electron-app'
import { pdfWords } from '../support/pdf-text'
import { SheetView } from '../support/sheet-view'
import { expectCounts, SWISS_TOWNS, writeTowns } from '../support/window-steps'

const ROOT = join(__dirname, '..', '..')
const wordsOf = (pdf: string) => pdfWords(pdf).map(({ text }) => text)
const fontsOf = (pdf: string) => execFileSync('pdffonts', [pdf], { encoding: 'utf8' })

test.describe.configure({ timeout: 300_000 })

test('the tarball installs in an empty folder, makes a PDF and opens the window', async ({ folder }) => {
  const home = join(folder, 'empty')
  mkdirSync(home)
  writeFileSync(join(home, 'package.json'), '{}')
  // The tests run on a fresh build, which must not be emptied and made again beneath them.
  const tarball = execSync(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`, { cwd: ROOT })
  execSync(`npm install --silent --prefer-offline "${join(folder, String(tarball).trim())}"`, { cwd: home })
  const shallot = join(home, 'node_modules', '.bin', 'shallot')

  execFileSync(shallot, ['label', '--sample', '--quiet', '-o', 'sample.pdf'], { cwd: home })
  expect(wordsOf(join(home, 'sample.pdf'))).toEqual(expect.arrayContaining(['Paris', 'Berlin', 'Madrid']))
  expect(fontsOf(join(home, 'sample.pdf'))).toMatch(/\+SourceSans3/)

  const towns = writeTowns(folder)
  const env = { ELECTRON_OVERRIDE_DIST_PATH: dirname(electronForTests()), XDG_CONFIG_HOME: folder }
  const app = spawn(shallot, ['open', towns], {
    cwd: home,
    env: { ...process.env, ...(await displayEnvironment()), ...env },
    detached: true,
    stdio: 'ignore',
  })
  const ended = once(app, 'exit')
  try {
    // A file becomes a recent one after the page has come up and the file has been read.
    const settings = join(folder, 'Shallot', 'settings.json')
    await expect
      .poll(() => existsSync(settings) && readFileSync(settings, 'utf8'))
      .toEqual(expect.stringContaining(towns))
  } finally {
    if (app.exitCode === null) process.kill(-app.pid!, 'SIGKILL')
    await ended
  }
})

test('the packaged app does the main job', async ({ launch, folder }) => {
  await build({
    projectDir: ROOT,
    targets: Platform.LINUX.createTarget(DIR_TARGET),
    config: {
      directories: { output: folder },
      electronDist: dirname(electronForTests()),
      // The test runtime has a stand-in for Electron's default app there.
      afterExtract: ({ appOutDir }) => rmSync(join(appOutDir, 'resources', 'app'), { recursive: true, force: true }),
      // The one difference from a release: Playwright drives the app through Node's inspector.
      electronFuses: { enableNodeCliInspectArguments: true },
    },
  })
  const installed = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('-unpacked'))!,
  )
  expect(readFileSync(join(installed, 'resources', 'THIRD-PARTY-NOTICES.md'), 'utf8')).toMatch(
    /IOGP[^]*GeoNames[^]*Open Font License[^]*### ol [^]*### pdfkit /,
  )

  const running = await launch({
    packaged: join(installed, 'shallot-desktop'),
    // As a file browser may give it.
    files: [pathToFileURL(writeTowns(folder)).href],
    // Were this heeded, no window would open.
    env: { ELECTRON_RUN_AS_NODE: '1' },
  })
  const { app, window } = running
  await expectCounts(window, '6 labels: 6 placed')
  const about = await app.evaluate(({ app }) => ({
    isPackaged: app.isPackaged,
    path: app.getAppPath(),
    solvers: app.getAppMetrics().filter(({ name }) => name === 'Shallot solver').length,
  }))
  expect(about).toEqual({ isPackaged: true, path: join(installed, 'resources', 'app'), solvers: 1 })

  await new SheetView(window).dragLabel('Bern', [20, 20], { hold: 'Alt' })
  await expectCounts(window, /1 pinned/)
  const pdf = join(folder, 'towns.pdf')
  await running.answerSaveDialog(pdf)
  await running.clickMenu('export-pdf')
  await expect.poll(() => existsSync(pdf)).toBe(true)
  expect(wordsOf(pdf).sort()).toEqual(SWISS_TOWNS.map(([name]) => name).sort())
  expect(fontsOf(pdf)).toMatch(/\+SourceSans3/)

  await test.step('it reads a GeoPackage, whose library is cut down when packaged', async () => {
    const more = join(folder, 'more.gpkg')
    execFileSync('ogr2ogr', [more, writeTowns(folder, 'more')])
    await running.answerOpenDialog(more)
    await running.clickMenu('open')
    await expectCounts(window, /^12 labels/)
  })
})
