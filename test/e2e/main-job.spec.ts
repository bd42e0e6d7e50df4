import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { POINTS_PER_MM, type Box } from '../../src/shared/geo/geometry'
import { expect, test, type RunningApp } from '../support/electron-app'
import { pdfInkIn } from '../support/pdf-ink'
import { pdfWords } from '../support/pdf-text'
import { middleOf, SheetView } from '../support/sheet-view'
import { writePlaces, type TestPlace } from '../support/write-shapefile'

const TOLERANCE = 0.1 * POINTS_PER_MM
const TOWNS: TestPlace[] = [
  ['Bern', 7.45, 46.95, 134_000],
  ['Zürich', 8.54, 47.37, 421_000],
  ['Dübendorf', 8.62, 47.4, 30_000],
  ['Schlieren', 8.45, 47.4, 20_000],
  ['Genève', 6.14, 46.2, 203_000],
  ['Basel', 7.59, 47.56, 173_000],
  ['Lugano', 8.95, 46.0, 62_000],
  ['Chur', 9.53, 46.85, 36_000],
]

const solvers = ({ app }: RunningApp) =>
  app.evaluate(({ app }) =>
    app.getAppMetrics().filter(({ type, name }) => type === 'Utility' && name === 'Shallot solver'),
  )

/** Presses the toolbar's button, and waits until the run has begun and ended. */
async function placeAgain({ window }: RunningApp) {
  await window.evaluate(() => {
    const tasks = (globalThis.tasks = [])
    globalThis.shallot.onWorkspaceEvent(
      (event) => event.type === 'state' && tasks.push(event.state.task?.kind ?? 'idle'),
    )
  })
  await window.getByRole('button', { name: 'Place labels' }).click()
  await expect.poll(() => window.evaluate(() => globalThis.tasks.join())).toMatch(/placing.*idle$/)
}

async function exportPdf(running: RunningApp, path: string) {
  await running.answerSaveDialog(path)
  await running.clickMenu('export-pdf')
  await expect.poll(() => existsSync(path)).toBe(true)
  return new Map(pdfWords(path).map(({ text, box }) => [text, box]))
}

function expectNear(actual: number[] | null, expected: number[] | null, tolerance: number, what: string) {
  expect(actual, what).toHaveLength(expected!.length)
  actual!.forEach((value, i) =>
    expect(Math.abs(value - expected![i]), `${what}, value ${i}`).toBeLessThanOrEqual(tolerance),
  )
}

for (const { deviceScale, zoom } of [
  { deviceScale: 1, zoom: 0.7 },
  { deviceScale: 1.5, zoom: 3.3 },
]) {
  test(`shapefile in, drag, PDF out, at zoom ${zoom} and device scale ${deviceScale}`, async ({ launch, folder }) => {
    const [shapefile, project] = [join(folder, 'towns.shp'), join(folder, 'towns.shallot')]
    writePlaces(shapefile, TOWNS)

    const first = await launch({ deviceScale })
    let sheet = new SheetView(first.window)
    await expect(first.window.getByRole('button', { name: /sample/i })).toBeVisible()
    await first.answerOpenDialog(shapefile)
    await first.clickMenu('open')
    await sheet.lettered()
    const [solver] = await solvers(first)
    expect(solver.pid).not.toBe(first.app.process().pid)
    const before = await exportPdf(first, join(folder, 'before.pdf'))

    // 6 mm across and 8 mm down make 10 mm.
    const move: [number, number] = [6 * POINTS_PER_MM, 8 * POINTS_PER_MM]
    await sheet.lookAt(middleOf((await sheet.label('Bern')).box), zoom)
    await sheet.dragLabel('Bern', move, { hold: 'Alt' })
    await placeAgain(first)
    await sheet.settled()
    const onScreen = await sheet.labels()
    expect(onScreen.filter(({ status }) => status === 'pinned').map(({ text }) => text)).toEqual(['Bern'])
    await first.answerSaveDialog(project)
    await first.clickMenu('save')
    await expect.poll(() => existsSync(project)).toBe(true)
    await first.kill()

    const second = await launch({ deviceScale: deviceScale + 0.5, files: [project] })
    sheet = new SheetView(second.window)
    await sheet.lettered()
    // A pin's mark is on the screen alone.
    await second.clickMenu('show-marks')
    const pdf = join(folder, 'after.pdf')
    const after = await exportPdf(second, pdf)

    const [from, to] = [middleOf(before.get('Bern')!), middleOf(after.get('Bern')!)]
    expectNear([to[0] - from[0], to[1] - from[1]], move, TOLERANCE / Math.SQRT2, 'how far Bern moved')
    const shown = onScreen.filter(({ status }) => status === 'placed' || status === 'pinned')
    expect([...after.keys()].sort()).toEqual(TOWNS.map(([name]) => name).sort())
    for (const [i, { text, box }] of shown.entries()) {
      // Poppler takes a word's top from the font, and a label's box also holds its accents.
      const withoutTop = ([left, , right, bottom]: Box) => [left, right, bottom]
      expectNear(withoutTop(after.get(text)!), withoutTop(box), TOLERANCE, `${text} in the PDF`)
      // The pixels themselves, so that a painter that strayed from the boxes would be caught.
      await sheet.lookAt(middleOf(box), 4 + i)
      const around = box.map((edge, side) => edge + (side < 2 ? -TOLERANCE : TOLERANCE)) as Box
      expectNear(await sheet.inkIn(around), pdfInkIn(pdf, around), TOLERANCE, `the ink of ${text}`)
    }
  })
}
