import type { Dataset, Field, Value } from '../geo/dataset'

/** The field of exactly this name, or else of this name in another letter case. */
export function findField(dataset: Pick<Dataset, 'fields'>, name: string): Field | undefined {
  const lower = name.toLowerCase()
  return (
    dataset.fields.find((field) => field.name === name) ??
    dataset.fields.find((field) => field.name.toLowerCase() === lower)
  )
}

/** A value as it is lettered, and as a class's values are compared with it. */
export function textOf(value: Value): string {
  return value === null ? '' : String(value).trim()
}
