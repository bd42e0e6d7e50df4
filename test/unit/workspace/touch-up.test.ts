import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { frameById } from '../../../src/shared/document/page'
import { resourcePath } from '../../../src/main/installation'
import { SWISS_TOWNS, workspaceWith } from '../../support/test-workspace'

/** Belp lies just south of Bern, so Bern's name can be dropped on Belp's. */
async function withNeighbours() {
  const bench = await workspaceWith([...SWISS_TOWNS, ['Belp', 7.4474, 46.85, 11000]])
  const [bern, belp] = [bench.label('Bern'), bench.label('Belp')]
  const onBelp = { keys: [bern.key], dx: belp.box[0] + 4 - bern.box[0], dy: belp.box[3] - 3 - bern.box[3] }
  return { ...bench, bern, belp, onBelp }
}

describe('touching up', () => {
  it('has the neighbours make way, and no distant label, in one step to undo', async () => {
    const { ask, label, labels, state, belp, onBelp } = await withNeighbours()
    const before = labels()
    await ask('moveLabels', onBelp)
    expect(label('Belp').box).not.toEqual(belp.box)
    expect(state().counts).toMatchObject({ placed: 10, pinned: 1, conflicts: 0 })
    expect(
      labels()
        .filter((each) => !before.includes(each))
        .map(({ text }) => text)
        .sort(),
    ).toEqual(['Belp', 'Bern'])
    await ask('undo')
    expect(labels()).toEqual(before)
    expect(state().undo).toBeNull()
  })

  it('undoes a move whole when undo is asked before the neighbours have settled', async () => {
    const { ask, labels, onBelp } = await withNeighbours()
    const before = labels()
    await Promise.all([ask('moveLabels', onBelp), ask('undo')])
    expect(labels()).toEqual(before)
  })

  it('leaves the neighbours when told to, until they are placed again alone', async () => {
    const { ask, label, state, bern, belp, onBelp } = await withNeighbours()
    await ask('edit', { edit: { kind: 'changeTouchUp', change: { makeWay: false } } })
    await ask('moveLabels', onBelp)
    expect(label('Belp')).toMatchObject({ box: belp.box, conflict: true })
    expect(await ask('listBlockers', { keys: [belp.key] })).toEqual([[bern.key]])

    await ask('place', { keys: [label('Chur').key] })
    expect(label('Belp').conflict).toBe(true)
    const [x, y] = belp.anchor
    await ask('place', { box: [x - 5, y - 5, x + 5, y + 5] })
    expect(state()).toMatchObject({ undo: 'Place 1 label', counts: { pinned: 1, placed: 10, conflicts: 0 } })
  })

  it('gives an unpinned label back to the engine', async () => {
    const { ask, label, bern } = await withNeighbours()
    await ask('moveLabels', { keys: [bern.key], dx: -90, dy: -70 })
    await ask('unpinLabels', { keys: [bern.key] })
    expect(label('Bern')).toMatchObject({ status: 'placed', box: bern.box })
  })

  it('merges changes of one label, and keeps no edit that changes nothing', async () => {
    const { ask, label, project, bern } = await withNeighbours()
    const keys = [bern.key]
    await ask('editLabels', { keys, change: { text: ' Berne \r\n BE', style: { size: 20 } } })
    await ask('editLabels', { keys, change: { style: { italic: true } } })
    await ask('turnLabels', { keys, angle: 170 })
    await ask('turnLabels', { keys, by: 20 })
    expect(await ask('describeLabel', { key: bern.key })).toMatchObject({
      originalText: 'Bern',
      style: { size: 20, italic: true },
      pose: { angle: -170 },
    })
    expect(label('Berne\nBE').status).toBe('pinned')
    await ask('unpinLabels', { keys })
    await ask('editLabels', { keys, change: { text: 'Bern', style: null } })
    expect(frameById(project()).edits).toEqual({})
  })

  it('lets the window name only a font file that the user chose', async () => {
    const { ask, project, bern } = await withNeighbours()
    const font = join(resourcePath('fonts'), 'SourceSans3-Light.ttf')
    const restyle = () => ask('editLabels', { keys: [bern.key], change: { style: { font } } })
    await expect(restyle()).rejects.toThrow(/Light\.ttf is not one of this project's files/)
    await ask('grantFile', { path: font })
    await restyle()
    expect(frameById(project()).edits[bern.key].style).toEqual({ font })
  })
})

describe('the table', () => {
  it('searches without accents, sorts, and links rows to labels', async () => {
    const { ask, label, settled } = await workspaceWith()
    await ask('edit', { edit: { kind: 'changeLayer', layerId: 'towns', change: { filter: 'POP > 10000' } } })
    await settled()
    const query = { layerId: 'towns', search: 'U', sort: { field: 'POP', descending: false }, rows: 'all' as const }
    const { total, rows } = await ask('tableRows', { query, first: 0, count: 2 })
    expect(total).toBe(7)
    expect(rows).toEqual([
      { row: 9, key: null, absence: 'filtered', values: ['Buchs', 8270] },
      { row: 8, key: label('Buchs').key, absence: null, values: ['Buchs', 13053] },
    ])
    expect(await ask('tablePosition', { query, key: label('Zürich').key })).toBe(6)
    const byName = { ...query, search: '', sort: { field: 'NAME', descending: true }, rows: 'labelled' as const }
    expect(await ask('tableKeys', { query: byName, first: 0, count: 2 })).toEqual([
      label('Zürich').key,
      label('Luzern').key,
    ])
    expect(await ask('fieldSummary', { layerId: 'towns', field: 'POP' })).toMatchObject({
      distinct: 10,
      numbers: { min: 8270, max: 421878 },
    })
  })
})
