import type { Dataset, Field } from '../data/dataset'
import { textOf } from '../data/fields'
import type { FeatureClass, FeatureStyle } from './feature-style'
import { TINTS } from './house-style'

/**
 * Classes that tint neighbouring countries differently, as a political map does. The first tint is the layer's own.
 * None for a layer whose features share no borders.
 */
export function tintClasses({ geometry }: Dataset, nameField: Field, base: FeatureStyle): FeatureClass[] {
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
  const members = TINTS.map((): string[] => [])
  for (const [name, own] of [...neighbours].sort(
    ([a, its], [b, theirs]) => theirs.size - its.size || (a < b ? -1 : 1),
  )) {
    const burden = (tint: number): number =>
      [...own].filter((other) => tintOf.get(other) === tint).length * neighbours.size + members[tint].length
    const tint = [...TINTS.keys()].reduce((a, b) => (burden(b) < burden(a) ? b : a))
    tintOf.set(name, tint)
    members[tint].push(name)
  }
  return TINTS.flatMap(({ name, fill }, tint): FeatureClass[] => {
    if (tint === 0 || members[tint].length === 0) return []
    const match = { kind: 'values' as const, values: members[tint].sort() }
    return [{ name, field: nameField.name, match, style: { ...base, symbol: { ...base.symbol, fill } } }]
  })
}
