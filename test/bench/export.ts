// Exports an A1 sheet of the world with a halo on every name: `npm run bench -- export [FOLDER]`.
// With a folder, the files are kept there.
import { mkdtempSync, rmSync, statSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { exportFile } from '../../src/main/export/export-file'
import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { createLocalSolver } from '../../src/main/solver/local-solver'
import { readProject, writeProject } from '../../src/main/workspace/files/project-file'
import { readData } from '../../src/main/workspace/files/read-data'
import { Workspace } from '../../src/main/workspace/state/workspace'
import { drawSheet } from '../../src/shared/drawing/draw-sheet'
import { runShallot } from '../support/run-shallot'
import { sharedPath, withoutSharedData } from '../support/shared-data'

const LAYERS = ['50m_admin_0_countries', '50m_lakes', '50m_rivers_lake_centerlines', '10m_populated_places_simple']
const PROFILE = '/usr/share/color/icc/ghostscript/default_cmyk.icc'
const FOR_THE_PRESS = { colourMode: 'cmyk', profile: PROFILE, pdfx: true, bleed: 8.5, marks: true }
const RUNS = 5

async function timed(work: () => unknown): Promise<{ wall: number; cpu: number }> {
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()]
  await work()
  const { user, system } = process.cpuUsage(cpuAtStart)
  return { wall: (performance.now() - start) / 1000, cpu: (user + system) / 1e6 }
}

function shallot(folder: string, ...args: string[]): void {
  const { status, stderr } = runShallot(folder, ...args)
  if (status !== 0) throw new Error(stderr)
}

/** The sheet that `shallot label` makes with no settings, saved with halos added. */
async function haloedWorld(folder: string): Promise<Workspace> {
  const files = LAYERS.map((name) => sharedPath('data', 'natural-earth', `ne_${name}.shp`))
  const path = join(folder, 'world.shallot')
  shallot(folder, 'label', ...files, '--page', 'A1', '--bbox=-180,-90,180,90', '-o', path)
  const project = await readProject(path)
  for (const { style } of project.layers.flatMap((layer) => [layer, ...layer.classes])) {
    style.text.halo = { colour: '#ffffff', width: 0.8 }
  }
  await writeProject(path, project)
  const workspace = new Workspace({ solver: createLocalSolver(), typesetter: await loadTypesetter() })
  workspace.start(project, await readData(project.layers.map(({ source }) => source)), path)
  return workspace
}

async function main(keptFolder?: string): Promise<void> {
  const folder = keptFolder ?? mkdtempSync(join(tmpdir(), 'shallot-bench-'))
  const workspace = await haloedWorld(folder)
  const { project, layers, labels, drawing } = workspace.requireSheet()
  const items = drawing.groups.flatMap((group) => group.items)
  const haloed = items.filter((item) => item.kind === 'text' && item.halo).length
  const given = layers.reduce(
    (sum, { geometry }) => sum + (geometry.kind === 'point' ? 0 : geometry.coordinates.length),
    0,
  )
  const kept = items.reduce((sum, item) => sum + (item.kind === 'path' ? item.coordinates.length : 0), 0)
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`)
  console.log(`${haloed} haloed labels; ${given / 2} vertices, thinned to ${kept / 2}`)

  // Each run draws the sheet afresh: a copy of a layer has nothing remembered.
  const furniture = drawing.groups.filter(({ id }) => !/^(map:|labels:|background$)/.test(id))
  async function write(name: string, press = {}): Promise<void> {
    const settings = { ...project, sheet: { ...project.sheet }, press: { ...project.press, ...press } }
    const fresh = layers.map((layer) => ({ ...layer, geometry: { ...layer.geometry } }))
    const drawing = drawSheet(settings, fresh, labels, furniture)
    await exportFile(join(folder, name), { project: settings, drawing, labels, typesetter: workspace.typesetter })
  }
  const rows = {}
  const note = (title: string, name: string, { wall, cpu }: { wall: number; cpu?: number }): void => {
    const size = statSync(join(folder, name)).size / 1e6
    rows[title] = { seconds: +wall.toFixed(2), 'CPU seconds': cpu && +cpu.toFixed(2), MB: +size.toFixed(2) }
  }
  note('PDF, the first of a session', 'rgb.pdf', await timed(() => write('rgb.pdf')))
  for (const [title, name, press] of [
    ['PDF', 'rgb.pdf', {}],
    ['PDF/X-4 with marks', 'press.pdf', FOR_THE_PRESS],
    ['PDF with outlines', 'outlines.pdf', { outlines: true }],
    ['SVG', 'world.svg', {}],
  ] as const) {
    const times = []
    for (let run = 0; run < RUNS; run++) times.push(await timed(() => write(name, press)))
    note(`${title}, median of ${RUNS}`, name, times.sort((a, b) => a.wall - b.wall)[RUNS >> 1])
  }
  const walls: number[] = []
  for (let run = 0; run < RUNS; run++) {
    walls.push((await timed(() => shallot(folder, 'export', 'world.shallot', '-o', 'command.pdf'))).wall)
  }
  note(`shallot export, whole, median of ${RUNS}`, 'command.pdf', { wall: walls.sort((a, b) => a - b)[RUNS >> 1] })
  console.table(rows)
  workspace.solver.dispose()
  if (!keptFolder) rmSync(folder, { recursive: true })
}

if (!withoutSharedData('the export benchmark')) void main(process.argv[2])
