import { beforeAll, describe, expect, it } from 'vitest'
import { loadTypesetter } from '../../../src/main/fonts/load-typesetter'
import { sampleSources } from '../../../src/main/import/sample'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { answer } from '../../../src/main/workspace/answers/answers'
import { newProject } from '../../../src/main/workspace/files/new-project'
import { dataOfLayers, readNewLayers } from '../../../src/main/workspace/files/read-data'
import { describeWorkspace } from '../../../src/main/workspace/thread/describe-workspace'
import { Workspace } from '../../../src/main/workspace/state/workspace'
import type { Edit } from '../../../src/shared/document/edits'
import { layerById } from '../../../src/shared/document/layers'
import { frameById, framesOf, pieceOf, withItem } from '../../../src/shared/document/page'
import type { Layer } from '../../../src/shared/document/schema/layer'
import type { Project } from '../../../src/shared/document/schema/project'
import type { Solver } from '../../../src/shared/engine/solver'
import type { RequestInput, RequestName } from '../../../src/shared/protocol/requests'

// The sample with a legend and an inset, in a real workspace whose typesetter and engine count their calls.

const calls = { shape: 0, engine: 0 }
/** The typesetter keeps what it has shaped, so a line that is not among these is one that HarfBuzz has just made. */
const shapedLines = new Set<unknown>()
const [realTypesetter, realSolver] = [await loadTypesetter(), createLocalSolver()]
const solver: Solver = {
  ...realSolver,
  solve: (...inputs) => (calls.engine++, realSolver.solve(...inputs)),
  repair: (...inputs) => (calls.engine++, realSolver.repair(...inputs)),
}
const typesetter: typeof realTypesetter = {
  ...realTypesetter,
  shape(...inputs) {
    const line = realTypesetter.shape(...inputs)
    calls.shape++
    shapedLines.add(line)
    return line
  },
}
const workspace = new Workspace({ solver, typesetter })
const sheet = () => workspace.requireSheet()
const layer = (id: string) => layerById(sheet().project, id)
const keyOf = (text: string, frame = 0) =>
  sheet().frames[frame].lettered.labels.find((label) => label.text === text)!.key

async function ask<Name extends RequestName>(name: Name, input?: RequestInput<Name>): Promise<void> {
  await answer(workspace, name, input)
  while (workspace.tasks.current) await new Promise(setImmediate)
}
const edit = (edit: Edit) => ask('edit', { edit })
const changeLayer = (layerId: string, change: Partial<Layer>) => edit({ kind: 'changeLayer', layerId, change })
const changeParts = (layerId: string, change: object) =>
  changeLayer(layerId, { symbol: layer(layerId).symbol.map((part) => ({ ...part, ...change })) })
const changeNames = (layerId: string, change: object) =>
  changeLayer(layerId, {
    labels: layer(layerId).labels.map((rule) => ({ ...rule, style: { ...rule.style, ...change } })),
  })
const changeClass = (layerId: string, change: Partial<Layer['classes'][number]>) =>
  changeLayer(layerId, { classes: layer(layerId).classes.map((each) => ({ ...each, ...change })) })

/** All that the window is told after a change. */
function shown() {
  const { drawing, labels, project } = sheet()
  describeWorkspace(workspace)
  return { drawing, labels, placements: framesOf(project).map(({ placement }) => placement) }
}

/** What a change costs. It is undone afterwards. */
async function costOf(change: () => Promise<unknown>) {
  const [before, runs, { shape, engine }] = [shown(), new Map(workspace.cache.runs), calls]
  const known = shapedLines.size
  await change()
  const after = shown()
  const old = new Set(before.drawing.groups.flatMap(({ items }) => items))
  const rebuilt = after.drawing.groups.filter(({ items }) => items.some((item) => !old.has(item)))
  const cost = {
    shaped: shapedLines.size - known,
    measured: calls.shape - shape,
    searches: calls.engine - engine,
    runsOf: new Map([...workspace.cache.runs].map(([stage, count]) => [stage, count - (runs.get(stage) ?? 0)])),
    rebuilt: [
      ...new Set(rebuilt.filter(({ role }) => role !== 'furniture').map(({ id }) => id.replace('/inset/', ''))),
    ],
    newItems: rebuilt.flatMap(({ role, items }) =>
      role === 'furniture' ? [] : items.filter((item) => !old.has(item)),
    ),
    keepsLabels: after.labels === before.labels,
    placedFrames: [0, 1].filter((at) => after.placements[at] !== before.placements[at]),
  }
  workspace.start(start, data, null)
  return cost
}

const layers = await readNewLayers(sampleSources())
const data = dataOfLayers(layers)
let start: Project

beforeAll(async () => {
  const project = newProject(layers, { page: 'A4', bbox: [5, 44, 14, 49] })
  workspace.start({ ...project, search: { ...project.search, effort: 'draft' } }, data, null)
  await edit({ kind: 'changePiece', piece: 'legend', change: { shown: true } })
  await edit({ kind: 'changeFrame', change: { graticule: { ...frameById(project).graticule, shown: true } } })
  await ask('addFrame', { bbox: [6.5, 46.3, 9, 47.7] })
  await edit({ kind: 'changeFrame', frameId: 'inset', change: { omittedLayers: ['rivers'] } })
  await ask('place')
  start = sheet().project
})

const RED = '#ee1122'
const byRank = (field: string) => ({
  by: 'ramp',
  field,
  otherwise: RED,
  stops: [
    [0, '#0000ff'],
    [1, RED],
  ],
})

describe('a new colour shapes no text, projects no geometry and places no label', () => {
  it.each<[string, () => Promise<void>, string]>([
    ['of lines', () => changeParts('rivers', { colour: RED }), 'map:rivers'],
    ['of areas', () => changeParts('countries', { colour: RED }), 'map:countries'],
    ['of points', () => changeParts('places', { fill: RED }), 'map:places'],
    ['of a class’s symbol', () => changeClass('countries', { symbol: { fill: { colour: RED } } }), 'map:countries'],
    ['of names', () => changeNames('rivers', { colour: RED }), 'labels:rivers'],
    ['of halos', () => changeNames('places', { halo: { colour: RED, width: 1 } }), 'labels:places'],
    ['of lines, following a field', () => changeParts('rivers', { colour: byRank('scalerank') }), 'map:rivers'],
    ['of names, following a field', () => changeNames('places', { colour: byRank('population') }), 'labels:places'],
    ['of the sea', () => edit({ kind: 'changeFrame', change: { background: RED } }), 'background'],
    [
      'of a class’s names',
      () => {
        const { classes } = structuredClone(layer('places'))
        for (const { labels } of classes)
          labels.name = { ...labels.name, style: { ...labels.name?.style, colour: RED } }
        return changeLayer('places', { classes })
      },
      'labels:places',
    ],
    [
      'of one label',
      () => ask('editLabels', { keys: [keyOf('Munich')], change: { style: { colour: RED } } }),
      'labels:places',
    ],
  ])('%s', async (name, recolour, group) => {
    const cost = await costOf(recolour)
    expect(cost).toMatchObject({ shaped: 0, searches: 0, placedFrames: [], rebuilt: [group] })
    expect(['projectLayer', 'thin', 'listLabels'].map((stage) => cost.runsOf.get(stage))).toEqual([0, 0, 0])
    expect(JSON.stringify(cost.newItems)).toContain(RED)
    if (name === 'of one label') expect(cost.newItems).toMatchObject([{ text: 'Munich' }])
    else expect(cost.keepsLabels).toBe(true)

    // A legend is laid out again, since it shows the colour. Without one, no other text is even measured.
    workspace.start(withItem(start, { ...pieceOf(start, 'legend'), shown: false }), data, null)
    expect((await costOf(recolour)).measured).toBe(name === 'of one label' ? 1 : 0)
  })
})

it('a new wording is shaped, and lists no labels again', async () => {
  const cost = await costOf(() => ask('editLabels', { keys: [keyOf('Munich')], change: { text: 'München' } }))
  expect(cost.shaped).toBeGreaterThan(0)
  expect(cost.runsOf.get('listLabels')).toBe(0)
})

it.each<[string, () => Promise<void>]>([
  ['a layer’s name', () => changeLayer('rivers', { name: 'Waters' })],
  ['its opacity and blend', () => changeLayer('rivers', { opacity: 0.5, blend: 'multiply' })],
  ['a group', () => edit({ kind: 'groupLayers', layerIds: ['countries', 'rivers'], name: 'Land' })],
  ['the author', () => edit({ kind: 'changePress', change: { author: 'Me' } })],
])('%s rebuilds nothing on the map', async (_, change) => {
  expect(await costOf(change)).toMatchObject({ placedFrames: [], searches: 0, rebuilt: [] })
})

describe('a change that takes room places again, in the frames that it touches', () => {
  it.each<[string, () => Promise<void>, number[], number]>([
    ['the size of the towns’ names', () => changeNames('places', { size: 14 }), [0, 1], 0],
    ['the size of their symbols', () => changeParts('places', { radius: 5 }), [0, 1], 0],
    ['their filter', () => changeLayer('places', { filter: '"population" > 150000' }), [0, 1], 0],
    ['the type of rivers, which the inset leaves out', () => changeNames('rivers', { tracking: 0.4 }), [0], 0],
    ['the inset’s scale', () => ask('setScale', { frameId: 'inset', denominator: 6e6 }), [1], 2],
    ['the main frame’s scale', () => ask('setScale', { denominator: 4e6 }), [0], 3],
  ])('%s', async (_, change, frames, projected) => {
    const { searches, measured, placedFrames, runsOf } = await costOf(change)
    expect({ searches, placedFrames }).toEqual({ searches: frames.length, placedFrames: frames })
    expect(measured).toBeGreaterThan(0)
    expect(runsOf.get('projectLayer')).toBe(projected)
  })

  it('a drag in the inset leaves the main frame alone', async () => {
    const { placedFrames, runsOf, newItems } = await costOf(() =>
      ask('moveLabels', { keys: [keyOf('Bern', 1)], dx: 9, dy: 9 }),
    )
    expect(placedFrames).not.toContain(0)
    expect(runsOf.get('listLabels')).toBe(0)
    expect(newItems.filter(({ owner }) => owner && !owner.startsWith('/inset/'))).toEqual([])
  })
})
