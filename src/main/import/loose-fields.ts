import type { Field, Value } from '../../shared/data/dataset'

/** A field from values of any type, as JSON and SQLite allow. Mixed types become text. */
export function looseField(name: string, values: Value[]): Field {
  const types = new Set<string>()
  for (const value of values) if (value !== null) types.add(typeof value)
  if (types.size === 1 && !types.has('string'))
    return { name, type: types.has('number') ? 'number' : 'boolean', values }
  return {
    name,
    type: 'text',
    values: types.size > 1 ? values.map((value) => (value === null ? null : String(value))) : values,
  }
}
