import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { parseFeatureId } from '../../shared/data/feature-identity'
import { featureIdOf } from '../../shared/document/label-key'
import { folded } from '../../shared/text/phrases'

const plain = (text: string): string =>
  folded(text)
    .replace(/[\s-]+/g, ' ')
    .trim()

/** A label with the names that it is found by. */
export interface FindableLabel {
  label: SheetLabel
  names: string[]
}

/** A reworded label is still found by its feature's name. */
export function findable(labels: Iterable<SheetLabel>): FindableLabel[] {
  return Array.from(labels, (label) => {
    const { name } = parseFeatureId(featureIdOf(label.key))
    return { label, names: [...new Set([label.text, name])].map(plain) }
  })
}

/** Whole names first, then those that begin so, then words that do, then the rest; the more important first in each. */
export function findLabels(labels: readonly FindableLabel[], search: string): SheetLabel[] {
  const wanted = plain(search)
  if (wanted === '') return []
  const distanceOf = (name: string): number => {
    if (!name.includes(wanted)) return Infinity
    return name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(` ${wanted}`) ? 2 : 3
  }
  return labels
    .map(({ label, names }) => ({ label, distance: Math.min(...names.map(distanceOf)) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance || b.label.weight - a.label.weight)
    .map(({ label }) => label)
}
