import { z } from 'zod'
import type { Dataset, Field } from '../data/dataset'
import { textOf } from '../data/fields'
import { featureClassSchema, type FeatureClass } from '../document/schema/layer'

/** Each is a class without its members. */
export const tintsSchema = z.array(featureClassSchema.pick({ name: true, symbol: true, labels: true })).max(50)

/**
 * Classes that tint neighbouring countries differently, as a political map does. Some keep the layer's own tint.
 * None for a layer whose features share no borders.
 */
export function tintClasses(
  { geometry }: Dataset,
  nameField: Field,
  tints: z.infer<typeof tintsSchema>,
): FeatureClass[] {
  const { coordinates, partStarts, featureStarts } = geometry
  const neighbours = new Map<string, Set<string>>()
  const nameAtVertex = new Map<number, string>()
  nameField.values.map(textOf).forEach((name, feature) => {
    const own = neighbours.get(name) ?? new Set<string>()
    neighbours.set(name, own)
    for (let v = partStarts[featureStarts[feature]]; v < partStarts[featureStarts[feature + 1]]; v++) {
      // Two vertices that share this number by chance only keep two tints apart that need not be.
      const vertex = coordinates[2 * v] + Math.PI * coordinates[2 * v + 1]
      const other = nameAtVertex.get(vertex)
      if (other === undefined) nameAtVertex.set(vertex, name)
      else if (other !== name) {
        own.add(other)
        neighbours.get(other)?.add(name)
      }
    }
  })
  if ([...neighbours.values()].every((own) => own.size === 0)) return []

  const tintOf = new Map<string, number>()
  const members = [null, ...tints].map((): string[] => [])
  for (const [name, own] of [...neighbours].sort(
    ([a, its], [b, theirs]) => theirs.size - its.size || (a < b ? -1 : 1),
  )) {
    const burden = (tint: number): number =>
      [...own].filter((other) => tintOf.get(other) === tint).length * neighbours.size + members[tint].length
    const tint = [...members.keys()].reduce((a, b) => (burden(b) < burden(a) ? b : a))
    tintOf.set(name, tint)
    members[tint].push(name)
  }
  return tints.flatMap((tint, at): FeatureClass[] => {
    const values = members[at + 1].sort()
    if (values.length === 0) return []
    return [{ ...tint, field: nameField.name, match: { kind: 'values', values }, inLegend: true }]
  })
}
