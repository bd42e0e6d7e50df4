import type { LabelPlan } from '../labelling/plan/plan-labels'
import { parseFeatureId } from '../data/feature-identity'
import { featureIdOf, layerIdOf } from '../document/label-key'
import { rememberEach } from './stage-cache'
import type { Orphan } from '../protocol/touch-up-requests'

const setOf = rememberEach((ids: string[]) => new Set(ids))

/** The hand edits whose feature has left its layer's data. One that is only filtered out or off the page is no orphan. */
export function orphansOf({ input, siteOf }: LabelPlan): Orphan[] {
  return Object.entries(input.edits).flatMap(([key, edit]) => {
    if (siteOf.has(key)) return []
    const [layerId, featureId] = [layerIdOf(key), featureIdOf(key)]
    const layer = input.layers.find(({ layer }) => layer.id === layerId)
    if (!layer || setOf(layer.featureIds).has(featureId)) return []
    return { key, layerId, name: parseFeatureId(featureId).name || (edit.text ?? 'Unnamed'), edit }
  })
}
