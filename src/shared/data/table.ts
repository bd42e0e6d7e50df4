import { derivedOf } from '../derived'
import { featureCount } from '../geo/geometry'
import { folded } from '../text/phrases'
import type { Dataset, Field } from './dataset'
import { textOf } from './fields'
import { numbersOf } from './numbers-in-text'

/** More values than this make no classes that a reader could tell apart. */
const MOST_VALUES = 200

/** The rows that hold every word of `search`, each in any field. */
export function searchRows(dataset: Dataset, search: string): number[] {
  const rows = Array.from({ length: featureCount(dataset.geometry) }, (_, row) => row)
  const words = folded(search).split(/\s+/).filter(Boolean)
  if (words.length === 0) return rows
  const columns = dataset.fields.map((field) => (derivedOf(field).foldedTexts ??= foldedTextsOf(field)))
  return rows.filter((row) => words.every((word) => columns.some((texts) => texts[row].includes(word))))
}

function foldedTextsOf({ values }: Field): string[] {
  return values.map((value) => folded(textOf(value)))
}

/** Rows without a key come last either way, and equal ones stay in the file's order. */
export function sortRows(rows: number[], keys: Float64Array, descending: boolean): number[] {
  const direction = descending ? -1 : 1
  const known = rows.filter((row) => !Number.isNaN(keys[row])).sort((a, b) => direction * (keys[a] - keys[b]))
  return known.concat(rows.filter((row) => Number.isNaN(keys[row])))
}

/** For each row, a number that orders it by this field; NaN for an empty cell. */
export function sortKeysOf(field: Field): Float64Array {
  return numbersOf(field) ?? (derivedOf(field).sortKeys ??= alphabeticalKeysOf(field))
}

function alphabeticalKeysOf({ values }: Field): Float64Array {
  const texts = values.map(textOf)
  const sorted = [...new Set(texts)].sort(new Intl.Collator(undefined, { numeric: true }).compare)
  const places = new Map(sorted.map((text, place) => [text, place]))
  return Float64Array.from(texts, (text) => (text === '' ? NaN : places.get(text)!))
}

export interface FieldSummary {
  /** The commonest first, with how many features have each. */
  values: [text: string, count: number][]
  distinct: number
  /** `quantiles` has the value at each whole percent from 0 to 100. Null for a field without numbers. */
  numbers: { min: number; max: number; quantiles: number[] } | null
}

export function summariseField(field: Field): FieldSummary {
  const counts = new Map<string, number>()
  for (const text of field.values.map(textOf)) counts.set(text, (counts.get(text) ?? 0) + 1)
  const sorted = numbersOf(field)?.filter(Number.isFinite).sort() ?? []
  const quantiles = Array.from(
    { length: 101 },
    (_, percent) => sorted[Math.round((percent / 100) * (sorted.length - 1))],
  )
  return {
    values: [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_VALUES),
    distinct: counts.size,
    numbers: sorted.length === 0 ? null : { min: quantiles[0], max: quantiles[100], quantiles },
  }
}
