// From starting the process until the window takes a click: `npm run bench -- launch`.
// Playwright only watches. It does not start the app, since it would hold it at its first line to attach.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as delay } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { electronForTests } from '../../scripts/electron-for-tests'
import { displayEnvironment } from '../support/display'
import { SheetView } from '../support/sheet-view'

const RUNS = 5

async function launch(profile: string) {
  const switches = [`--user-data-dir=${profile}`, '--disable-gpu', '--remote-debugging-port=0']
  if (process.getuid?.() === 0) switches.push('--no-sandbox')
  const [executable, env] = [electronForTests(), { ...process.env, ...(await displayEnvironment()) }]
  const began = performance.now()
  const seconds = () => (performance.now() - began) / 1000
  const app = spawn(executable, ['.', ...switches], { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] })
  try {
    const address = await new Promise<string>((resolve) =>
      createInterface(app.stderr).on('line', (line) => line.includes('ws://') && resolve(line.split(' ').at(-1)!)),
    )
    const [context] = (await chromium.connectOverCDP(address)).contexts()
    const page = context.pages()[0] ?? (await context.waitForEvent('page'))
    // The welcome is on the screen, and the workspace behind it has answered.
    await page.waitForFunction("document.querySelector('.welcome button')")
    await page.evaluate("shallot.askWorkspace('locate', { point: [0, 0] })")
    const usable = seconds()

    await delay(1000)
    const clicked = seconds()
    await page.getByRole('button', { name: /sample/i }).click()
    await new SheetView(page).lettered()
    return { usable, sample: seconds() - clicked }
  } finally {
    process.kill(-app.pid!, 'SIGKILL')
    await once(app, 'exit')
  }
}

async function main(): Promise<void> {
  const runs = []
  while (runs.length < RUNS) {
    const profile = mkdtempSync(join(tmpdir(), 'shallot-profile-'))
    runs.push(await launch(profile))
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  }
  const spread = (values: number[]) => {
    const sorted = values.sort((a, b) => a - b).map((value) => Number(value.toFixed(2)))
    return { median: sorted[RUNS >> 1], least: sorted[0], most: sorted.at(-1) }
  }
  console.log(`Seconds, over ${RUNS} starts as a new user, with no GPU, on ${cpus().length} × ${cpus()[0].model}`)
  console.table({
    'launch to a usable window': spread(runs.map(({ usable }) => usable)),
    'click to the lettered sample': spread(runs.map(({ sample }) => sample)),
  })
}

void main()
