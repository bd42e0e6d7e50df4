import type { Dataset, Field } from '../data/dataset'
import { textOf } from '../data/fields'
import type { Geometry } from '../geo/geometry'

/** The share of the areas that must be of one kind for the layer to be. */
const MOST = 0.5
/** No more areas meet at a true corner. It bounds the work for a heap of copies. */
const MOST_AT_CORNER = 8

/**
 * Whether a layer's names tell what each area is, as on a geological or a land-use map, so that each needs its own.
 * Otherwise areas of one name are parts of one place, such as the islands of a country, and one label will do.
 */
export function namesEveryArea({ geometry }: Dataset, field: Field): boolean {
  if (geometry.kind !== 'polygon') return false
  const names = field.values.map(textOf)
  const counts = new Map<string, number>()
  for (const name of names) if (name !== '') counts.set(name, (counts.get(name) ?? 0) + 1)
  const named = [...names.keys()].filter((row) => names[row] !== '')
  const repeated = named.filter((row) => counts.get(names[row])! > 1)
  if (repeated.length === 0) return false
  if ([...counts.keys()].filter(isCode).length > MOST * counts.size) return true
  return repeated.length > MOST * named.length && countInMosaic(geometry, names, repeated) > MOST * repeated.length
}

/** Such as Kg, pCm, R-1 or 311: too short or too odd to be a word. */
function isCode(name: string): boolean {
  return /^[ -~]{1,8}$/.test(name) && (name.length <= 3 || /\d|[a-z][A-Z]/.test(name) || !/[aeiouy]/i.test(name))
}

/** How many of these areas share more of their corners with other names than with their own. An island shares none. */
function countInMosaic({ coordinates, partStarts, featureStarts }: Geometry, names: string[], rows: number[]): number {
  const rowsAt = new Map<number, number[]>()
  names.forEach((_, row) => {
    for (let vertex = partStarts[featureStarts[row]]; vertex < partStarts[featureStarts[row + 1]]; vertex++) {
      // Two vertices that share this number by chance are too rare to turn the count.
      const position = coordinates[2 * vertex] + Math.PI * coordinates[2 * vertex + 1]
      const others = rowsAt.get(position)
      if (!others) rowsAt.set(position, [row])
      else if (others.at(-1) !== row && others.length < MOST_AT_CORNER) others.push(row)
    }
  })
  const leads = new Int32Array(names.length)
  for (const sharing of rowsAt.values()) {
    for (const row of sharing)
      for (const other of sharing) if (other !== row) leads[row] += names[other] === names[row] ? -1 : 1
  }
  return rows.filter((row) => leads[row] > 0).length
}
