import type { FontFace } from '../../shared/text/typesetter'
import { facesOfFile } from './font-tables'

const HEADER_BYTES = 12
const RECORD_BYTES = 16
/** OpenType has the sum of a whole file come to this, by a field at this offset in the table `head`. */
const FILE_SUM = 0xb1b0afba
const ADJUSTMENT_OFFSET = 8

/** A whole face as a file of its own, since neither a PDF nor a browser takes a collection. */
export function fileOfFace({ bytes, index }: Pick<FontFace, 'bytes' | 'index'>): Buffer {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  if (file.toString('latin1', 0, 4) !== 'ttcf') return file
  const tables = facesOfFile((offset, length) => file.subarray(offset, offset + length))[index]
  return writeFontFile(new Map([...tables].map(([tag, read]) => [tag, read()])))
}

/** An OpenType file of these tables, by tag. */
export function writeFontFile(tables: Map<string, Buffer>): Buffer {
  const tags = [...tables.keys()].sort()
  const padded = (tag: string): number => 4 * Math.ceil(tables.get(tag)!.length / 4)
  let offset = HEADER_BYTES + RECORD_BYTES * tags.length
  const file = Buffer.alloc(tags.reduce((size, tag) => size + padded(tag), offset))
  file.write(tables.has('CFF ') ? 'OTTO' : '\0\x01\0\0', 'latin1')
  // After the count come three hints for a binary search of the records.
  const depth = Math.floor(Math.log2(tags.length))
  const counts = [tags.length, RECORD_BYTES * 2 ** depth, depth, RECORD_BYTES * (tags.length - 2 ** depth)]
  counts.forEach((count, i) => file.writeUInt16BE(count, 4 + 2 * i))

  let adjustment: number | undefined
  tags.forEach((tag, i) => {
    const length = tables.get(tag)!.copy(file, offset)
    if (tag === 'head') file.writeUInt32BE(0, (adjustment = offset + ADJUSTMENT_OFFSET))
    const record = HEADER_BYTES + RECORD_BYTES * i
    file.write(tag, record, 'latin1')
    const fields = [sumOf(file.subarray(offset, offset + padded(tag))), offset, length]
    fields.forEach((field, j) => file.writeUInt32BE(field, record + 4 + 4 * j))
    offset += padded(tag)
  })
  if (adjustment !== undefined) file.writeUInt32BE((FILE_SUM - sumOf(file)) >>> 0, adjustment)
  return file
}

function sumOf(bytes: Buffer): number {
  let sum = 0
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readUInt32BE(at)) >>> 0
  return sum
}
