import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PIECE_NAMES } from '../../src/shared/document/schema/furniture'
import { markerShapeSchema } from '../../src/shared/document/schema/style'
import { test } from '../support/electron-app'
import { expectScreenToMatch } from '../support/screen-and-pdf'
import { SheetView } from '../support/sheet-view'

const shallot = (...args: string[]) => execFileSync(process.execPath, ['bin/shallot.mjs', ...args], { stdio: 'pipe' })

/** The sample, with the dashes, markers, halos and furniture that it would not show by itself. */
function writeVariedProject(path: string): void {
  shallot('label', '--sample', '-o', path)
  const project = JSON.parse(readFileSync(path, 'utf8'))
  const dashes = [[4, 1.5, 0.5, 1.5], [0, 2], []]
  let count = 0
  for (const layer of project.layers) {
    for (const { symbol, text } of [layer.style, ...layer.classes.map(({ style }) => style)]) {
      symbol.shape = markerShapeSchema.options[++count % markerShapeSchema.options.length]
      if (symbol.stroke && !symbol.fill)
        symbol.stroke = { ...symbol.stroke, width: 0.7, dash: dashes[count % dashes.length] }
      if (count % 2) text.halo = { colour: '#ffe680', width: 1.2 }
    }
  }
  for (const piece of Object.keys(PIECE_NAMES)) project.furniture[piece].shown = true
  writeFileSync(path, JSON.stringify(project))
}

test('a screenshot of the sheet agrees with a raster of its PDF', async ({ launch, folder }) => {
  const [project, pdf] = [join(folder, 'varied.shallot'), join(folder, 'varied.pdf')]
  writeVariedProject(project)
  shallot('export', project, '-o', pdf)
  const { window, clickMenu } = await launch({ files: [project] })
  const sheet = new SheetView(window)
  await sheet.lettered()
  await clickMenu('show-marks')
  const { page } = await sheet.placing()

  // Each view takes in the corners of several tiles; the last, the frame's corner and the margin.
  for (const [x, y, zoom] of [
    [0.5, 0.5, 1.5],
    [0.42, 0.47, 4.5],
    [0.1, 0.9, 1.5],
  ]) {
    await sheet.lookAt([x * page[0], y * page[1]], zoom)
    await expectScreenToMatch(sheet, pdf, `At ${100 * zoom}%`)
  }
})
