import fc from 'fast-check'
import { expect, it } from 'vitest'
import { applyEdit, type Edit } from '../../../src/shared/document/edits'
import {
  featureIdOf,
  firstKeyOf,
  frameIdOf,
  labelKey,
  layerIdOf,
  ruleIdOf,
} from '../../../src/shared/document/label-key'
import { idsOf } from '../../../src/shared/document/layers'
import { frameById, pieceOf } from '../../../src/shared/document/page'
import { formatProject, parseProject } from '../../../src/shared/document/project-text'
import type { Project } from '../../../src/shared/document/schema/project'
import { bareSheet } from '../../support/bare-sheet'

const { project: START } = bareSheet([...'abcdefg'].map((id) => ({ id, shape: 'line', symbol: [], features: [] })))
const after = (project: Project, ...edits: Edit[]) =>
  edits.reduce((last, edit) => applyEdit(last, edit).project, project)

it('a label’s key gives back its parts, whatever the feature is called', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'ab/#!@~1,é\n') })
  const id = awkward.map((text) => `x${text.replaceAll('/', '')}`)
  const owner = fc.record({
    frameId: fc.oneof(fc.constant('main'), id),
    layerId: id,
    ruleId: fc.constantFrom('name', 'height', 'route-2'),
  })
  const featureId = fc
    .tuple(awkward, fc.constantFrom('@7.5,46', '@-1,-2~2', '@1e-7,3e+21'))
    .map((parts) => parts.join(''))
  const property = fc.property(owner, featureId, fc.nat(12), (owner, featureId, repeat) => {
    const key = labelKey(owner, featureId, repeat)
    expect({ frameId: frameIdOf(key), layerId: layerIdOf(key), ruleId: ruleIdOf(key) }).toEqual({ ...owner })
    expect([featureIdOf(key), firstKeyOf(key)]).toEqual([featureId, labelKey(owner, featureId)])
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

it('moving, grouping, copying and removing layers keeps each group whole, and every other layer in order', () => {
  const step = fc.record({
    kind: fc.constantFrom(
      'moveLayers',
      'moveLayers',
      'groupLayers',
      'groupLayers',
      'ungroup',
      'duplicateLayer',
      'removeLayer',
    ),
    picks: fc.array(fc.nat(20), { minLength: 1, maxLength: 4 }),
    to: fc.nat(8),
    joins: fc.constantFrom(undefined, null, 0, 1),
  })
  const property = fc.property(fc.array(step, { maxLength: 6 + START.layers.length, size: 'max' }), (steps) => {
    let project = START
    for (const { kind, picks, to, joins } of steps) {
      const { layers, groups } = project
      const layerIds = [...new Set(picks.map((pick) => layers[pick % layers.length].id))]
      const groupId = groups[(joins ?? 0) % groups.length]?.id
      if ((kind === 'ungroup' && !groupId) || (kind === 'removeLayer' && layers.length === 1)) continue
      const group = typeof joins === 'number' ? groupId : joins
      project = after(project, { kind, layerIds, layerId: layerIds[0], to, group, groupId, name: 'Group' } as Edit)

      const runs = project.layers.flatMap(({ group }, at, all) =>
        group !== null && group !== all[at - 1]?.group ? group : [],
      )
      expect(runs.toSorted()).toEqual(idsOf(project.groups).sort())
      const others = ({ layers: all }: Pick<Project, 'layers'>) =>
        all.filter(({ id }) => idsOf(layers).includes(id) && !layerIds.includes(id))
      if (kind === 'ungroup') expect(idsOf(project.layers)).toEqual(idsOf(layers))
      else expect(others(project)).toEqual(others({ layers }))
      const groupsOfMoved = new Set(project.layers.flatMap(({ id, group }) => (layerIds.includes(id) ? [group] : [])))
      if (kind === 'groupLayers') expect([...groupsOfMoved]).toEqual([project.groups.at(-1)!.id])
      if (kind === 'moveLayers') expect(idsOf(project.layers).sort()).toEqual(idsOf(layers).sort())
    }
    expect(parseProject(formatProject(project), 'map.shallot')).toEqual(project)
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it('a copy of a layer is left out wherever the layer is, and a removed layer leaves no trace', () => {
  const omitting = after(
    START,
    { kind: 'changeFrame', change: { omittedLayers: ['a'] } },
    { kind: 'changePiece', piece: 'legend', change: { omittedLayers: ['a'] } },
  )
  const omitted = (project: Project) => [frameById(project).omittedLayers, pieceOf(project, 'legend').omittedLayers]
  expect(omitted(after(omitting, { kind: 'duplicateLayer', layerId: 'a' }))).toEqual([
    ['a', 'a-2'],
    ['a', 'a-2'],
  ])
  expect(omitted(after(omitting, { kind: 'removeLayer', layerId: 'a' }))).toEqual([[], []])
})
