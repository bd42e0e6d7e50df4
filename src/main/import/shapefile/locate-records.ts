import { UserError } from '../../../shared/user-error'
import { LIMITS } from '../limits'

export const HEADER_BYTES = 100
export const RECORD_HEADER_BYTES = 8

/** Shape types, less the 10 or 20 that marks heights or measures. */
const NULL_SHAPE = 0
export const POINT = 1
export const POLYLINE = 3
export const POLYGON = 5
export const MULTIPOINT = 8
const MULTIPATCH = 31

const FILE_CODE = 9994
const SMALLEST_RECORD_BYTES = RECORD_HEADER_BYTES + 4

/** In place of the offset of a record that cannot be read. */
export const UNREADABLE = -1

export interface Records {
  /** Where each row's record starts in the .shp, or UNREADABLE. */
  offsets: number[]
  /** Set when the file ends before its last record does. */
  cut: 'inside a record' | 'between records' | null
}

/** The file's shape type, without its heights and measures. */
export function flatShapeType(shp: Buffer, label: string): number {
  if (shp.length === 0) throw new UserError(`${label} is empty (0 bytes); copy or download it again.`)
  if (shp.length < 4 || shp.readInt32BE(0) !== FILE_CODE)
    throw new UserError(`${label} is not a shapefile, whatever its name says; export the layer again as one.`)
  if (shp.length < HEADER_BYTES) throw new UserError(`${label} is cut off in its header; copy or download it again.`)
  const type = shp.readInt32LE(32)
  if (type === MULTIPATCH)
    throw new UserError(
      `${label} holds 3D surfaces (MultiPatch), which have no place on a sheet; export their footprints as polygons.`,
    )
  if (type !== NULL_SHAPE && !(type < 30 && [POINT, POLYLINE, POLYGON, MULTIPOINT].includes(type % 10)))
    throw new UserError(`${label} has the unknown shape type ${type}; export the layer again.`)
  return type % 10
}

/** How many bytes of the record at `offset` give its type and its x and y; -1 when they make no sense. */
export function flatLength(shp: Buffer, offset: number): number {
  const start = offset + RECORD_HEADER_BYTES
  if (offset < HEADER_BYTES || start > shp.length) return -1
  const declared = 2 * shp.readInt32BE(offset + 4)
  if (declared === 0) return shp.readInt32BE(offset) > 0 ? 0 : -1
  const room = Math.min(declared, shp.length - start)
  if (room < 4) return -1
  const type = shp.readInt32LE(start)
  if (type === NULL_SHAPE) return room === declared ? 4 : -1
  if (type < 0 || type >= 30 || type % 10 !== shp.readInt32LE(32) % 10) return -1
  if (type % 10 === POINT) return room >= 20 ? 20 : -1
  if (room < 40) return -1
  const count = shp.readUInt32LE(start + 36)
  if (type % 10 === MULTIPOINT) return 40 + 16 * count <= room ? 40 + 16 * count : -1
  if (room < 44) return -1
  const vertices = shp.readUInt32LE(start + 40)
  const length = 44 + 4 * count + 16 * vertices
  if (length > room) return -1
  for (let part = 0, previous = 0; part < count; part++) {
    const first = shp.readUInt32LE(start + 44 + 4 * part)
    if (first < previous || first > (part === 0 ? 0 : vertices)) return -1
    previous = first
  }
  return length
}

/** Finds each row's record by the index, or by walking the .shp when the index is missing or does not fit it. */
export function locateRecords(shp: Buffer, shx: Buffer | undefined): Records {
  const indexed = shx ? followIndex(shp, shx) : []
  const isWhole = shx && shx.length >= HEADER_BYTES && 2 * shx.readInt32BE(24) <= shx.length
  const last = indexed.reduce((furthest, offset) => Math.max(furthest, offset), UNREADABLE)
  let offsets = indexed
  if (!isWhole || last === UNREADABLE || indexed.includes(UNREADABLE) || flatLength(shp, endOf(shp, last)) > 4) {
    const walked = walkRecords(shp)
    if (readable(walked) > readable(indexed)) offsets = walked
  }
  if (2 * shp.readUInt32BE(24) <= shp.length) return { offsets, cut: null }

  const end = offsets.reduce((end, at) => (at === UNREADABLE ? end : Math.max(end, endOf(shp, at))), HEADER_BYTES)
  // Some programs overstate the length in the header, though every record is there.
  if (isWhole && end <= shp.length && readable(offsets) === indexed.length) return { offsets, cut: null }
  while (offsets.at(-1) === UNREADABLE) offsets.pop()
  return { offsets, cut: end === shp.length ? 'between records' : 'inside a record' }
}

const readable = (offsets: number[]): number => offsets.reduce((count, at) => count + Number(at !== UNREADABLE), 0)
const endOf = (shp: Buffer, offset: number): number => offset + RECORD_HEADER_BYTES + 2 * shp.readInt32BE(offset + 4)

function followIndex(shp: Buffer, shx: Buffer): number[] {
  const offsets: number[] = []
  let claimed = 0
  for (let entry = HEADER_BYTES; entry + 8 <= shx.length && offsets.length <= LIMITS.features; entry += 8) {
    const offset = 2 * shx.readUInt32BE(entry)
    const length = flatLength(shp, offset)
    const fits = length >= 0 && (length > 4 || shx.readInt32BE(entry + 4) === shp.readInt32BE(offset + 4))
    offsets.push(fits ? offset : UNREADABLE)
    // An index that claims more than the file holds points at the same records again and again.
    claimed += Math.max(length, 0)
    if (claimed > shp.length) return []
  }
  return offsets
}

function walkRecords(shp: Buffer): number[] {
  const offsets: number[] = []
  let number = 0
  let flatEnd = HEADER_BYTES
  let next = HEADER_BYTES
  while (flatEnd + RECORD_HEADER_BYTES <= shp.length && offsets.length <= LIMITS.features) {
    const isRecord = flatLength(shp, next) >= 0
    if (!isRecord || shp.readInt32BE(next) !== number + 1) {
      // After a gap or damage, the records' own numbers keep shapes and rows together.
      const found = findRecord(shp, flatEnd, isRecord ? next : shp.length, number)
      if (found !== UNREADABLE) {
        next = found
        for (let lost = number + 1; lost < shp.readInt32BE(found); lost++) offsets.push(UNREADABLE)
      } else if (!isRecord) break
    }
    offsets.push(next)
    number = shp.readInt32BE(next)
    flatEnd = next + RECORD_HEADER_BYTES + flatLength(shp, next)
    next = endOf(shp, next)
  }
  return offsets
}

/** The first record from `from` to `to` whose number could follow `previous`. */
function findRecord(shp: Buffer, from: number, to: number, previous: number): number {
  for (let offset = from; offset <= to && offset + SMALLEST_RECORD_BYTES <= shp.length; offset += 2) {
    const lost = shp.readInt32BE(offset) - previous - 1
    if (lost < 0 || lost > (offset - from) / SMALLEST_RECORD_BYTES) continue
    const length = flatLength(shp, offset)
    if (length > 4 || (length === 4 && shp.readInt32BE(offset + 4) === 2)) return offset
  }
  return UNREADABLE
}
