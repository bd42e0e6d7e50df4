import type { Field, Value } from './dataset'

export type FieldNames = readonly { name: string }[]

/** The field of exactly this name, or else of this name in another letter case. */
export function findField<Named extends { name: string }>(
  { fields }: { fields: readonly Named[] },
  name: string,
): Named | undefined {
  const lower = name.toLowerCase()
  return fields.find((field) => field.name === name) ?? fields.find((field) => field.name.toLowerCase() === lower)
}

/** For looking at one row of every field: a field that is mostly empty is not spread over all its rows. */
export function valueAt(field: Field, row: number): Value {
  if (!field.sparse) return field.values[row]
  const { rows, values } = field.sparse
  let [low, high] = [0, rows.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (rows[middle] < row) low = middle + 1
    else high = middle
  }
  return rows[low] === row ? values[low] : null
}

/** A value as it is stored. Classes and feature ids go by this, and labels by `printedValue`. */
export function textOf(value: Value): string {
  return value === null ? '' : String(value).trim()
}
