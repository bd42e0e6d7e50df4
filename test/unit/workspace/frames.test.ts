import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { openProject } from '../../../src/main/workspace/answers/open-files'
import { frameById, framesOf } from '../../../src/shared/document/page'
import { holdsBox, overlap } from '../../../src/shared/geo/boxes'
import type { Box } from '../../../src/shared/geo/geometry'
import type { Report } from '../../../src/shared/pipeline/report'
import { readJson } from '../../support/format-1'
import { pdfWords } from '../../support/pdf-text'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'
import { SWISS_TOWNS, testWorkspace, workspaceWith } from '../../support/test-workspace'
import { writePlaces } from '../../support/write-shapefile'

type Bench = Awaited<ReturnType<typeof testWorkspace>>

const AROUND_BERN: Box = [7, 46.7, 8.5, 47.2]

const inFrame = ({ workspace }: Bench, frame: number) => workspace.requireSheet().frames[frame].lettered.labels
const bernIn = (bench: Bench, frame: number) => inFrame(bench, frame).find(({ key }) => key.includes('Bern@'))!
const berns = (bench: Bench) => [0, 1].map((frame) => `${bernIn(bench, frame).text} ${bernIn(bench, frame).status}`)

async function withInset() {
  const bench = await workspaceWith()
  await bench.ask('addFrame', { bbox: AROUND_BERN })
  await bench.settled()
  return bench
}

it('two frames keep separate edits of one town through undo, placing, saving and reopening', async () => {
  const bench = await withInset()
  const { ask, labels, project, folder } = bench
  const [main, inset] = [bernIn(bench, 0), bernIn(bench, 1)]
  await ask('moveLabels', { keys: [main.key], dx: -30, dy: 12 })
  expect(bernIn(bench, 1)).toBe(inset)
  await ask('editLabels', { keys: [inset.key], change: { text: 'Berne' } })
  expect(berns(bench)).toEqual(['Bern pinned', 'Berne placed'])
  expect(framesOf(project()).map(({ edits }) => Object.keys(edits))).toEqual([[main.key], [inset.key]])

  await ask('undo')
  expect(berns(bench)).toEqual(['Bern pinned', 'Bern placed'])
  await ask('undo')
  expect([bernIn(bench, 0), bernIn(bench, 1)]).toEqual([main, inset])
  for (const request of ['redo', 'redo', 'place'] as const) await ask(request)
  await ask('save', { path: join(folder, 'map.shallot') })

  const reopened = await testWorkspace()
  await openProject(reopened.workspace, join(folder, 'map.shallot'))
  expect(berns(reopened)).toEqual(['Bern pinned', 'Berne placed'])
  expect(reopened.labels()).toEqual(labels())
  expect(reopened.state().orphans).toBe(0)
})

it('an inset takes its edits with it when it is removed, and brings them back on undo', async () => {
  const bench = await withInset()
  const { ask, labels, state, settled } = bench
  await ask('editLabels', { keys: [bernIn(bench, 1).key], change: { visibility: 'hidden' } })
  const before = labels()
  await ask('edit', { edit: { kind: 'removeFrame', frameId: 'inset' } })
  await settled()
  expect(state()).toMatchObject({ orphans: 0, counts: { total: 10, placed: 10, hidden: 0 } })
  await ask('undo')
  expect(labels()).toEqual(before)
})

it('an edit is no orphan while its frame leaves its layer out or looks elsewhere', async () => {
  const bench = await withInset()
  const { ask, state, settled } = bench
  await ask('moveLabels', { keys: [bernIn(bench, 1).key], dx: 8, dy: 8 })
  for (const omittedLayers of [['towns'], []]) {
    await ask('edit', { edit: { kind: 'changeFrame', frameId: 'inset', change: { omittedLayers } } })
    await settled()
    expect(state().orphans).toBe(0)
  }
  for (const bbox of ['9,46,10,47', String(AROUND_BERN)]) {
    await ask('setExtent', { frameId: 'inset', bbox })
    await settled()
    expect(state().orphans).toBe(0)
  }
  expect(berns(bench)).toEqual(['Bern placed', 'Bern pinned'])
})

it('the main frame’s labels make way for an inset that is dragged onto them, and the inset’s go with it', async () => {
  const bench = await withInset()
  const { ask, project, state, settled } = bench
  const boxOf = () => frameById(project(), 'inset').box!
  const [before, { anchor }] = [boxOf(), bernIn(bench, 0)]
  await ask('moveFurniture', { id: 'frame:inset', dx: anchor[0] - before[0] - 20, dy: anchor[1] - before[1] - 20 })
  await settled()
  const printed = (frame: number) => inFrame(bench, frame).filter(({ status }) => status === 'placed')
  expect(printed(0).filter(({ box }) => overlap(box, boxOf()))).toEqual([])
  expect(printed(1).map(({ box }) => holdsBox(boxOf(), box))).toEqual([true, true])
  expect(berns(bench)).toEqual(['Bern unplaced', 'Bern placed'])
  expect(state().counts.conflicts).toBe(0)
  await ask('undo')
  expect([boxOf(), berns(bench)]).toEqual([before, ['Bern placed', 'Bern placed']])
})

it('--inset adds frames that show their extents, whose edits outlive placing again', () => {
  const folder = scratchFolder()
  writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)
  const shallot = (line: string): Report => {
    const { status, stderr } = runShallot(folder, ...line.split(' '), '--report', 'report.json')
    expect(status, stderr).toBe(0)
    return readJson(folder, 'report.json')
  }
  const { frames, labels } = shallot(`label towns.shp --inset ${AROUND_BERN} --inset 6,46,7,46.7 -o map.shallot`)
  const namesIn = (index: number) =>
    labels.flatMap(({ frame, text, status }) => (frame === index ? `${text} ${status}` : [])).sort()
  expect([namesIn(1), namesIn(2)]).toEqual([
    ['Bern placed', 'Luzern placed'],
    ['Genève placed', 'Lausanne placed'],
  ])
  expect(overlap(frames[1].box, frames[2].box)).toBe(false)
  for (const { frame, box, status } of labels) {
    if (status === 'placed') expect(frames.findLastIndex((each) => overlap(each.box, box))).toBe(frame)
  }

  const saved = readJson(folder, 'map.shallot')
  const inset = saved.pages[0].items.find(({ id }) => id === 'inset')
  inset.edits[Object.keys(inset.placement).find((key) => key.includes('Bern'))!] = {
    text: 'Berne',
    pin: { dx: 0, dy: 12 },
  }
  writeFileSync(join(folder, 'map.shallot'), JSON.stringify(saved))
  const again = shallot('label map.shallot --seed 2 -o map.shallot -o map.pdf')
  expect(again.labels.filter(({ text }) => text.startsWith('Bern'))).toMatchObject([
    { frame: 0, text: 'Bern', status: 'placed' },
    { frame: 1, text: 'Berne', status: 'pinned' },
  ])
  expect(pdfWords(join(folder, 'map.pdf')).map(({ text }) => text)).toEqual(expect.arrayContaining(['Bern', 'Berne']))
  expect(shallot('export map.shallot -o again.pdf')).toEqual(again)
})

it.each([
  ['7,46,8', /four numbers|west/i],
  ['7,47,8,46', /south/i],
])('--inset %s is refused in one sentence', (extent, sentence) => {
  const folder = scratchFolder()
  writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)
  const { status, stderr } = runShallot(folder, 'label', 'towns.shp', '--inset', extent, '-o', 'map.pdf')
  expect([status, stderr]).toEqual([1, expect.stringMatching(sentence)])
})
