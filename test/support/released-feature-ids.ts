// Saved hand edits hang on feature ids. This is how the first release made them, all at once: never change it.
import type { Dataset } from '../../src/shared/data/dataset'
import { boundsOf, featureCount, type Geometry } from '../../src/shared/geo/geometry'
import { findField } from '../../src/shared/data/fields'

const POSITION_STEPS = 1e5

const LARGEST_MOVE = 0.01

const STRAY_SHARE = 0.01

const MOST_RIVALS = 200

interface Identity {
  name: string
  x: number
  y: number
}

interface Feature extends Identity {
  row: number
  reach: number
}

export function releasedFeatureIds(dataset: Dataset, nameField: string | undefined, known: Iterable<string>): string[] {
  const names = nameField === undefined ? undefined : findField(dataset, nameField)?.values
  const features = Array.from({ length: featureCount(dataset.geometry) }, (_, row) =>
    locate(dataset.geometry, row, String(names?.[row] ?? '').trim()),
  )
  const ids = features.map(({ name, x, y }) => `${name}@${x},${y}`)
  numberTwins(ids, dataset)
  followChanges(ids, features, new Set(known))
  return ids
}

function parseFeatureId(id: string): Identity {
  const at = id.lastIndexOf('@')
  const [x, y] = id.slice(at + 1).split(/[,~]/, 2)
  return { name: id.slice(0, Math.max(at, 0)), x: Number(x), y: Number(y) }
}

function locate({ coordinates, partStarts, featureStarts }: Geometry, row: number, name: string): Feature {
  const first = partStarts[featureStarts[row]]
  const end = partStarts[featureStarts[row + 1]]
  if (first === end) return { row, name, x: NaN, y: NaN, reach: 0 }
  const [x0, y0, x1, y1] = boundsOf(coordinates, 2 * first, 2 * end) ?? [NaN, NaN, NaN, NaN]
  const reach = end - first === 1 ? 0 : Math.hypot(x1 - x0, y1 - y0) / 2
  return { row, name, x: rounded((x0 + x1) / 2), y: rounded((y0 + y1) / 2), reach }
}

function rounded(coordinate: number): number {
  return Math.round(coordinate * POSITION_STEPS) / POSITION_STEPS
}

function numberTwins(ids: string[], { fields }: Dataset): void {
  const firstRows = new Map<string, number>()
  const twins = new Map<string, number[]>()
  ids.forEach((id, row) => {
    const first = firstRows.get(id)
    if (first === undefined) firstRows.set(id, row)
    else if (!twins.get(id)?.push(row)) twins.set(id, [first, row])
  })
  for (const [id, rows] of twins) {
    rows
      .map((row) => ({ row, content: JSON.stringify(fields.map(({ values }) => values[row])) }))
      .sort((a, b) => Number(a.content > b.content) - Number(a.content < b.content))
      .forEach(({ row }, twin) => (ids[row] = twin === 0 ? id : `${id}~${twin + 1}`))
  }
}

function followChanges(ids: string[], features: Feature[], known: Set<string>): void {
  if (known.size === 0) return
  const lost = new Set(known)
  const newcomers = new Set(features.filter(({ row }) => !lost.delete(ids[row])))
  if (lost.size === 0 || newcomers.size === 0) return
  // One lost id says nothing of the file as a whole.
  const everyIdChanged = lost.size === known.size && known.size > 1

  const pairOff = (keyOf: (identity: Identity) => string, distance: (was: Identity, now: Feature) => number): void => {
    const candidates = groupBy(newcomers, keyOf)
    const pairs = [...lost].flatMap((id) => {
      const was = parseFeatureId(id)
      const rivals = candidates.get(keyOf(was)) ?? []
      return rivals.length > MOST_RIVALS
        ? []
        : rivals.map((now) => ({ id, now, apart: distance(was, now) })).filter(({ apart }) => apart < Infinity)
    })
    for (const { id, now } of pairs.sort((a, b) => a.apart - b.apart)) {
      if (lost.has(id) && newcomers.delete(now)) lost.delete((ids[now.row] = id))
    }
  }

  const largestMove = LARGEST_MOVE * diagonalOf(features)
  pairOff(nameOf, (was, now) => {
    const moved = Math.hypot(now.x - was.x, now.y - was.y)
    return moved <= largestMove + now.reach / 2 ? moved : Infinity
  })
  pairOff(positionOf, (_, now) => (Number.isNaN(now.x) ? Infinity : 0))
  if (!everyIdChanged) return
  // The file may have been saved in another coordinate system. Then only a name that is unique says anything.
  const namesakes = [groupBy([...known].map(parseFeatureId), nameOf), groupBy(features, nameOf)]
  pairOff(nameOf, ({ name }) => (name !== '' && namesakes.every((all) => all.get(name)?.length === 1) ? 0 : Infinity))
}

const nameOf = ({ name }: Identity): string => name
const positionOf = ({ x, y }: Identity): string => `${x},${y}`

function diagonalOf(features: Feature[]): number {
  const span = (axis: 'x' | 'y'): number => {
    const sorted = new Float64Array(features.map((feature) => feature[axis]).filter(Number.isFinite)).sort()
    const strays = Math.floor(sorted.length * STRAY_SHARE)
    return sorted.length === 0 ? 0 : sorted[sorted.length - 1 - strays] - sorted[strays]
  }
  return Math.hypot(span('x'), span('y'))
}

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}
