import { closeSync, openSync, readSync, statSync } from 'node:fs'
import type { Box } from '../../../shared/geo/geometry'
import { explainFailure, type InputFile } from '../input-file'

/** OpenStreetMap holds positions as whole numbers of these. */
export const UNITS_PER_DEGREE = 1e7

export type Tags = Map<string, string>
/** Tags are decoded only for the elements that are wanted. */
export type ReadTags = () => Tags

export interface Way {
  id: number
  nodes: number[]
  /** Longitude and latitude of each node, where the file gives them with the way. NaN for one that it lacks. */
  xy: number[] | null
  readTags: ReadTags
}

export interface Relation {
  id: number
  /** The members that are ways, and for each whether its role is `inner`. */
  ways: number[]
  isInner: boolean[]
  readTags: ReadTags
}

/** Takes the elements of the kinds that it has a method for. */
export interface Visitor {
  /** The position is in units. `readTags` is null for a node without tags. */
  node?: (id: number, x: number, y: number, readTags: ReadTags | null) => void
  way?: (way: Way) => void
  relation?: (relation: Relation) => void
  /** False when no id in this range is wanted, so that a part of the file may be skipped. */
  wantsIds?: (lowest: number, highest: number) => boolean
}

/** A file in either format, which can be gone through any number of times. */
export interface Extract {
  /** The area that the file says it covers. This and `faults` are known after the first scan. */
  bounds: Box | null
  faults: Set<string>
  scan(visitor: Visitor, onProgress: (fraction: number) => void): Promise<void>
}

export const isOnEarth = (x: number, y: number): boolean =>
  Math.abs(x) <= 180 * UNITS_PER_DEGREE && Math.abs(y) <= 90 * UNITS_PER_DEGREE

/**
 * Passes on the last of the versions of each element, which a file with history holds one after another.
 * A deleted version has no position, or is null.
 */
export class LatestVersions {
  private nodeId = NaN
  private x = NaN
  private y = NaN
  private readTags: ReadTags | null = null
  private lastWay: Way | null = null
  private lastRelation: Relation | null = null

  constructor(private readonly visitor: Visitor) {}

  node(id: number, x: number, y: number, readTags: ReadTags | null): void {
    if (id !== this.nodeId && isOnEarth(this.x, this.y)) this.visitor.node?.(this.nodeId, this.x, this.y, this.readTags)
    this.nodeId = id
    this.x = x
    this.y = y
    this.readTags = readTags
  }

  way(id: number, way: Way | null): void {
    if (this.lastWay && this.lastWay.id !== id) this.visitor.way?.(this.lastWay)
    this.lastWay = way
  }

  relation(id: number, relation: Relation | null): void {
    if (this.lastRelation && this.lastRelation.id !== id) this.visitor.relation?.(this.lastRelation)
    this.lastRelation = relation
  }

  finish(): void {
    this.node(NaN, NaN, NaN, null)
    this.way(NaN, null)
    this.relation(NaN, null)
  }
}

/** A file that is read a piece at a time. */
export interface Bytes {
  size: number
  /** Shorter than asked at the end of the file. */
  read(start: number, length: number): Buffer
  close(): void
}

/** A file in a zip has to be unpacked whole. */
export function openBytes(file: InputFile): Bytes {
  const { diskPath } = file
  if (diskPath === undefined) {
    const whole = file.read()
    return { size: whole.length, read: (start, length) => whole.subarray(start, start + length), close: () => {} }
  }
  const { size } = explainFailure(diskPath, () => statSync(diskPath))
  const descriptor = explainFailure(diskPath, () => openSync(diskPath, 'r'))
  const read = (start: number, length: number): Buffer => {
    const piece = Buffer.allocUnsafe(length)
    const filled = explainFailure(diskPath, () => readSync(descriptor, piece, 0, length, start))
    return piece.subarray(0, filled)
  }
  return { size, read, close: () => closeSync(descriptor) }
}
