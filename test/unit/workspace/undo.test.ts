import { join } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { openProject } from '../../../src/main/workspace/answers/open-files'
import { sourceKey } from '../../../src/shared/compose/source-data'
import { idsOf, sourceOf } from '../../../src/shared/document/layers'
import { frameById, framesOf, pageOf, withItem, withPage } from '../../../src/shared/document/page'
import { SheetComposer } from '../../../src/shared/pipeline/compose-sheet'
import { reportOf } from '../../../src/shared/pipeline/report'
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

/** A request whose labels, layers, groups and frames are picked from whatever the sheet has by then. */
const action = (name: string, input: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record(input).map((input) => ({ name, input }))
const edit = (kind: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  action('edit', { edit: fc.record({ kind: fc.constant(kind), ...fields }), gesture })

const NAME = { id: 'name', text: '{NAME}' }
const COUNT = { id: 'count', text: '{POP}', filter: 'POP > 12000' }
const RADIUS_BY_POPULATION = { by: 'breaks', field: 'POP', breaks: [9000], values: [1, 3], otherwise: 1 }
const marker = (fill: string, radius: unknown) => ({ symbol: [{ kind: 'marker', id: 'marker', fill, radius }] })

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
      { style: { colour: '#aa0000' } },
    ),
  }),
  edit('changeLayer', {
    layerId: pick,
    change: fc.constantFrom(
      ...[{ name: 'Renamed' }, { visible: false }, { visible: true }, { classes: [] }],
      ...[
        { filter: 'POP > 9000' },
        { filter: '' },
        { labels: [{ id: 'name', text: '{NAME} ({POP:,})' }] },
        { labels: [] },
      ],
      ...[{ labels: [NAME, COUNT] }, { labels: [COUNT, { ...NAME, enabled: false }] }, { opacity: 0.5 }],
      ...[marker('#ff0000', 2), marker('#0000ff', 2), marker('#0000ff', RADIUS_BY_POPULATION)],
    ),
  }),
  edit('duplicateLayer', { layerId: pick }),
  edit('removeLayer', { layerId: pick }),
  edit('moveLayers', { layerIds: picks, to: fc.nat(2) }),
  edit('groupLayers', { layerIds: picks, name: fc.constant('Places') }),
  edit('changeGroup', { groupId: pick, change: fc.record({ visible: fc.boolean(), sharesLevels: fc.boolean() }) }),
  edit('ungroup', { groupId: pick }),
  action('setPage', { width: fc.constantFrom(300, 330), height: fc.constantFrom(180, 210) }),
  action('addFrame'),
  edit('removeFrame', { frameId: pick }),
  edit('changeFrame', {
    frameId: pick,
    change: fc.constantFrom(
      { background: '#ddeeff' },
      { omittedLayers: ['towns'] },
      { omittedLayers: [] },
      { graticule: { shown: true } },
    ),
  }),
  action('setScale', { frameId: pick, denominator: fc.constantFrom(1e6, 3e6) }),
  action('moveFurniture', { id: fc.constantFrom('frame:inset', 'furniture:legend'), dx: length, dy: length }),
  edit('changePiece', { piece: fc.constantFrom('legend', 'scaleBar'), change: fc.record({ shown: fc.boolean() }) }),
  edit('changeSearch', { change: fc.constantFrom({ mode: 'label-all' }, { mode: 'no-overlap' }, { seed: 5 }) }),
  edit('changeLettering', { change: fc.constantFrom({ symbols: 'all' }, { symbols: 'labelled' }) }),
  edit('changeTouchUp', { change: fc.record({ makeWay: fc.boolean() }) }),
  edit('changePress', { change: fc.constantFrom({ title: 'A map' }, { safeMargin: 40 }) }),
  action('place'),
  fc.constantFrom('undo', 'redo').map((name) => ({ name, input: undefined })),
)

async function perform({ ask, labels, project, settled }: Bench, { name, input }): Promise<void> {
  const among = (ids: string[]) => (index: number) => ids[index % ids.length] ?? 'none'
  const keyAt = among(labels().map(({ key }) => key))
  const [layerAt, groupAt, frameAt] = [project().layers, project().groups, framesOf(project())].map((all) =>
    among(idsOf(all)),
  )
  const aims = { key: keyAt, keys: keyAt, layerId: layerAt, layerIds: layerAt, groupId: groupAt, frameId: frameAt }
  const aimed = (settings: object) =>
    Object.fromEntries(
      Object.entries(settings).map(([name, value]) => {
        if (name in aims) return [name, Array.isArray(value) ? value.map(aims[name]) : aims[name](value)]
        return [name, name === 'edit' ? aimed(value) : value]
      }),
    )
  const request = input && aimed(input)
  await ask(name, request).catch((error) => {
    const isFair = JSON.stringify(request).includes('"none"') || /main frame cannot be removed/.test(error.message)
    if (!(error instanceof UserError && isFair)) throw error
  })
  await settled()
}

it('any sequence of edits gives what a fresh pipeline gives, survives save and open, undoes to the start, and redoes to its end', async () => {
  const bench = await workspaceWith(PLACES)
  const { ask, project, labels, state, workspace, settled, folder } = bench
  await ask('edit', { edit: { kind: 'changeSearch', change: { effort: 'draft' } } })
  const frame = frameById(project())
  const unitsPerPoint = (frame.unitsPerPoint * pageOf(project()).width) / 240
  const small = withItem(withPage(project(), { ...pageOf(project()), width: 300, height: 210 }), {
    ...frame,
    unitsPerPoint,
  })
  workspace.take({ name: 'Shrink the page', project: small })
  await ask('addFrame', {})
  await ask('place')
  await settled()
  const [start, startLabels] = [project(), labels()]
  const data = new Map([[sourceKey(sourceOf(start, start.layers[0])), workspace.dataOf(start.layers[0])]])
  const reopened = await testWorkspace()
  const path = join(folder, 'map.shallot')

  const property = fc.asyncProperty(
    fc.array(ACTIONS, { minLength: 1, maxLength: 12, size: 'max' }),
    async (actions) => {
      workspace.start(start, data, null)
      for (const each of actions) {
        await perform(bench, each)
        const [cached, fresh] = [
          workspace.requireSheet(),
          new SheetComposer(workspace.typesetter).compose(project(), data),
        ]
        expect(cached.drawing).toEqual(fresh.drawing)
        expect(reportOf(cached)).toEqual(reportOf(fresh))
      }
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
