// Retakes the README's pictures from the real window and a real export: `node scripts/run.mjs pictures`.
import { mkdtempSync, rmSync } from 'node:fs'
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

function renderSheet(pathWithoutExtension: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-'))
  const pdf = join(folder, 'sample.pdf')
  runOrExit([...SHALLOT, 'label', '--sample', '-o', pdf])
  runOrExit([
    'pdftoppm',
    '-jpeg',
    '-jpegopt',
    'quality=85',
    '-singlefile',
    '-scale-to',
    '2000',
    pdf,
    pathWithoutExtension,
  ])
  rmSync(folder, { recursive: true })
}

renderSheet('docs/images/sheet')
void photographWindow('docs/images/window.png')
