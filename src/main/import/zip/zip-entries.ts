import { basename } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { UserError } from '../../../shared/user-error'
import { chooseEncoding } from '../encoding/choose-encoding'
import { decodeCell } from '../encoding/decode'
import type { InputFile } from '../input-file'
import { checkBytes, LIMITS } from '../limits'

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1')
const ZIP64_LOCATOR = 0x07064b50
const DIRECTORY_ENTRY = 0x02014b50
const LOCAL_HEADER = 0x04034b50
const IN_ZIP64_FIELD = 0xffffffff
const STORED = 0
const DEFLATED = 8
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0])

/** Tables of mostly blank cells shrink a hundredfold. A large entry that shrinks this much holds nothing. */
const BOMB = { bytes: 1e8, ratio: 600 }
const LARGEST_CHUNK_BYTES = 1 << 26

interface Entry {
  name: Buffer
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

/** The files in a zip. Each is unpacked only when read, and is checked against its size and checksum. */
export function zipEntries(zip: InputFile, unzipped: Unzipped): InputFile[] {
  const bytes = zip.read()
  const entries = readDirectory(bytes, zip.label)
  const foreign = entries.map(({ name }) => name).filter((name) => name.some((byte) => byte > 0x7f))
  const encoding = chooseEncoding(zip.label, foreign, {}).name
  return entries.map((entry) => {
    const path = decodeCell(entry.name, encoding).replaceAll('\\', '/')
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
      const longs = zip64Values(zip.subarray(extra, comment))
      const [size, packedSize, offset] = [24, 20, 42]
        .map((field) => zip.readUInt32LE(at + field))
        .map((value) => (value === IN_ZIP64_FIELD ? (longs.shift() ?? value) : value))
      const name = zip.subarray(at + 46, extra)
      const [flags, method, checksum] = [zip[at + 8], zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)]
      entries.push({ name, isEncrypted: (flags & 1) === 1, method, checksum, size, packedSize, offset })
      at = comment + zip.readUInt16LE(at + 32)
    }
    if (entries.length < count) throw damaged
    return entries
  } catch (error) {
    throw error instanceof RangeError ? damaged : error
  }
}

const readLong = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at))

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2))
    if (extra.readUInt16LE(at) === 1)
      return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, i) => readLong(extra, at + 4 + 8 * i))
  return []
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
  const trailer = Buffer.from(new Uint32Array([entry.checksum, size]).buffer)
  if (method === STORED) {
    if (!gzipSync(packed, { level: 0 }).subarray(-8).equals(trailer)) throw damaged
    return packed
  }
  try {
    // Dressed as gzip, the entry has its checksum tested by zlib as it unpacks.
    const chunkSize = Math.min(size + 64, LARGEST_CHUNK_BYTES)
    return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { chunkSize, maxOutputLength: size + 1 })
  } catch {
    throw damaged
  }
}
