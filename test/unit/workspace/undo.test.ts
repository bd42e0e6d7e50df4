import { join } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { openProject } from '../../../src/main/workspace/answers/open-files'
import { sourceKey } from '../../../src/shared/compose/source-data'
import { UserError } from '../../../src/shared/user-error'
import { testWorkspace, workspaceWith } from '../../support/test-workspace'
import type { TestPlace } from '../../support/write-shapefile'

// Close enough on a small page that labels push each other about, and some are left out.
const PLACES = Array.from({ length: 24 }, (_, index): TestPlace => [
  `Town ${index % 20}`,
  7 + ((index * 0.755) % 1),
  46 + ((index * 0.57) % 1) / 2,
  1000 * index + 1,
])

type Bench = Awaited<ReturnType<typeof workspaceWith>>

const pick = fc.nat(1000)
const picks = fc.array(pick, { minLength: 1, maxLength: 3 })
const length = fc.double({ min: -60, max: 60, noNaN: true })
const gesture = fc.constantFrom(undefined, undefined, 'held')

/** A request whose labels and layers are picked from whatever the sheet has by then. */
const action = (name: string, input: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record(input).map((input) => ({ name, input }))
const edit = (kind: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  action('edit', { edit: fc.record({ kind: fc.constant(kind), ...fields }), gesture })

const ACTIONS = fc.oneof(
  action('moveLabels', { keys: picks, dx: length, dy: length, gesture }),
  action('turnLabels', { keys: picks, by: length }),
  action('stepLabel', { key: pick, step: fc.constantFrom(1, -1) }),
  ...['pinLabels', 'unpinLabels', 'resetLabels', 'place'].map((name) => action(name, { keys: picks })),
  action('editLabels', {
    keys: picks,
    change: fc.constantFrom(
      ...[{ visibility: 'hidden' }, { visibility: 'forced' }, { visibility: null }],
      ...[{ text: 'Two\n"lines"' }, { text: null }, { style: { size: 14, italic: true } }, { style: null }],
    ),
  }),
  edit('changeLayer', {
    layerId: pick,
    change: fc.constantFrom(
      ...[{ name: 'Renamed' }, { visible: false }, { visible: true }, { classes: [] }],
      ...[{ filter: 'POP > 9000' }, { filter: '' }, { text: '{NAME} ({POP:,})' }],
    ),
  }),
  edit('duplicateLayer', { layerId: pick }),
  edit('removeLayer', { layerId: pick }),
  edit('moveLayer', { layerId: pick, to: fc.nat(2) }),
  edit('changeSheet', { change: fc.constantFrom({ width: 330 }, { height: 180 }, { background: '#ddeeff' }) }),
  edit('changeSearch', { change: fc.constantFrom({ mode: 'label-all' }, { mode: 'no-overlap' }, { seed: 5 }) }),
  edit('changeLettering', { change: fc.constantFrom({ symbols: 'all' }, { symbols: 'labelled' }) }),
  edit('changeTouchUp', { change: fc.record({ makeWay: fc.boolean() }) }),
  edit('changePress', { change: fc.constantFrom({ title: 'A map' }, { safeMargin: 40 }) }),
  action('place'),
  fc.constantFrom('undo', 'redo').map((name) => ({ name, input: undefined })),
)

async function perform({ ask, labels, project, settled }: Bench, { name, input }): Promise<void> {
  const keyAt = (index: number) => labels()[index % labels().length]?.key ?? 'none'
  const layerAt = (index: number) => project().layers[index % project().layers.length]?.id ?? 'none'
  const aimed = input && {
    ...input,
    ...('keys' in input && { keys: input.keys.map(keyAt) }),
    ...('key' in input && { key: keyAt(input.key) }),
    ...(input.edit?.layerId !== undefined && { edit: { ...input.edit, layerId: layerAt(input.edit.layerId) } }),
  }
  await ask(name, aimed).catch((error) => {
    if (!(error instanceof UserError) || project().layers.length > 0) throw error
  })
  await settled()
}

it('any sequence of edits survives save and open, undoes to the start, and redoes to its end', async () => {
  const bench = await workspaceWith(PLACES)
  const { ask, project, labels, state, workspace, settled, folder } = bench
  const { sheet } = project()
  const small = { width: 300, height: 210, unitsPerPoint: (sheet.unitsPerPoint * sheet.width) / 240 }
  await ask('edit', { edit: { kind: 'changeSearch', change: { effort: 'draft' } } })
  await ask('edit', { edit: { kind: 'changeSheet', change: small } })
  await settled()
  const [start, startLabels] = [project(), labels()]
  const data = new Map([[sourceKey(start.layers[0].source), workspace.dataOf(start.layers[0])]])
  const reopened = await testWorkspace()
  const path = join(folder, 'map.shallot')

  const property = fc.asyncProperty(
    fc.array(ACTIONS, { minLength: 1, maxLength: 12, size: 'max' }),
    async (actions) => {
      workspace.start(start, data, null)
      for (const each of actions) await perform(bench, each)
      while (state().redo) await ask('redo')
      const [end, endLabels, { counts }] = [project(), labels(), state()]
      expect(counts.placed + counts.pinned + counts.hidden + counts.unplaced).toBe(endLabels.length)

      await ask('save', { path })
      await openProject(reopened.workspace, path)
      expect(reopened.project()).toEqual(end)
      expect(reopened.labels()).toEqual(endLabels)

      while (state().undo) await ask('undo')
      expect(project()).toEqual(start)
      expect(labels()).toEqual(startLabels)
      while (state().redo) await ask('redo')
      expect(project()).toEqual(end)
      expect(labels()).toEqual(endLabels)
      expect(state().dirty).toBe(false)
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 40 })
})
