import type { Dataset, Field, Value } from '../geo/dataset'
import type { Layer } from '../project/schema/layer'

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i
const GROUPED_THOUSANDS = /^[-+]?[1-9]\d{0,2}([,\s'’]\d{3})+(\.\d+)?$|^[-+]?[1-9]\d{0,2}(\.\d{3}){2,}$/
const DECIMAL_COMMA = /^[-+]?\d+,\d+$/
/** What data sets write for "no value". */
const NO_VALUE = new Set([-99, -999, -9999, -99999])

/** A value as a number, also when it is stored as text such as `12,400`; NaN if it is none. */
export function numberIn(value: Value): number {
  if (typeof value !== 'string') return value === null ? NaN : Number(value)
  const text = value.trim()
  if (DECIMAL.test(text)) return Number(text)
  if (GROUPED_THOUSANDS.test(text)) return Number(text.replace(/\..*\./.test(text) ? /\./g : /[,\s'’]/g, ''))
  return DECIMAL_COMMA.test(text) ? Number(text.replace(',', '.')) : NaN
}

/** The field of this name, in any letter case if none has it exactly. */
export function findField({ fields }: Dataset, name: string): Field | undefined {
  return (
    fields.find((field) => field.name === name) ??
    fields.find((field) => field.name.toLowerCase() === name.toLowerCase())
  )
}

/** For each feature: larger is more important, and NaN is unknown. A population of 0 is unknown; a scale rank of 0 is first. */
export function ranksOf(dataset: Dataset, rank: Layer['rank']): Float64Array {
  const ranks = new Float64Array(dataset.geometry.featureStarts.length - 1).fill(NaN)
  if (!rank) return ranks
  findField(dataset, rank.field)?.values.forEach((value, feature) => {
    const number = numberIn(value)
    if (!Number.isFinite(number) || NO_VALUE.has(number)) return
    if (rank.smallestFirst) ranks[feature] = 0 - number
    else if (number !== 0) ranks[feature] = number
  })
  return ranks
}
