import { UserError } from '../../../shared/user-error'
import { checkBytes, LIMITS } from '../limits'

const MAGIC = 'SQLite format 3\0'
const LOG_MAGIC = 0x377f0682
const LOG_HEADER_BYTES = 32
const FRAME_HEADER_BYTES = 24

export interface DatabaseImage {
  bytes: Buffer
  /** How much of the file is there, from 0 to 1. */
  share: number
}

/**
 * An SQLite file made fit to open in memory. While QGIS has a GeoPackage open, the newest edits are only in the
 * write-ahead log beside it, so those are applied. A cut-off file is opened as far as it goes.
 */
export function databaseImage(file: Buffer, log: Buffer | undefined, label: string): DatabaseImage {
  if (file.length < 100 || file.toString('latin1', 0, 16) !== MAGIC)
    throw new UserError(`${label} is not a GeoPackage, whatever its name says; export the layer again as one.`)
  const pageSize = file.readUInt16BE(16) === 1 ? 65536 : file.readUInt16BE(16)
  const bytes = log ? applyLog(file, log, pageSize, label) : file
  const pages = Math.floor(bytes.length / pageSize)
  const claimed = bytes.readUInt32BE(28)
  if (pages < claimed) bytes.writeUInt32BE(pages, 28)
  // No log any more.
  bytes.fill(1, 18, 20)
  return { bytes, share: pages < claimed ? pages / claimed : 1 }
}

function applyLog(file: Buffer, log: Buffer, pageSize: number, label: string): Buffer {
  if (log.length < LOG_HEADER_BYTES || log.readUInt32BE(0) >>> 1 !== LOG_MAGIC >>> 1) return file
  if (log.readUInt32BE(8) !== pageSize || pageSize % 512 !== 0) return file
  const word = (at: number): number => (log[3] & 1 ? log.readUInt32BE(at) : log.readUInt32LE(at))
  let [first, second] = [0, 0]
  const addToChecksum = (start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + word(at) + second) >>> 0
      second = (second + word(at + 4) + first) >>> 0
    }
  }
  addToChecksum(0, 24)

  // Frames count up to the last sound one that ends a transaction, which also gives the database's size.
  const frameBytes = FRAME_HEADER_BYTES + pageSize
  let [end, pages] = [0, 0]
  for (let at = LOG_HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    addToChecksum(at, 8)
    addToChecksum(at + FRAME_HEADER_BYTES, pageSize)
    const isCurrent = log.compare(log, 16, 24, at + 8, at + 16) === 0
    if (!isCurrent || first !== log.readUInt32BE(at + 16) || second !== log.readUInt32BE(at + 20)) break
    if (log.readUInt32BE(at + 4) > 0) [end, pages] = [at + frameBytes, log.readUInt32BE(at + 4)]
  }
  if (pages === 0) return file
  checkBytes(label, pages * pageSize, LIMITS.fileBytes)
  const bytes = Buffer.concat([file], Math.min(pages * pageSize, file.length + log.length))
  for (let at = LOG_HEADER_BYTES; at < end; at += frameBytes) {
    const start = (log.readUInt32BE(at) - 1) * pageSize
    if (start >= 0 && start < bytes.length) log.copy(bytes, start, at + FRAME_HEADER_BYTES, at + frameBytes)
  }
  return bytes
}
