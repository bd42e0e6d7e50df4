// Retakes the README's pictures from the real window and a real export: `node scripts/run.mjs pictures`.
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { launchApp } from '../test/support/electron-app'
import { SheetView } from '../test/support/sheet-view'
import { runOrExit, SHALLOT } from './child'

async function photographWindow(path: string): Promise<void> {
  const running = await launchApp()
  try {
    await running.window.getByRole('button', { name: /sample/i }).click()
    const sheet = new SheetView(running.window)
    await sheet.lettered()
    await running.window.getByRole('progressbar').waitFor({ state: 'hidden' })
    await sheet.lookAt((await sheet.label('Stuttgart')).anchor, 1.2)
    await sheet.clickLabel('Munich')
    await running.window.screenshot({ path })
  } finally {
    await running.kill()
  }
}

/** `data` is the arguments of `shallot label`, and `view` those of pdftoppm. */
function renderSheet(pathWithoutExtension: string, data: string[], view: string[]): void {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-'))
  const pdf = join(folder, 'sheet.pdf')
  runOrExit([...SHALLOT, 'label', ...data, '-o', pdf])
  runOrExit([
    'pdftoppm',
    '-jpeg',
    '-jpegopt',
    'quality=82,optimize=y',
    '-singlefile',
    ...view,
    pdf,
    pathWithoutExtension,
  ])
  rmSync(folder, { recursive: true })
}

const PORTO = '../shared/data/osm/porto/porto.osm.pbf'
if (existsSync(PORTO))
  renderSheet(
    'docs/images/street-plan',
    [PORTO, '--centre=-8.611,41.144', '--scale', '6500', '--page', 'A3'],
    '-r 200 -x 1440 -y 690 -W 1500 -H 960'.split(' '),
  )
else console.log(`${PORTO} is absent, so the picture of the street plan stays as it is.`)
renderSheet('docs/images/sheet', ['--sample'], ['-scale-to', '2000'])
void photographWindow('docs/images/window.png')
