import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { frameById, withItem } from '../../../src/shared/document/page'
import { sampleSources } from '../../../src/main/import/sample'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { openProject } from '../../../src/main/workspace/answers/open-files'
import { dataOfLayers, readNewLayers } from '../../../src/main/workspace/files/read-data'
import { WorkspaceThread } from '../../../src/main/workspace/thread/workspace-thread'
import { SheetReceiver, type SheetChange } from '../../../src/shared/protocol/sheet-updates'
import type { Solver } from '../../../src/shared/engine/solver'
import { newProject } from '../../../src/main/workspace/files/new-project'
import { UserError } from '../../../src/shared/user-error'
import { scratchFolder } from '../../support/scratch-folder'
import { SWISS_TOWNS, testWorkspace, workspaceWith } from '../../support/test-workspace'
import { writePlaces, writeShapefile, type TestPlace } from '../../support/write-shapefile'

/** The real engine, which says when it is asked. */
function watchedSolver() {
  const solver = createLocalSolver()
  const watched: Solver & { runs: number; onRun?: () => void } = {
    ...solver,
    runs: 0,
    solve(request, options) {
      watched.runs++
      const solving = solver.solve(request, options)
      const { onRun } = watched
      watched.onRun = undefined
      onRun?.()
      return solving
    },
  }
  return watched
}

describe('opening data', () => {
  it('places every town, with nothing to undo and nothing to lose', async () => {
    const { ask, state } = await testWorkspace()
    await ask('openFiles', { paths: [writePlaces(join(scratchFolder(), 'towns.shp'), SWISS_TOWNS)] })
    expect(state()).toMatchObject({
      name: 'towns',
      dirty: false,
      undo: null,
      task: null,
      counts: { total: 10, placed: 10, conflicts: 0 },
    })
  })

  it('takes a shapefile dropped with all its sidecars as one layer', async () => {
    const folder = scratchFolder()
    writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)
    writeFileSync(join(folder, 'towns.shp.xml'), '<metadata/>')
    const { ask, project } = await testWorkspace()
    await ask('openFiles', { paths: readdirSync(folder).map((file) => join(folder, file)) })
    expect(project().layers.map(({ name }) => name)).toEqual(['towns'])
  })

  it('puts an added area beneath the towns, as one step to undo', async () => {
    const { ask, project, state, folder } = await workspaceWith()
    const before = project()
    const ring = [
      [7, 46.3],
      [9, 46.3],
      [9, 46.7],
      [7, 46.3],
    ]
    const park = writeShapefile(join(folder, 'park.shp'), [
      { geometry: { type: 'Polygon', coordinates: [ring] }, properties: { NAME: 'Alps' } },
    ])
    await ask('openFiles', { paths: [park] })
    expect(project().layers.map(({ name }) => name)).toEqual(['park', 'towns'])
    expect(state()).toMatchObject({ undo: 'Add park', dirty: true, counts: { placed: 11 } })
    await ask('undo')
    expect(project()).toEqual(before)
    expect(state().dirty).toBe(false)
  })
})

describe('pins', () => {
  it('keeps a dragged label exactly where it was dropped, through placing, undo and redo', async () => {
    const { ask, label, state } = await workspaceWith()
    const { key, box } = label('Bern')
    await ask('moveLabels', { keys: [key], dx: 20, dy: -7.5 })
    const dropped = label('Bern').box
    dropped.forEach((edge, index) => expect(edge - box[index]).toBeCloseTo([20, -7.5][index % 2], 3))
    expect(state()).toMatchObject({ undo: 'Move Bern', dirty: true, counts: { pinned: 1, placed: 9 } })

    await ask('undo')
    expect(label('Bern')).toMatchObject({ status: 'placed', box })
    await ask('redo')
    await ask('place')
    expect(label('Bern')).toMatchObject({ status: 'pinned', box: dropped })

    await ask('unpinLabels', { keys: [key] })
    await ask('place')
    expect(label('Bern')).toMatchObject({ status: 'placed', box })
  })

  it('respects a pin that is made while the engine runs', async () => {
    const solver = watchedSolver()
    const { ask, label, state } = await workspaceWith(SWISS_TOWNS, solver)
    const [bern, luzern] = [label('Bern'), label('Luzern')]
    solver.onRun = () =>
      ask('moveLabels', { keys: [bern.key], dx: luzern.box[0] - bern.box[0] + 4, dy: luzern.box[1] - bern.box[1] })
    await ask('place')
    expect(label('Luzern')).not.toMatchObject({ status: 'placed', box: luzern.box })
    expect(state().counts).toMatchObject({ pinned: 1, conflicts: 0 })
  })

  it('changes nothing when placing is cancelled', async () => {
    const solver = watchedSolver()
    const { ask, project, state } = await workspaceWith(SWISS_TOWNS, solver)
    const before = project()
    solver.onRun = () => ask('cancel')
    await expect(ask('place')).rejects.toMatchObject({ name: 'AbortError' })
    expect(project()).toBe(before)
    expect(state().task).toBeNull()
  })
})

describe('a long search', () => {
  const crowd = Array.from({ length: 300 }, (_, index): TestPlace => [
    `Little Snoring ${index}`,
    7 + ((index * 0.755) % 1),
    46 + ((index * 0.57) % 1),
    index,
  ])

  it.each(['cancel', 'stop'] as const)('shows its best so far, which only Stop keeps: %s', async (ending) => {
    const { ask, workspace, project, state, settled } = await workspaceWith(crowd)
    const before = frameById(project()).placement
    workspace.wantsPreviews = true
    const previewed = new Promise<void>((resolve) =>
      workspace.subscribe(() => frameById(project()).placement === before || resolve()),
    )
    await ask('edit', {
      edit: { kind: 'changeFrame', change: { unitsPerPoint: 3 * frameById(project()).unitsPerPoint } },
      gesture: 'both',
    })
    await ask('edit', { edit: { kind: 'changeSearch', change: { seconds: 600 } }, gesture: 'both' })
    await previewed
    expect(state().task).toMatchObject({ kind: 'placing' })
    await ask(ending)
    await settled()
    expect(frameById(project()).placement === before).toBe(ending === 'cancel')
    await ask('undo')
    expect([frameById(project()).placement, state().undo]).toEqual([before, null])
  })
})

describe('a change of settings', () => {
  const sized = (layer, size: number) => ({
    kind: 'changeLayer' as const,
    layerId: layer.id,
    change: { classes: [], labels: layer.labels.map((rule) => ({ ...rule, style: { ...rule.style, size } })) },
  })

  it('places again in the same step, unless it only changes the looks', async () => {
    const solver = watchedSolver()
    const { ask, project, state, settled } = await workspaceWith(SWISS_TOWNS, solver)
    const before = project()
    await ask('edit', { edit: { kind: 'changeFrame', change: { background: '#eeeeff' } } })
    expect(solver.runs).toBe(1)
    await ask('edit', { edit: sized(before.layers[0], 60) })
    await settled()
    expect(frameById(project()).placement).not.toEqual(frameById(before).placement)
    expect(state().counts.conflicts).toBe(0)
    await ask('undo')
    expect(project()).toEqual(withItem(before, { ...frameById(before), background: '#eeeeff' }))
  })

  it('places a state that was left too soon when undo comes back to it, and can still redo', async () => {
    const { ask, project, state, settled } = await workspaceWith()
    const [layer] = project().layers
    await Promise.all([ask('edit', { edit: sized(layer, 70) }), ask('edit', { edit: sized(layer, 5) })])
    await settled()
    const small = project()
    await ask('undo')
    await settled()
    expect(project().layers[0].labels[0].style.size).toBe(70)
    expect(state().counts.conflicts).toBe(0)
    await ask('redo')
    expect(project()).toEqual(small)
  })
})

describe('a saved project', () => {
  it('opens as it was, without placing, after its folder has moved', async () => {
    const { ask, label, labels, folder, state } = await workspaceWith()
    await ask('moveLabels', { keys: [label('Chur').key], dx: -30, dy: 12 })
    await ask('save', { path: join(folder, 'map.shallot') })
    expect(state()).toMatchObject({ name: 'map', dirty: false })
    const saved = JSON.parse(readFileSync(join(folder, 'map.shallot'), 'utf8'))
    expect(saved).toMatchObject({ format: 'shallot', version: 2, sources: [{ path: 'data/towns.shp' }] })

    const moved = join(scratchFolder(), 'moved')
    renameSync(folder, moved)
    const solver = watchedSolver()
    const again = await testWorkspace(solver)
    await again.ask('openFiles', { paths: [join(moved, 'map.shallot')] })
    expect(again.labels()).toEqual(labels())
    expect(solver.runs).toBe(0)
  })

  it('finds its data when it was saved in a linked folder', async () => {
    const { ask, folder } = await workspaceWith()
    const deep = join(scratchFolder(), 'a', 'b')
    mkdirSync(deep, { recursive: true })
    symlinkSync(deep, join(folder, 'link'), 'junction')
    await ask('save', { path: join(folder, 'link', 'map.shallot') })
    for (const place of [deep, join(folder, 'link')]) {
      const again = await testWorkspace()
      await again.ask('openFiles', { paths: [join(place, 'map.shallot')] })
      expect(again.state().counts.placed).toBe(10)
    }
  })

  it('finds the sample wherever Shallot is installed', async () => {
    const { workspace, ask } = await testWorkspace()
    const path = join(scratchFolder(), 'sample.shallot')
    const layers = await readNewLayers(sampleSources().slice(-1))
    workspace.start(newProject(layers), dataOfLayers(layers), null)
    await ask('save', { path })
    for (const source of JSON.parse(readFileSync(path, 'utf8')).sources)
      expect(source.path).toMatch(/^shallot:sample\//)
    const again = await testWorkspace()
    await openProject(again.workspace, path)
    expect(again.state().counts.total).toBeGreaterThan(100)
  })
})

describe('bad input', () => {
  const saved = (change: (project: Record<string, unknown>) => unknown) => (folder: string) => {
    const project = JSON.parse(readFileSync(join(folder, 'good.shallot'), 'utf8'))
    const changed = change(project)
    writeFileSync(join(folder, 'bad.shallot'), typeof changed === 'string' ? changed : JSON.stringify(changed))
    return join(folder, 'bad.shallot')
  }
  it.each<[string, (folder: string) => string, RegExp]>([
    [
      'a newer project',
      saved((project) => ({ ...project, version: 3, layers: 7 })),
      /bad\.shallot.*newer version.*update/,
    ],
    [
      'a cut-off project',
      saved((project) => JSON.stringify(project).slice(0, 200)),
      /bad\.shallot is damaged.*cut off/,
    ],
    [
      'a project with a wrong value',
      saved((project) => ({ ...project, layers: 7 })),
      /bad\.shallot is damaged \(layers:/,
    ],
    ['other JSON', saved(() => null), /bad\.shallot is not a Shallot project/],
    ['a project that is not there', (folder) => join(folder, 'bad.shallot'), /bad\.shallot.*does not exist/],
    ['an empty layer', (folder) => writePlaces(join(folder, 'bad.shp'), []), /bad\.shp/],
    [
      'a file that is no shapefile',
      (folder) => (writeFileSync(join(folder, 'bad.shp'), 'Dear reader, '.repeat(20)), join(folder, 'bad.shp')),
      /bad\.shp.*not a shapefile/,
    ],
    [
      'a table whose shapes are missing',
      (folder) => (rmSync(writePlaces(join(folder, 'bad.shp'), SWISS_TOWNS)), join(folder, 'bad.dbf')),
      /bad\.dbf.*\.shp.*missing/,
    ],
  ])('%s gets one sentence, and the open project stays', async (_, makeFile, sentence) => {
    const { ask, label, project, state, folder } = await workspaceWith()
    await ask('save', { path: join(folder, 'good.shallot') })
    await ask('moveLabels', { keys: [label('Bern').key], dx: 5, dy: 5 })
    const [before, stateBefore] = [project(), state()]
    const error = await ask('openFiles', { paths: [makeFile(folder)] }).catch((error) => error)
    expect(error).toBeInstanceOf(UserError)
    expect(error.message).toMatch(sentence)
    expect(project()).toBe(before)
    expect(state()).toEqual(stateBefore)
  })

  it('adds none of several files when one is bad', async () => {
    const { ask, project, folder, shapefile } = await workspaceWith()
    const before = project()
    await expect(ask('openFiles', { paths: [shapefile, join(folder, 'none.shp')] })).rejects.toThrow(/none\.shp/)
    expect(project()).toBe(before)
  })

  it('does not take a failed save for a save', async () => {
    const { ask, label, state, folder } = await workspaceWith()
    await ask('moveLabels', { keys: [label('Bern').key], dx: 5, dy: 5 })
    const path = join(folder, 'nowhere', 'map.shallot')
    await expect(ask('save', { path })).rejects.toThrow(/Cannot write .*map\.shallot/)
    expect(state()).toMatchObject({ path: null, dirty: true })
    expect(existsSync(path)).toBe(false)
  })

  it('refuses a setting that its schema or the map cannot take', async () => {
    const { ask, project } = await workspaceWith()
    const before = project()
    for (const change of [{ unitsPerPoint: -1 }, { crs: 'EPSG:999999' }]) {
      await expect(ask('edit', { edit: { kind: 'changeFrame', change } })).rejects.toBeInstanceOf(UserError)
    }
    await expect(ask('setPage', { width: -1 })).rejects.toThrow()
    expect(project()).toBe(before)
  })
})

describe('the workspace thread', () => {
  it('sends the sheet and the state before it replies, and refuses a malformed request', async () => {
    const receiver = new SheetReceiver()
    let sheet: SheetChange | undefined
    const thread = new WorkspaceThread({
      solver: createLocalSolver(),
      onEvent: (event) => event.type === 'sheet' && (sheet = receiver.apply(event.update) ?? sheet),
    })
    try {
      const paths = [writePlaces(join(scratchFolder(), 'towns.shp'), SWISS_TOWNS)]
      expect(await thread.request('openFiles', { paths })).toEqual({ ok: true, reply: undefined })
      expect(thread.state.counts.placed).toBe(10)
      const keys = [...sheet!.labels.keys()].slice(0, 1)
      await thread.request('moveLabels', { keys, dx: 3, dy: 0 })
      expect(sheet!.changedLabels).toMatchObject([{ key: keys[0], status: 'pinned' }])
      expect(await thread.request('moveLabels', { keys, dx: NaN, dy: 0 })).toMatchObject({ ok: false, cause: 'bug' })
      expect(await thread.request('openFiles', { paths: ['none.shp'] })).toMatchObject({ ok: false, cause: 'user' })
    } finally {
      await thread.terminate()
    }
  })
})
