import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { pageOf } from '../../../src/shared/document/page'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { lookAtFiles } from '../../../src/main/workspace/state/watch-files'
import { WorkspaceThread } from '../../../src/main/workspace/thread/workspace-thread'
import type { LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import type { WorkspaceEvent } from '../../../src/shared/protocol/requests'
import { SWISS_TOWNS, testWorkspace, workspaceWith } from '../../support/test-workspace'
import { scratchFolder } from '../../support/scratch-folder'
import { writePlaces } from '../../support/write-shapefile'

const offsetOf = ({ anchor, box }: LetteredLabel) =>
  [box[0] - anchor[0], box[1] - anchor[1]].map((length) => length.toFixed(3))

/** Bern is moved, and the western of the two towns called Buchs is reworded. */
async function touchedUp() {
  const bench = await workspaceWith()
  const { ask, label, labels } = bench
  await ask('moveLabels', { keys: [label('Bern').key], dx: -25, dy: 14 })
  await ask('editLabels', { keys: [labels().find(({ feature }) => feature === 9)!.key], change: { text: 'Buchs AG' } })
  return { ...bench, pin: offsetOf(label('Bern')), path: join(bench.folder, 'map.shallot') }
}

describe('hand edits', () => {
  it('stay with their towns when rows are reordered, added, deleted and corrected', async () => {
    const { ask, label, state, workspace, shapefile, pin } = await touchedUp()
    const [buchs, zurich] = [label('Buchs AG'), label('Zürich')]
    const changed = SWISS_TOWNS.with(4, ['Bern', 7.45, 46.95, 134794]).filter(([name]) => name !== 'Chur')
    writePlaces(shapefile, [['Buchs', 8.4362, 47.1, 6500], ['Bern', 9, 46.5, 12], ...changed.reverse()])
    await lookAtFiles(workspace)
    expect(state().layers.towns.changedOnDisk).toBe(false)
    await lookAtFiles(workspace)
    expect(state().layers.towns.changedOnDisk).toBe(true)

    await ask('reloadLayer', { layerId: 'towns' })
    expect(state()).toMatchObject({ orphans: 0, counts: { total: 11, placed: 10, pinned: 1 } })
    expect(state().layers.towns.changedOnDisk).toBe(false)
    const pinned = workspace.requireSheet().labels.find(({ status }) => status === 'pinned')!
    expect([pinned.text, pinned.anchor[0] < buchs.anchor[0], offsetOf(pinned)]).toEqual(['Bern', true, pin])
    expect(label('Buchs AG').anchor).toEqual(buchs.anchor)
    expect(label('Zürich').box).toEqual(zurich.box)
  })

  it('stay through a change of scale, page and coordinate system', async () => {
    const { ask, label, project, settled, pin } = await touchedUp()
    for (const [name, input] of [
      ['setScale', { denominator: 1_500_000 }],
      ['setPage', { width: 595, height: 842, margins: pageOf(project()).margins }],
      ['setCrs', { crs: 'EPSG:3035' }],
    ] as const) {
      const { anchor } = label('Bern')
      await ask(name, input)
      await settled()
      expect(label('Bern').anchor).not.toEqual(anchor)
      expect([label('Bern').status, offsetOf(label('Bern')), label('Buchs AG').feature]).toEqual(['pinned', pin, 9])
    }
  })

  it('are kept and listed while their town is gone, through a save', async () => {
    const { ask, label, state, shapefile, path, pin } = await touchedUp()
    writePlaces(
      shapefile,
      SWISS_TOWNS.filter(([name]) => name !== 'Bern'),
    )
    await ask('reloadLayer', { layerId: 'towns' })
    await ask('place')
    await ask('save', { path })
    await ask('openFiles', { paths: [path] })
    expect(await ask('listOrphans')).toMatchObject([{ name: 'Bern', layerId: 'towns' }])
    expect(state().warnings).toEqual([expect.stringContaining('no longer has Bern')])

    writePlaces(shapefile, SWISS_TOWNS)
    await ask('reloadLayer', { layerId: 'towns' })
    expect([state().orphans, offsetOf(label('Bern'))]).toEqual([0, pin])
  })
})

describe('moved data', () => {
  it('opens and saves without loss, exports nothing, and is all found again by one relink', async () => {
    const { ask, labels, state, folder, path } = await touchedUp()
    await ask('openFiles', { paths: [writePlaces(join(folder, 'data', 'peaks.shp'), [['Eiger', 8, 46.58]])] })
    await ask('save', { path })
    const [saved, before] = [readFileSync(path, 'utf8'), labels()]
    renameSync(join(folder, 'data'), join(folder, 'moved'))

    await ask('openFiles', { paths: [path] })
    expect(state().layers.towns).toMatchObject({ data: null, problem: expect.stringContaining('towns.shp') })
    await ask('place')
    await ask('save', { path })
    expect(readFileSync(path, 'utf8')).toBe(saved)
    await expect(ask('export', { path: join(folder, 'map.pdf') })).rejects.toThrow(/\.shp/)

    await ask('relink', { layerId: 'towns', path: join(folder, 'moved', 'towns.dbf') })
    expect(labels()).toEqual(before)
    expect(state()).toMatchObject({ undo: 'Relink towns', dirty: true, warnings: [] })
  })

  it('keeps what it has read when a reload fails', async () => {
    const { ask, labels, shapefile } = await touchedUp()
    const before = labels()
    writeFileSync(shapefile, 'half a file')
    await expect(ask('reloadLayer', { layerId: 'towns' })).rejects.toThrow(/towns\.shp/)
    expect(labels()).toBe(before)
  })
})

describe('another encoding', () => {
  it('changes the names, keeps the pins, and undoes', async () => {
    const { ask, label, settled } = await workspaceWith()
    await ask('moveLabels', { keys: [label('Zürich').key], dx: 9, dy: -9 })
    await ask('changeSource', { layerId: 'towns', encoding: 'windows-1252' })
    await settled()
    expect(label('ZÃ¼rich').status).toBe('pinned')
    await ask('undo')
    expect(label('Zürich').status).toBe('pinned')
  })
})

describe('opening another project', () => {
  it('does not throw away an edit that was made while it was read', async () => {
    const { ask, label, path } = await touchedUp()
    await ask('save', { path })
    const opening = ask('openFiles', { paths: [path] })
    await new Promise(setImmediate)
    await ask('moveLabels', { keys: [label('Chur').key], dx: 5, dy: 5 })
    await expect(opening).rejects.toThrow(/map\.shallot was not opened/)
    expect(label('Chur').status).toBe('pinned')
  })
})

describe('autosave', () => {
  it("brings the work back by itself when the workspace's thread dies", async () => {
    const folder = scratchFolder()
    const recoveryFolder = join(folder, 'recovery')
    const failures: unknown[] = []
    const onEvent = (event: WorkspaceEvent) => event.type === 'failure' && failures.push(event.failure)
    const thread = new WorkspaceThread({ solver: createLocalSolver(), recoveryFolder, onEvent })
    onTestFinished(() => thread.terminate())
    await thread.request('openFiles', { paths: [writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)] })
    await thread.request('moveLabels', { keys: ['towns/Bern@7.4474,46.948'], dx: 9, dy: 9 })
    const patiently = { timeout: 60_000 }
    await expect.poll(() => readdirSync(recoveryFolder).join(), patiently).toMatch(/autosave$/)

    await thread['worker']!.terminate()
    expect(failures).toMatchObject([{ cause: 'bug' }])
    await expect.poll(() => thread.state, patiently).toMatchObject({ dirty: true, counts: { pinned: 1, placed: 9 } })
  })

  it('holds a copy only while work is unsaved, and does not offer that of a running app', async () => {
    const folder = join(scratchFolder(), 'recovery')
    const { ask, label, workspace } = await testWorkspace(undefined, { folder, id: 'first' })
    await ask('openFiles', { paths: [writePlaces(join(folder, '..', 'towns.shp'), SWISS_TOWNS)] })
    const move = () =>
      ask('moveLabels', { keys: [label('Bern').key], dx: 5, dy: 0 }).then(() => workspace.autosave!.flush())
    await move()
    expect(readdirSync(folder)).toEqual(['first.autosave'])
    const other = await testWorkspace(undefined, { folder, id: 'second' })
    expect(await other.ask('listRecoveries')).toEqual([])

    await ask('save', { path: join(folder, '..', 'map.shallot') })
    expect(readdirSync(folder)).toEqual([])
    await move()
    await ask('close')
    expect(readdirSync(folder)).toEqual([])
  })

  it('says once that it cannot write, and lets the work go on', async () => {
    const shapefile = writePlaces(join(scratchFolder(), 'towns.shp'), SWISS_TOWNS)
    const { ask, label, workspace } = await testWorkspace(undefined, {
      folder: join(shapefile, 'recovery'),
      id: 'only',
    })
    const failures: unknown[] = []
    workspace.tasks.onFailure = (error) => failures.push(error)
    await ask('openFiles', { paths: [shapefile] })
    for (const dx of [5, 6]) {
      await ask('moveLabels', { keys: [label('Bern').key], dx, dy: 0 })
      expect(await workspace.autosave!.flush()).toBe(false)
    }
    expect(failures).toMatchObject([{ message: expect.stringMatching(/^Autosave is not working/) }])
  })
})
