import { basename } from 'node:path'
import { crc32, gunzipSync } from 'node:zlib'
import { UserError } from '../../../shared/user-error'
import type { InputFile } from '../input-file'
import { checkBytes, LIMITS } from '../limits'
import { type EntryName, entryPaths } from './entry-paths'

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1')
const ZIP64_LOCATOR = 0x07064b50
const DIRECTORY_ENTRY = 0x02014b50
const LOCAL_HEADER = 0x04034b50
const IN_ZIP64_FIELD = 0xffffffff
const ZIP64_FIELD = 0x0001
const UNICODE_PATH_FIELD = 0x7075
const ENCRYPTED_FLAG = 1
const UTF8_FLAG = 1 << 11
const STORED = 0
const DEFLATED = 8
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0])

/** Tables of mostly blank cells shrink a hundredfold. A large entry that shrinks this much holds nothing. */
const BOMB = { bytes: 1e8, ratio: 600 }
const LARGEST_CHUNK_BYTES = 1 << 26

interface Entry extends EntryName {
  isEncrypted: boolean
  method: number
  checksum: number
  size: number
  packedSize: number
  offset: number
}

/** What has been unzipped so far, from one file on disk and the zips inside it. */
export interface Unzipped {
  bytes: number
}

/**
 * The files in a zip. Each is unpacked only when read, and is checked against its size and checksum.
 * `member` is the layer that a project asks for, if any.
 */
export function zipEntries(zip: InputFile, unzipped: Unzipped, member?: string): InputFile[] {
  const bytes = zip.read()
  const entries = readDirectory(bytes, zip.label)
  const paths = entryPaths(entries, member)
  return entries.map((entry, i) => {
    const path = paths[i]
    const label = `${basename(path)} in ${zip.label}`
    const read = (mostBytes = LIMITS.fileBytes): Buffer => {
      checkBytes(label, entry.size, mostBytes, 'unzips to')
      checkBytes(zip.label, (unzipped.bytes += entry.size), LIMITS.unzippedBytes, 'unzips to at least')
      return unpack(bytes, entry, label)
    }
    return { path, label, read }
  })
}

function readDirectory(zip: Buffer, label: string): Entry[] {
  const end = zip.lastIndexOf(END_SIGNATURE)
  if (end < 0 || end + 22 > zip.length) {
    const fault =
      zip.toString('latin1', 0, 2) === 'PK'
        ? 'is cut off before its list of files, so none could be read'
        : 'is not a zip file'
    throw new UserError(`${label} ${fault}; copy or download it again.`)
  }
  const damaged = new UserError(
    `${label} has a damaged list of files, so none could be read; copy or download it again.`,
  )
  try {
    const end64 = end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR ? readLong(zip, end - 12) : null
    const count = end64 === null ? zip.readUInt16LE(end + 10) : readLong(zip, end64 + 32)
    let at = end64 === null ? zip.readUInt32LE(end + 16) : readLong(zip, end64 + 48)
    const entries: Entry[] = []
    while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
      const extra = at + 46 + zip.readUInt16LE(at + 28)
      const comment = extra + zip.readUInt16LE(at + 30)
      const longs = zip64Values(extraField(zip.subarray(extra, comment), ZIP64_FIELD))
      const [size, packedSize, offset] = [24, 20, 42]
        .map((field) => zip.readUInt32LE(at + field))
        .map((value) => (value === IN_ZIP64_FIELD ? (longs.shift() ?? value) : value))
      const name = zip.subarray(at + 46, extra)
      const [flags, method, checksum] = [zip.readUInt16LE(at + 8), zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)]
      const utf8 =
        flags & UTF8_FLAG ? name : unicodePath(extraField(zip.subarray(extra, comment), UNICODE_PATH_FIELD), name)
      entries.push({
        name,
        utf8,
        isEncrypted: (flags & ENCRYPTED_FLAG) !== 0,
        method,
        checksum,
        size,
        packedSize,
        offset,
      })
      at = comment + zip.readUInt16LE(at + 32)
    }
    if (entries.length < count) throw damaged
    return entries
  } catch (error) {
    throw error instanceof RangeError ? damaged : error
  }
}

const readLong = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at))

/** The data of one of an entry's extra fields, or no bytes when it is absent. */
function extraField(extra: Buffer, id: number): Buffer {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2))
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2))
  return extra.subarray(0, 0)
}

function zip64Values(field: Buffer): number[] {
  return Array.from({ length: field.length >> 3 }, (_, i) => readLong(field, 8 * i))
}

/** The field holds a version, the plain name's checksum and the name. The checksum fails after a rename that left it stale. */
function unicodePath(field: Buffer, name: Buffer): Buffer | undefined {
  return field.length > 5 && field[0] === 1 && field.readUInt32LE(1) === crc32(name) ? field.subarray(5) : undefined
}

function unpack(zip: Buffer, entry: Entry, label: string): Buffer {
  const { method, size, packedSize, offset } = entry
  const unzipFirst = 'unzip it first, and open the files themselves'
  if (entry.isEncrypted) throw new UserError(`${label} is locked with a password; ${unzipFirst}.`)
  if (method !== STORED && method !== DEFLATED)
    throw new UserError(`${label} is packed by a rare method (number ${method}); ${unzipFirst}.`)
  if (size > BOMB.bytes && size > BOMB.ratio * packedSize)
    throw new UserError(
      `${label} claims to unzip to over ${BOMB.ratio} times its size; if you trust it, ${unzipFirst}.`,
    )
  const damaged = new UserError(`${label} is damaged, and fails its checksum; copy or download the zip again.`)
  if (offset + 30 > zip.length || zip.readUInt32LE(offset) !== LOCAL_HEADER) throw damaged
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28)
  const packed = zip.subarray(start, start + packedSize)
  if (method === STORED) {
    if (packed.length !== size || crc32(packed) !== entry.checksum) throw damaged
    return packed
  }
  try {
    // Dressed as gzip, the entry has its checksum tested by zlib as it unpacks.
    const trailer = Buffer.from(new Uint32Array([entry.checksum, size]).buffer)
    const chunkSize = Math.min(size + 64, LARGEST_CHUNK_BYTES)
    return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { chunkSize, maxOutputLength: size + 1 })
  } catch {
    throw damaged
  }
}
