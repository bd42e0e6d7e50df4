import type { Dataset } from '../data/dataset'
import { featureCount } from '../geo/geometry'
import { numbersOf } from '../data/numbers-in-text'
import { compileFilter } from '../data/filter/filter'
import { findField, textOf } from '../data/fields'
import type { FeatureClass, Layer } from '../document/schema/layer'

/** In place of a class: the layer's filter leaves the feature out. */
const FILTERED_OUT = -1
/** In place of a class: the feature was not looked at, as when it lies outside the frame. */
export const OUTSIDE = -2

/** All of a class that decides which features are in it. */
export type ClassTest = Pick<FeatureClass, 'field' | 'match'>

export function testsOf(classes: FeatureClass[]): ClassTest[] {
  return classes.map(({ field, match }) => ({ field, match }))
}

/**
 * For each of these rows, or for all, the first class that it matches; the count of classes for one that matches none;
 * or FILTERED_OUT.
 */
export function classify(dataset: Dataset, classes: ClassTest[], filter = '', rows?: Uint32Array): Int16Array {
  const classOf = new Int16Array(featureCount(dataset.geometry)).fill(OUTSIDE)
  const matchers = classes.map((test) => matcherOf(dataset, test))
  const passes = compileFilter(filter, dataset)
  for (const row of rows ?? classOf.keys()) {
    let index = 0
    if (passes && !passes(row)) index = FILTERED_OUT
    else while (index < matchers.length && !matchers[index](row)) index++
    classOf[row] = index
  }
  return classOf
}

function matcherOf(dataset: Dataset, { field: name, match }: ClassTest): (row: number) => boolean {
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

/** What data sets write for "no value". */
const NO_VALUE = new Set([-99, -999, -9999, -99999])

/** NaN for a rank that stands for "unknown". A population of 0 does; a scale rank of 0 is the first. */
export function knownRank(rank: number, order: Layer['rank']): number {
  const unknown = order?.smallestFirst ? NO_VALUE.has(-rank) : rank === 0 || NO_VALUE.has(rank)
  return unknown ? NaN : rank
}
