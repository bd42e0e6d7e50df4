import type { Dataset } from '../data/dataset'
import { featureCount } from '../geo/geometry'
import { numbersOf } from '../data/numbers-in-text'
import { FILTERED_OUT } from './frame-layer'
import { compileFilter } from '../data/filter/filter'
import { findField, textOf } from '../data/fields'
import type { Layer } from '../document/schema/layer'
import type { FeatureClass } from '../document/schema/style'

/** For each feature, the first class that it matches; the count of classes for one that matches none; or FILTERED_OUT. */
export function classify(dataset: Dataset, classes: FeatureClass[], filter = ''): Int16Array {
  const classOf = new Int16Array(featureCount(dataset.geometry)).fill(classes.length)
  for (let index = classes.length - 1; index >= 0; index--) {
    const matches = matcherOf(dataset, classes[index])
    for (let row = 0; row < classOf.length; row++) if (matches(row)) classOf[row] = index
  }
  const passes = compileFilter(filter, dataset)
  return passes ? classOf.map((index, row) => (passes(row) ? index : FILTERED_OUT)) : classOf
}

function matcherOf(dataset: Dataset, { field: name, match }: FeatureClass): (row: number) => boolean {
  if (match.kind === 'filter') return compileFilter(match.filter, dataset) ?? (() => false)
  const field = findField(dataset, name)
  if (!field) return () => false
  if (match.kind === 'values') {
    const values = new Set(match.values)
    return (row) => values.has(textOf(field.values[row]))
  }
  const numbers = numbersOf(field)
  const [from, to] = [match.from ?? -Infinity, match.to ?? Infinity]
  return numbers ? (row) => numbers[row] >= from && numbers[row] < to : () => false
}

/** Larger is more important; NaN is unknown. */
export function rankFeatures(dataset: Dataset, rank: Layer['rank']): Float64Array {
  const field = rank && findField(dataset, rank.field)
  const numbers = field && numbersOf(field)
  if (!numbers) return new Float64Array(featureCount(dataset.geometry)).fill(NaN)
  return rank.smallestFirst ? numbers.map((number) => -number) : numbers
}
