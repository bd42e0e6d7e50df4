// What fitting and obstacles do for the Natural Earth sheet of Europe on A2, and how long that sheet takes.
// Add --counts to leave out the timing, or --time for the timing alone.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Point } from '../../src/shared/geo/geometry'
import type { ComposedSheet } from '../../src/shared/pipeline/compose-sheet'
import { fittingStepSchema, type Lettering } from '../../src/shared/document/schema/lettering'
import type { Project } from '../../src/shared/document/schema/project'
import { itemsOfLabel } from '../../src/shared/drawing/draw-labels'
import { ATLAS_FILES, atlasSheet, EUROPE, largestCities, SOUTH_ASIA } from '../support/atlas-sheets'
import { collisions, inkOf, type Ink } from '../support/drawn-ink'

const TIMED_RUNS = 5
/** The first is the sheet of record. Few of its names lack room, so the others show the steps where many do. */
const FITTING_SHEETS = [
  { name: 'A2', page: 'A2', enlargement: 1 },
  { name: 'crowded: A3', page: 'A3', enlargement: 1 },
  { name: 'crowded: A2, places at 150%', page: 'A2', enlargement: 1.5 },
  { name: 'crowded: A2, places at 200%', page: 'A2', enlargement: 2 },
]

const placed = (labels: ComposedSheet['labels']) => labels.filter((label) => label.status === 'placed')
const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`
const withLettering = (change: Partial<Lettering>) => (project: Project) => ({
  ...project,
  lettering: { ...project.lettering, ...change },
})

function enlarged(project: Project, by: number): Project {
  const places = structuredClone(project.layers.at(-1)!)
  for (const { style } of [...places.labels, ...places.classes.flatMap(({ labels }) => Object.values(labels))])
    if (typeof style?.size === 'number') style.size *= by
  return { ...project, layers: project.layers.with(-1, places) }
}

async function fitting(): Promise<void> {
  const steps = fittingStepSchema.options
  const table: Record<string, object> = {}
  for (const { name, page, enlargement } of FITTING_SHEETS) {
    const row: Record<string, number> = {}
    const counts: number[] = []
    for (let taken = 0; taken <= steps.length; taken++) {
      const change = withLettering({ symbols: 'all', fitting: steps.slice(0, taken) })
      const { labels } = await atlasSheet(EUROPE, (project) => change(enlarged(project, enlargement)), page)
      counts.push(placed(labels).length)
      row.labels = labels.length
      row[taken === 0 ? 'no fitting' : `+ ${steps[taken - 1]}`] = counts[taken]
    }
    const gainOf = (count: number) => percent(count - counts[0], counts[0])
    table[name] = { ...row, gain: gainOf(counts[steps.length]), 'were all placed': gainOf(row.labels) }
  }
  console.log('Labels placed on Europe with all symbols, as each fitting step is added')
  console.table(table)
}

/** The countries' outlines as they are drawn. A side that two countries share is a border, and any other a coast. */
function outlinesOf({ frames }: ComposedSheet): Ink[] {
  const { geometry } = frames[0].layers[0]
  const sides = new Map<string, Ink>()
  const vertex = (at: number): Point => [geometry.coordinates[2 * at], geometry.coordinates[2 * at + 1]]
  for (let part = 0; part + 1 < geometry.partStarts.length; part++) {
    for (let at = geometry.partStarts[part] + 1; at < geometry.partStarts[part + 1]; at++) {
      const corners = [vertex(at - 1), vertex(at)]
      const key = corners
        .map((corner) => corner.map((value) => value.toFixed(2)).join())
        .sort()
        .join()
      sides.set(key, { owner: sides.has(key) ? 'border' : 'coast', corners })
    }
  }
  return [...sides.values()]
}

async function obstacles(): Promise<void> {
  const withoutObstacles = (project: Project) => ({
    ...withLettering({ coastalNamesOnWater: false })(project),
    layers: project.layers.map((layer) => ({ ...layer, obstacle: 0 })),
  })
  const table: Record<string, object> = {}
  for (const [name, change] of [
    ['off', withoutObstacles],
    ['default', undefined],
  ] as const) {
    const sheet = await atlasSheet(EUROPE, change)
    const labels = placed(sheet.labels)
    const ink = labels.flatMap((label) =>
      inkOf(
        label.key,
        itemsOfLabel(label, { colour: '#000000', halo: null }).filter((item) => item.kind === 'text'),
        sheet.frames[0].plan.input.typesetter,
      ),
    )
    const crossed = collisions(ink, outlinesOf(sheet))
    table[name] = {
      placed: labels.length,
      'crossed by a border': crossed.filter(([, line]) => line === 'border').length,
      'by a border or a coast': new Set(crossed.map(([key]) => key)).size,
    }
  }
  console.log('Obstacles')
  console.table(table)
}

async function sheets(): Promise<void> {
  const table: Record<string, object> = {}
  for (const [name, bbox] of [
    ['Europe', EUROPE],
    ['South Asia', SOUTH_ASIA],
    ['World', undefined],
  ] as const) {
    const sheet = await atlasSheet(bbox)
    const share = (kind: string) => {
      const labels = sheet.labels.filter((label) => label.kind === kind)
      return `${placed(labels).length} of ${labels.length}`
    }
    table[name] = {
      'of the 40 largest cities': placed(largestCities(sheet, 40)).length,
      countries: share('polygon'),
      rivers: share('line'),
      places: share('point'),
    }
  }
  console.log('Names on the default sheets')
  console.table(table)
}

function timing(): void {
  const folder = mkdtempSync(join(tmpdir(), 'shallot-lettering-'))
  const command = [
    'bin/shallot.mjs',
    'label',
    ...ATLAS_FILES,
    `--bbox=${EUROPE}`,
    '--page',
    'A2',
    '-o',
    join(folder, 'europe.pdf'),
  ]
  const seconds = Array.from({ length: TIMED_RUNS }, () => {
    const start = performance.now()
    execFileSync(process.execPath, command, { stdio: 'ignore' })
    return (performance.now() - start) / 1000
  }).sort((a, b) => a - b)
  rmSync(folder, { recursive: true })
  const [least, median, most] = [seconds[0], seconds[TIMED_RUNS >> 1], seconds[TIMED_RUNS - 1]].map((value) =>
    value.toFixed(2),
  )
  console.log(`Europe from files to PDF: ${median} s, the median of ${TIMED_RUNS} runs (${least} to ${most})`)
}

async function main(): Promise<void> {
  if (!process.argv.includes('--counts')) timing()
  if (process.argv.includes('--time')) return
  await fitting()
  await obstacles()
  await sheets()
}

void main()
