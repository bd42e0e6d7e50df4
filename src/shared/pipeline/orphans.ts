import { parseFeatureId } from '../data/feature-identity'
import { featureIdOf, isOfRoutes, layerIdOf } from '../document/label-key'
import { layerById, sourceOf } from '../document/layers'
import type { HandEdit } from '../document/schema/frame'
import type { Project } from '../document/schema/project'
import { boxHolds } from '../geo/degrees'
import type { ComposedFrame } from './frame-stages'

/** A hand edit whose feature is no longer in the data. It is kept, and applies again if the feature comes back. */
export interface Orphan {
  key: string
  layerId: string
  /** What the feature was called. */
  name: string
  edit: HandEdit
}

/** A feature that is only filtered out, off the page, or beyond the part of an extract that is read leaves no orphan. */
export function orphansOf({ project, frames }: { project: Project; frames: ComposedFrame[] }): Orphan[] {
  return frames.flatMap(({ frame, layers, plan }) =>
    Object.entries(frame.edits).flatMap(([key, edit]) => {
      if (plan.siteOf.has(key) || isOfRoutes(key)) return []
      const [layerId, featureId] = [layerIdOf(key), featureIdOf(key)]
      const featureIds = layers.find(({ layer }) => layer.id === layerId)?.rules[0]?.named.featureIds
      if (!featureIds || featureIds.has(featureId)) return []
      const { name, x, y } = parseFeatureId(featureId)
      const { within } = sourceOf(project, layerById(project, layerId))
      if (within && !boxHolds(within, [x, y, x, y])) return []
      return { key, layerId, name: name || (edit.text ?? 'Unnamed'), edit }
    }),
  )
}
