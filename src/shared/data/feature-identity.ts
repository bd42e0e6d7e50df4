import type { Dataset, Value } from './dataset'
import { boundsOf, featureCount, type Box, type Geometry } from '../geo/geometry'
import { findField, textOf, valueAt } from './fields'

/** Positions are compared to five decimals: about a metre in degrees. Finer, and a file saved again would differ. */
const POSITION_STEPS = 1e5

/**
 * How far a feature may move and still be the same one, as a share of its layer's diagonal. More follows bolder
 * corrections, and risks handing a deleted town's edits to a namesake.
 */
const LARGEST_MOVE = 0.01

/** The share of points at each end of an axis that the diagonal ignores, so that a stray one does not stretch it. */
const STRAY_SHARE = 0.01

/** Past this many features of one name or on one spot, a match is a guess, and looking for it is quadratic. */
const MOST_RIVALS = 200

export interface Identity {
  name: string
  /** The middle of the feature's bounds, in the file's own coordinates. */
  x: number
  y: number
}

interface Feature extends Identity {
  row: number
  /** Half its diagonal: the middle of a river moves far when a reach is added. */
  reach: number
}

export interface FeatureIds {
  of(row: number): string
  /** Whether some row has this id. */
  has(id: string): boolean
}

/**
 * What each row is known by: its name and where it is, as in `Bern@7.4669,46.91668`. Never its row number.
 * A feature that was renamed or moved a little keeps the id in `known` that it had before.
 * An id is made when it is first asked for, so a frame pays only for the features that it shows.
 */
export function featureIdsOf(dataset: Dataset, nameField: string | undefined, known: Iterable<string>): FeatureIds {
  const knownIds = new Set(known)
  let features: Features | undefined
  let inherited = new Map<number, string>()
  let inheritedIds = new Set<string>()
  const prepared = (): Features => {
    if (!features) {
      features = new Features(dataset, nameField)
      inherited = followChanges(features, knownIds)
      inheritedIds = new Set(inherited.values())
    }
    return features
  }
  return {
    of(row) {
      const id = prepared().idOf(row)
      return inherited.get(row) ?? id
    },
    has(id) {
      const row = prepared().rowOf(id)
      return row === undefined ? inheritedIds.has(id) : !inherited.has(row)
    },
  }
}

export function parseFeatureId(id: string): Identity {
  const at = id.lastIndexOf('@')
  const [x, y] = id.slice(at + 1).split(/[,~]/, 2)
  return { name: id.slice(0, Math.max(at, 0)), x: Number(x), y: Number(y) }
}

const NO_ROW = -1

/** A dataset's features by position, with the ids that their present names and positions give them. */
class Features {
  readonly xs: Float64Array
  readonly ys: Float64Array
  /** An open-addressed table of the first row at each position. */
  private readonly firstRows: Int32Array
  /** For each row, the next row at its position. */
  private readonly nextRows: Int32Array
  /** 1 for a row that shares its position. */
  private readonly isShared: Uint8Array
  /** The ids of rows that share a position are made together, and kept. */
  private readonly sharedIds = new Map<number, string>()
  private readonly sharedRows = new Map<string, number>()
  private readonly names: Value[] | undefined

  constructor(
    private readonly dataset: Dataset,
    nameField: string | undefined,
  ) {
    const count = featureCount(dataset.geometry)
    this.names = nameField === undefined ? undefined : findField(dataset, nameField)?.values
    this.xs = new Float64Array(count)
    this.ys = new Float64Array(count)
    this.firstRows = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * count + 1))).fill(NO_ROW)
    this.nextRows = new Int32Array(count)
    this.isShared = new Uint8Array(count)
    for (let row = count - 1; row >= 0; row--) {
      const bounds = boundsOfFeature(dataset.geometry, row)
      this.xs[row] = bounds ? rounded((bounds[0] + bounds[2]) / 2) : NaN
      this.ys[row] = bounds ? rounded((bounds[1] + bounds[3]) / 2) : NaN
      const slot = this.slotOf(this.xs[row], this.ys[row])
      const next = (this.nextRows[row] = this.firstRows[slot])
      if (next !== NO_ROW) this.isShared[row] = this.isShared[next] = 1
      this.firstRows[slot] = row
    }
  }

  nameOf(row: number): string {
    return textOf(this.names?.[row] ?? null)
  }

  idOf(row: number): string {
    if (!this.isShared[row]) return this.plainIdOf(row)
    if (!this.sharedIds.has(row)) this.numberTwins(this.rowsAt(this.xs[row], this.ys[row]))
    return this.sharedIds.get(row)!
  }

  rowOf(id: string): number | undefined {
    const { x, y } = parseFeatureId(id)
    const first = this.firstRows[this.slotOf(x, y)]
    if (first === NO_ROW) return undefined
    return this.idOf(first) === id ? first : this.sharedRows.get(id)
  }

  rowsAt(x: number, y: number): number[] {
    const rows: number[] = []
    for (let row = this.firstRows[this.slotOf(x, y)]; row !== NO_ROW; row = this.nextRows[row]) rows.push(row)
    return rows
  }

  at(row: number): Feature {
    const [x0, y0, x1, y1] = boundsOfFeature(this.dataset.geometry, row) ?? [0, 0, 0, 0]
    return { row, name: this.nameOf(row), x: this.xs[row], y: this.ys[row], reach: Math.hypot(x1 - x0, y1 - y0) / 2 }
  }

  private plainIdOf(row: number): string {
    return `${this.nameOf(row)}@${this.xs[row]},${this.ys[row]}`
  }

  /** Features of one name on one spot are numbered in the order of their other values, which no sorting of rows alters. */
  private numberTwins(rowsOnSpot: number[]): void {
    const contentOf = (row: number): string => JSON.stringify(this.dataset.fields.map((field) => valueAt(field, row)))
    for (const [plainId, rows] of groupBy(rowsOnSpot, (row) => this.plainIdOf(row))) {
      rows
        .map((row) => ({ row, content: rows.length > 1 ? contentOf(row) : '' }))
        .sort((a, b) => Number(a.content > b.content) - Number(a.content < b.content))
        .forEach(({ row }, twin) => {
          const id = twin === 0 ? plainId : `${plainId}~${twin + 1}`
          this.sharedIds.set(row, id)
          this.sharedRows.set(id, row)
        })
    }
  }

  /** Where a position is in `firstRows`, or where it would go. Features with no shape share the position NaN, NaN. */
  private slotOf(x: number, y: number): number {
    const { firstRows, xs, ys } = this
    const mask = firstRows.length - 1
    const across = Math.imul(x * POSITION_STEPS, 0x9e3779b1)
    const mixed = Math.imul(across ^ (across >>> 15) ^ (y * POSITION_STEPS), 0x85ebca6b)
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const row = firstRows[slot]
      if (row === NO_ROW || (isSame(xs[row], x) && isSame(ys[row], y))) return slot
    }
  }
}

const isSame = (a: number, b: number): boolean => a === b || (Number.isNaN(a) && Number.isNaN(b))

function boundsOfFeature({ coordinates, partStarts, featureStarts }: Geometry, row: number): Box | null {
  return boundsOf(coordinates, 2 * partStarts[featureStarts[row]], 2 * partStarts[featureStarts[row + 1]])
}

function rounded(coordinate: number): number {
  return Math.round(coordinate * POSITION_STEPS) / POSITION_STEPS
}

/** Gives each known id that no row has to the new row that is plainly the same feature. */
function followChanges(features: Features, known: Set<string>): Map<number, string> {
  const inherited = new Map<number, string>()
  const lost = new Set([...known].filter((id) => features.rowOf(id) === undefined))
  if (lost.size === 0) return inherited
  // One lost id says nothing of the file as a whole.
  const everyIdChanged = lost.size === known.size && known.size > 1
  const related = relatedTo([...lost].map(parseFeatureId), features, known.size + MOST_RIVALS + 1)
  const newcomers = new Set(related.filter(({ row }) => !known.has(features.idOf(row))))
  if (newcomers.size === 0) return inherited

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
      if (!lost.has(id) || !newcomers.delete(now)) continue
      lost.delete(id)
      inherited.set(now.row, id)
    }
  }

  const largestMove = LARGEST_MOVE * Math.hypot(spanOf(features.xs), spanOf(features.ys))
  pairOff(nameOf, (was, now) => {
    const moved = Math.hypot(now.x - was.x, now.y - was.y)
    return moved <= largestMove + now.reach / 2 ? moved : Infinity
  })
  pairOff(positionOf, (_, now) => (Number.isNaN(now.x) ? Infinity : 0))
  if (!everyIdChanged) return inherited
  // The file may have been saved in another coordinate system. Then only a name that is unique says anything.
  const namesakes = [groupBy([...known].map(parseFeatureId), nameOf), groupBy(related, nameOf)]
  pairOff(nameOf, ({ name }) => (name !== '' && namesakes.every((all) => all.get(name)?.length === 1) ? 0 : Infinity))
  return inherited
}

const nameOf = ({ name }: Identity): string => name
const positionOf = ({ x, y }: Identity): string => `${x},${y}`

/** The features that have the name or the position of one of these, by row. Past `most` of a name, more change nothing. */
function relatedTo(identities: Identity[], features: Features, most: number): Feature[] {
  const rows = new Set([...groupBy(identities, positionOf).values()].flatMap(([{ x, y }]) => features.rowsAt(x, y)))
  const counts = new Map(identities.map(({ name }) => [name, 0]))
  for (let row = 0; row < features.xs.length; row++) {
    const name = features.nameOf(row)
    const count = counts.get(name) ?? most
    if (count === most) continue
    counts.set(name, count + 1)
    rows.add(row)
  }
  return [...rows].sort((a, b) => a - b).map((row) => features.at(row))
}

function spanOf(coordinates: Float64Array): number {
  const sorted = coordinates.filter(Number.isFinite).sort()
  const strays = Math.floor(sorted.length * STRAY_SHARE)
  return sorted.length === 0 ? 0 : sorted[sorted.length - 1 - strays] - sorted[strays]
}

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}
