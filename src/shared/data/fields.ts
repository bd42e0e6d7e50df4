import type { Value } from './dataset'

export type FieldNames = readonly { name: string }[]

/** The field of exactly this name, or else of this name in another letter case. */
export function findField<Named extends { name: string }>(
  { fields }: { fields: readonly Named[] },
  name: string,
): Named | undefined {
  const lower = name.toLowerCase()
  return fields.find((field) => field.name === name) ?? fields.find((field) => field.name.toLowerCase() === lower)
}

/** A value as it is stored. Classes and feature ids go by this, and labels by `printedValue`. */
export function textOf(value: Value): string {
  return value === null ? '' : String(value).trim()
}
