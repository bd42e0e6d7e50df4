// The real window on the largest sheet: `npm run bench -- window [--scale DEVICE_SCALE] [--runs N] [--bbox=W,S,E,N]`.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { expect } from '@playwright/test'
import type { Point } from '../../src/shared/geo/geometry'
import { launchApp, type RunningApp } from '../support/electron-app'
import { FrameWatch, type InputEvent } from '../support/frame-watch'
import { hasSharedData, sharedPath } from '../support/shared-data'
import { middleOf, SheetView } from '../support/sheet-view'

const CITIES = sharedPath('data', 'usgs', 'citiesx020.shp')
const COUNTRIES = sharedPath('data', 'natural-earth', 'ne_50m_admin_0_countries.shp')
/** Events in one gesture. At a mouse's 125 a second, that is four seconds. */
const EVENTS = 500

/** Round and round a circle with the button down, and out to its rim at the end. */
function circling([x, y]: Point, radius: number, button: 'left' | 'middle'): InputEvent[] {
  const at = (step: number) => {
    const [angle, reach] = [step / 25, radius * Math.min(1, step / 40)]
    return { x: Math.round(x + reach * Math.cos(angle)), y: Math.round(y + 0.6 * reach * Math.sin(angle)) }
  }
  const modifiers = [`${button}ButtonDown`]
  return [
    { type: 'mouseMove', ...at(0) },
    { type: 'mouseDown', button, clickCount: 1, ...at(0) },
    ...Array.from({ length: EVENTS }, (_, step) => ({ type: 'mouseMove', button, modifiers, ...at(step) })),
    { type: 'mouseUp', button, clickCount: 1, ...at(EVENTS) },
  ]
}

/** There and back, twice: a wheel's notch every tenth of a second, or a touchpad's stream of small steps. */
function wheeling([x, y]: Point, every: number, deltaY: number): InputEvent[] {
  return Array.from({ length: EVENTS }, (_, step) =>
    step % every === 0
      ? {
          type: 'mouseWheel',
          x: Math.round(x),
          y: Math.round(y),
          deltaY: step % (EVENTS / 2) < EVENTS / 4 ? deltaY : -deltaY,
        }
      : null,
  )
}

function makeProject(folder: string, bbox?: string): string {
  const project = join(folder, 'cities.shallot')
  const flags = [
    '--background',
    COUNTRIES,
    '--field',
    'NAME',
    '--priority',
    'POP',
    '--crs',
    'EPSG:5070',
    '--page',
    'A0',
  ]
  if (bbox) flags.push(`--bbox=${bbox}`)
  execFileSync(process.execPath, ['bin/shallot.mjs', 'label', CITIES, ...flags, '-o', project], { stdio: 'ignore' })
  return project
}

type Stalls = Record<string, Awaited<ReturnType<FrameWatch['stalls']>>>

async function measureStalls(running: RunningApp, watch: FrameWatch, project: string): Promise<Stalls> {
  const sheet = new SheetView(running.window)
  const pdf = `${project}.pdf`
  rmSync(pdf, { force: true })
  await running.answerOpenDialog(project)
  await running.answerSaveDialog(pdf)
  return {
    load: await watch.stalls(async () => {
      await running.clickMenu('open')
      await sheet.lettered()
      // The last panel to arrive.
      await running.window.locator('.slider').first().waitFor()
    }),
    place: await watch.stalls(async () => {
      await watch.during('placing', () => running.clickMenu('place'))
      await sheet.settled()
    }),
    export: await watch.stalls(async () => {
      await watch.during('exporting', () => running.clickMenu('export-pdf'))
      expect(existsSync(pdf)).toBe(true)
    }),
  }
}

async function measureFrames({ window }: RunningApp, watch: FrameWatch): Promise<void> {
  const sheet = new SheetView(window)
  const frames: Record<string, object> = {}
  const labels = await sheet.labels()
  const printed = labels.filter(({ status }) => status === 'placed')
  const { view, page } = await sheet.placing()
  const middle = middleOf(view)
  const crowding = ({ anchor: [x, y] }) =>
    printed.filter(({ anchor }) => Math.hypot(anchor[0] - x, anchor[1] - y) < 200).length
  const crowded = printed.filter((_, index) => index % 50 === 0).sort((a, b) => crowding(b) - crowding(a))[0]
  const measure = async (name: string, events: InputEvent[]) => {
    frames[name] = await watch.frames(events, () => sheet.settled())
  }

  await measure('pan, whole sheet', circling(middle, 200, 'middle'))
  await sheet.lookAt(crowded.anchor, 0.6)
  await measure('pan, 60%', circling(middle, 280, 'middle'))
  await sheet.lookAt(crowded.anchor, 2)
  await measure('pan, 200%', circling(middle, 280, 'middle'))
  await sheet.lookAt(crowded.anchor, 0.15)
  await measure('zoom, wheel', wheeling(middle, 12, 120))
  await sheet.lookAt(crowded.anchor, 0.15)
  await measure('zoom, touchpad', wheeling(middle, 2, 18))
  for (const zoom of [1, 3]) {
    const { box } = await sheet.labelWithKey(crowded.key)
    await sheet.lookAt(middleOf(box), zoom)
    await measure(`drag a label, ${zoom * 100}%`, circling(await sheet.toScreen(middleOf(box)), 120, 'left'))
    const moved = await sheet.labelWithKey(crowded.key)
    expect(moved.box, 'the label was dragged').not.toEqual(box)
  }

  const table = await window.getByRole('grid', { name: /^Attributes/ }).boundingBox()
  const overTable: Point = [table.x + table.width / 2, table.y + table.height / 2]
  const scrolled = `document.querySelector('[role=grid][aria-label^=Attributes]').scrollTop`
  frames['scroll the table'] = await watch.frames(wheeling(overTable, 2, -60), () => sheet.settled(), scrolled)

  const size = await window.evaluate(() => `${innerWidth} × ${innerHeight}`)
  console.log(`${labels.length} labels, ${printed.length} placed, on ${page.map(Math.round).join(' × ')} pt`)
  console.log(
    `A ${size} window at device scale ${await window.evaluate('devicePixelRatio')}, no GPU, ${cpus().length} × ${cpus()[0].model}`,
  )
  console.log('Milliseconds from one frame to the next:')
  console.table(frames)
}

/** Each run is a fresh app, whose code is still cold. The last one is also timed frame by frame. */
async function run(project: string, deviceScale: number, count: number): Promise<void> {
  const runs: Stalls[] = []
  while (runs.length < count) {
    const running = await launchApp({ deviceScale })
    try {
      await running.window.getByRole('button', { name: /sample/i }).waitFor()
      const watch = await FrameWatch.start(running)
      runs.push(await measureStalls(running, watch, project))
      if (runs.length === count) await measureFrames(running, watch)
    } finally {
      await running.kill()
    }
  }
  const sorted = (task: string, figure: 'window' | 'main' | 'seconds') =>
    runs
      .map((stalls) => stalls[task][figure])
      .sort((a, b) => a - b)
      .join(' ')
  console.log('The longest that each thread did not answer, in milliseconds, for each run:')
  console.table(
    Object.keys(runs[0]).map((task) => ({
      task,
      window: sorted(task, 'window'),
      main: sorted(task, 'main'),
      seconds: sorted(task, 'seconds'),
    })),
  )
}

if (!hasSharedData) {
  console.error('This benchmark needs ../shared/data beside the project.')
  process.exit(1)
}
const { values } = parseArgs({
  options: {
    scale: { type: 'string', default: '1' },
    runs: { type: 'string', default: '5' },
    bbox: { type: 'string' },
  },
})
const folder = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
run(makeProject(folder, values.bbox), Number(values.scale), Number(values.runs))
  .catch((error) => {
    console.error(error)
    process.exitCode = 1
  })
  .finally(() => {
    rmSync(folder, { recursive: true, force: true })
    process.exit()
  })
