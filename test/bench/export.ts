// Exports an A1 sheet of the world with a halo on every name: `npm run bench -- export [FOLDER]`.
// With a folder, the files are kept there.
import { mkdtempSync, rmSync, statSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { exportFile } from '../../src/main/export/export-file'
import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { readProject, writeProject } from '../../src/main/workspace/files/project-file'
import { readData } from '../../src/main/workspace/files/read-data'
import { SheetComposer } from '../../src/shared/pipeline/compose-sheet'
import type { Project } from '../../src/shared/document/schema/project'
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
async function haloedWorld(folder: string): Promise<Project> {
  const files = LAYERS.map((name) => sharedPath('data', 'natural-earth', `ne_${name}.shp`))
  const path = join(folder, 'world.shallot')
  shallot(folder, 'label', ...files, '--page', 'A1', '--bbox=-180,-90,180,90', '-o', path)
  const project = await readProject(path)
  for (const { style } of project.layers.flatMap(({ labels, classes }) => [
    ...labels,
    ...classes.flatMap((each) => Object.values(each.labels)),
  ])) {
    if (style) style.halo = { colour: '#ffffff', width: 0.8 }
  }
  await writeProject(path, project)
  return project
}

async function main(keptFolder?: string): Promise<void> {
  const folder = keptFolder ?? mkdtempSync(join(tmpdir(), 'shallot-bench-'))
  const project = await haloedWorld(folder)
  const [data, typesetter] = [await readData(project), await loadTypesetter()]
  const {
    frames: [{ layers }],
    drawing,
  } = new SheetComposer(typesetter).compose(project, data)
  const items = drawing.groups.flatMap((group) => group.items)
  const haloed = items.filter((item) => item.kind === 'text' && item.halo).length
  const given = layers.reduce(
    (sum, { geometry }) => sum + (geometry.kind === 'point' ? 0 : geometry.coordinates.length),
    0,
  )
  const kept = items.reduce((sum, item) => sum + (item.kind === 'path' ? item.coordinates.length : 0), 0)
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`)
  console.log(`${haloed} haloed labels; ${given / 2} vertices, thinned to ${kept / 2}`)

  // Each run has a sheet of its own that is lettered but not yet drawn, so it pays for the drawing and the file.
  function write(name: string, press = {}): () => Promise<unknown> {
    const sheet = new SheetComposer(typesetter).compose({ ...project, press: { ...project.press, ...press } }, data)
    const { labels } = sheet
    return () => exportFile(join(folder, name), { project: sheet.project, drawing: sheet.drawing, labels, typesetter })
  }
  const rows = {}
  const note = (title: string, name: string, { wall, cpu }: { wall: number; cpu?: number }): void => {
    const size = statSync(join(folder, name)).size / 1e6
    rows[title] = { seconds: +wall.toFixed(2), 'CPU seconds': cpu && +cpu.toFixed(2), MB: +size.toFixed(2) }
  }
  note('PDF, the first of a session', 'rgb.pdf', await timed(write('rgb.pdf')))
  for (const [title, name, press] of [
    ['PDF', 'rgb.pdf', {}],
    ['PDF/X-4 with marks', 'press.pdf', FOR_THE_PRESS],
    ['PDF with outlines', 'outlines.pdf', { outlines: true }],
    ['SVG', 'world.svg', {}],
  ] as const) {
    const times = []
    for (let run = 0; run < RUNS; run++) times.push(await timed(write(name, press)))
    note(`${title}, median of ${RUNS}`, name, times.sort((a, b) => a.wall - b.wall)[RUNS >> 1])
  }
  const walls: number[] = []
  for (let run = 0; run < RUNS; run++) {
    walls.push((await timed(() => shallot(folder, 'export', 'world.shallot', '-o', 'command.pdf'))).wall)
  }
  note(`shallot export, whole, median of ${RUNS}`, 'command.pdf', { wall: walls.sort((a, b) => a - b)[RUNS >> 1] })
  console.table(rows)
  if (!keptFolder) rmSync(folder, { recursive: true })
}

if (!withoutSharedData('the export benchmark')) void main(process.argv[2])
