// Files to PDF, beside QGIS doing the same job: the world's places over its countries, in 7 pt on A1.
// Further arguments go to `shallot label`, such as --effort draft.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Report } from '../../src/shared/pipeline/report'
import { hasSharedData, sharedPath } from '../support/shared-data'

const RUNS = 5

if (!hasSharedData) throw new Error('This benchmark needs ../shared beside the project.')

const folder = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
const places = sharedPath('data/natural-earth/ne_10m_populated_places_simple.shp')
const countries = sharedPath('data/natural-earth/ne_50m_admin_0_countries.shp')
const [ourPdf, theirPdf, report] = ['shallot.pdf', 'qgis.pdf', 'report.json'].map((name) => join(folder, name))

const flags = '--field name --crs EPSG:8857 --page A1 --font-size 7 --symbols all --quiet'.split(' ')
const shallot = [process.execPath, 'bin/shallot.mjs', 'label', places, '--background', countries, ...flags]
const commands = {
  Shallot: [...shallot, ...process.argv.slice(2), '-o', ourPdf],
  QGIS: ['/usr/bin/python3', sharedPath('bench/qgis-sheet.py'), theirPdf, 'EPSG:8857', 'name', places, countries],
}

// Without our font QGIS silently takes a wider one, and places fewer labels than it can.
cpSync('node_modules/source-sans/TTF/SourceSans3-Regular.ttf', join(folder, 'fonts', 'SourceSans3-Regular.ttf'))
const env = { ...process.env, XDG_DATA_HOME: folder }

function run(command: string[]) {
  const { status, stderr } = spawnSync('/usr/bin/time', ['-f', '%e %U %S %M', ...command], { encoding: 'utf8', env })
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`)
  const [wall, user, system, kilobytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number)
  return { wall, cpu: user + system, megabytes: kilobytes / 1024 }
}

/** QGIS writes each label as one text object. */
function textObjectsIn(pdf: string): number {
  const content = execFileSync('qpdf', ['--qdf', '--warning-exit-0', pdf, '-'], {
    encoding: 'latin1',
    maxBuffer: 1 << 28,
  })
  return content.match(/^BT$/gm)?.length ?? 0
}

const median = (values: number[]) => Number(values.sort((a, b) => a - b)[values.length >> 1].toFixed(2))

try {
  // These two fill the disk cache and count the labels, and are not timed.
  run([...commands.Shallot, '--report', report])
  run(commands.QGIS)
  const labels = {
    Shallot: (JSON.parse(readFileSync(report, 'utf8')) as Report).labels.filter(({ status }) => status === 'placed')
      .length,
    QGIS: textObjectsIn(theirPdf),
  }
  const runs = Array.from({ length: RUNS }, () => ({ Shallot: run(commands.Shallot), QGIS: run(commands.QGIS) }))
  const [ours, theirs] = (['Shallot', 'QGIS'] as const).map((name) => ({
    labels: labels[name],
    'wall s': median(runs.map((each) => each[name].wall)),
    'CPU s': median(runs.map((each) => each[name].cpu)),
    MiB: Math.round(median(runs.map((each) => each[name].megabytes))),
    'PDF kB': Math.round(statSync(name === 'QGIS' ? theirPdf : ourPdf).size / 1000),
  }))
  console.table({ Shallot: ours, QGIS: theirs })
  const ratio = (figure: 'labels' | 'wall s') => (ours[figure] / theirs[figure]).toFixed(2)
  console.log(`Medians of ${RUNS} runs in turn: ${ratio('labels')} times the labels in ${ratio('wall s')} of the time.`)
} finally {
  rmSync(folder, { recursive: true, force: true })
}
