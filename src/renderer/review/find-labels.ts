import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { parseFeatureId } from '../../shared/data/feature-identity'
import { featureIdOf } from '../../shared/document/label-key'
import { rememberEach } from '../../shared/pipeline/stage-cache'
import { folded } from '../../shared/text/phrases'

const plain = (text: string): string =>
  folded(text)
    .replace(/[\s-]+/g, ' ')
    .trim()

/** A reworded label is still found by its feature's name. */
const namesOf = rememberEach(({ text, key }: SheetLabel) => {
  const { name } = parseFeatureId(featureIdOf(key))
  return name === text ? [plain(text)] : [plain(text), plain(name)]
})

/** Whole names first, then those that begin so, then words that do, then the rest; the more important first in each. */
export function findLabels(labels: Iterable<SheetLabel>, search: string): SheetLabel[] {
  const wanted = plain(search)
  if (wanted === '') return []
  const distanceOf = (name: string): number => {
    if (!name.includes(wanted)) return Infinity
    return name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(` ${wanted}`) ? 2 : 3
  }
  return Array.from(labels, (label) => ({ label, distance: Math.min(...namesOf(label).map(distanceOf)) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance || b.label.weight - a.label.weight)
    .map(({ label }) => label)
}
