// From starting the process until the window takes a click: `npm run bench -- launch`.
// The times include Playwright's attaching to the app.
import { cpus } from 'node:os'
import { setTimeout as delay } from 'node:timers/promises'
import { displayEnvironment } from '../support/display'
import { launchApp } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'

const RUNS = 5

async function launch() {
  const began = performance.now()
  const seconds = () => (performance.now() - began) / 1000
  const { window, kill } = await launchApp()
  try {
    // The welcome is on the screen, and the workspace behind it has answered.
    await window.waitForFunction(() => document.querySelector('.welcome button') !== null)
    await window.evaluate("shallot.askWorkspace('locate', { point: [0, 0] })")
    const usable = seconds()

    await delay(1000)
    const clicked = seconds()
    await window.getByRole('button', { name: /sample/i }).click()
    await new SheetView(window).lettered()
    return { usable, sample: seconds() - clicked }
  } finally {
    await kill()
  }
}

async function main(): Promise<void> {
  await displayEnvironment()
  const runs = []
  while (runs.length < RUNS) runs.push(await launch())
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
