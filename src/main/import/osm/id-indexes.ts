import type { Box } from '../../../shared/geo/geometry'
import { UNITS_PER_DEGREE } from './extract'

/** Ids in a typed array that grows. They can be searched once they are in ascending order. */
export class IdList {
  length = 0
  ids = new Float64Array(1024)
  private lastFound = 0

  /** Sorted, and each once. */
  static of(unsorted: IdList): IdList {
    const list = new IdList()
    for (const id of unsorted.ids.subarray(0, unsorted.length).sort())
      if (list.length === 0 || id !== list.ids[list.length - 1]) list.push(id)
    return list
  }

  push(id: number): void {
    if (this.length === this.ids.length) this.ids = doubled(this.ids)
    this.ids[this.length++] = id
  }

  /** The index of the last id that is not above this one, or -1. It is quickest near the one that it found before. */
  floor(id: number): number {
    const { ids, length } = this
    let low = this.lastFound
    let high = low + 1
    for (let step = 1; low >= 0 && (low >= length || ids[low] > id); step *= 16) {
      high = low
      low = Math.max(-1, low - step)
    }
    for (let step = 1; high < length && ids[high] <= id; step *= 16) {
      low = high
      high = Math.min(length, high + step)
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (ids[middle] <= id) low = middle
      else high = middle
    }
    this.lastFound = Math.max(0, low)
    return low
  }

  indexOf(id: number): number {
    const index = this.floor(id)
    return index >= 0 && this.ids[index] === id ? index : -1
  }

  hasAnyBetween(lowest: number, highest: number): boolean {
    const index = this.floor(highest)
    return index >= 0 && this.ids[index] >= lowest
  }
}

function doubled<T extends Float64Array | Int32Array | Uint8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length)
  larger.set(array)
  return larger
}

/** Where nodes are, at 16 bytes each. They may be added in any order. */
export class NodePositions {
  private list = new IdList()
  /** x, y of each, in units. */
  private xy = new Int32Array(2048)
  private isSorted = true

  get count(): number {
    return this.list.length
  }

  add(id: number, x: number, y: number): void {
    const at = this.list.length
    if (at > 0 && id < this.list.ids[at - 1]) this.isSorted = false
    if (2 * at === this.xy.length) this.xy = doubled(this.xy)
    this.list.push(id)
    this.xy[2 * at] = x
    this.xy[2 * at + 1] = y
  }

  /** Longitude and latitude of each node, and NaN for those that are not here. Given `xy`, it fills the gaps in that. */
  locate(nodes: number[], xy: number[] = new Array<number>(2 * nodes.length).fill(NaN)): number[] {
    if (!this.isSorted) this.sort()
    for (let i = 0; i < nodes.length; i++) {
      const index = Number.isNaN(xy[2 * i]) ? this.list.indexOf(nodes[i]) : -1
      if (index < 0) continue
      xy[2 * i] = this.xy[2 * index] / UNITS_PER_DEGREE
      xy[2 * i + 1] = this.xy[2 * index + 1] / UNITS_PER_DEGREE
    }
    return xy
  }

  private sort(): void {
    const { list, xy } = this
    this.list = new IdList()
    for (const id of list.ids.slice(0, list.length).sort()) this.list.push(id)
    this.xy = new Int32Array(xy.length)
    for (let from = 0; from < list.length; from++) {
      const to = this.list.floor(list.ids[from])
      this.xy[2 * to] = xy[2 * from]
      this.xy[2 * to + 1] = xy[2 * from + 1]
    }
    this.isSorted = true
  }
}

/** A bit for each side of the box. Shapes that are all beyond one side cannot meet the box. */
export const ALL_SIDES = 0b1111

/**
 * Which sides of a box each node lies beyond, as in Cohen and Sutherland's clipping. Nodes with neighbouring ids were
 * mostly drawn together, so a run of them needs one entry, and a country needs a few megabytes.
 */
export class NodeSides {
  private readonly runStarts = new IdList()
  private runSides = new Uint8Array(1024)
  private lastId = -Infinity
  private isSorted = true
  private readonly box: number[]

  constructor(box: Box) {
    this.box = box.map((degrees, side) => (side < 2 ? Math.floor : Math.ceil)(degrees * UNITS_PER_DEGREE))
  }

  /** Of a position in units. */
  of(x: number, y: number): number {
    const { box } = this
    return (x < box[0] ? 1 : x > box[2] ? 2 : 0) | (y < box[1] ? 4 : y > box[3] ? 8 : 0)
  }

  /** Gives the node's sides. */
  add(id: number, x: number, y: number): number {
    const { runStarts } = this
    const sides = this.of(x, y)
    if (id < this.lastId) this.isSorted = false
    this.lastId = id
    if (this.isSorted && (runStarts.length === 0 || sides !== this.runSides[runStarts.length - 1])) {
      if (runStarts.length === this.runSides.length) this.runSides = doubled(this.runSides)
      this.runSides[runStarts.length] = sides
      runStarts.push(id)
    }
    return sides
  }

  /** The sides that all of these nodes lie beyond. Runs tell nothing of an unsorted file, so there it gives none. */
  sharedBy(nodes: number[]): number {
    let sides = this.isSorted && this.runStarts.length > 0 ? ALL_SIDES : 0
    for (let i = 0; i < nodes.length && sides !== 0; i++)
      sides &= this.runSides[Math.max(0, this.runStarts.floor(nodes[i]))]
    return sides
  }
}
