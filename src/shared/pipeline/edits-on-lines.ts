import type { NamedFeatures } from '../compose/named-features'
import { parseFeatureId } from '../data/feature-identity'
import { featureIdOf, isOfRoutes, layerIdOf, ruleIdOf } from '../document/label-key'
import { sourceOf } from '../document/layers'
import { withItem } from '../document/page'
import type { Project } from '../document/schema/project'
import { degreesApart } from '../geo/degrees'
import type { Box } from '../geo/geometry'
import { piecesByName } from '../labelling/lines/line-sites'
import type { ComposedSheet } from './compose-sheet'

/**
 * The keys of a line hang on one of its pieces. A filter, new data or another part of an extract can make that another
 * piece, and the line's hand edits then move to its new keys. `earlierPart` is the part that has just been left.
 */
export function withEditsFollowingLines({ project, frames }: ComposedSheet, earlierPart?: Box): Project {
  return frames.reduce((followed, { frame, layers, plan }) => {
    const adrift = Object.keys(frame.edits).filter((key) => !plan.siteOf.has(key) && !isOfRoutes(key))
    const edits = { ...frame.edits }
    let hasMoved = false
    for (const { layer, rules } of layers.filter(({ geometry }) => geometry.kind === 'line')) {
      const { within } = sourceOf(project, layer)
      for (const { rule, named } of rules) {
        const keys = adrift.filter((key) => layerIdOf(key) === layer.id && ruleIdOf(key) === rule.id)
        const idsByName = keys.length > 0 ? keyIdsByName(named) : undefined
        for (const key of keys) {
          const was = featureIdOf(key)
          const { name, x, y } = parseFeatureId(was)
          const now = idsByName?.get(name)
          if (!now || now === was || (within && isInAnotherTown([x, y, x, y], within, earlierPart))) continue
          const present = key.replace(was, () => now)
          if (present in edits) continue
          edits[present] = edits[key]
          delete edits[key]
          hasMoved = true
        }
      }
    }
    return hasMoved ? withItem(followed, { ...frame, edits }) : followed
  }, project)
}

/** The id that each line's keys hang on, in the frame or not. Null where the name in that id is not one line's alone. */
function keyIdsByName(named: NamedFeatures): Map<string, string | null> {
  const { texts, featureIds } = named
  const rows = Uint32Array.from(texts.keys()).filter((row) => Boolean(texts[row]) && named.passes(row))
  const ids = new Map<string, string | null>([['', null]])
  for (const { keyFeature } of piecesByName({ ...named, rows })) {
    const id = featureIds.of(keyFeature)
    const { name } = parseFeatureId(id)
    ids.set(name, ids.has(name) ? null : id)
  }
  return ids
}

/** A namesake is taken to be another street if it lies farther from the part than a part is high. */
function isInAnotherTown(place: Box, part: Box, earlierPart = part): boolean {
  return degreesApart(part, place) > Math.max(...[part, earlierPart].map(([, south, , north]) => north - south))
}
