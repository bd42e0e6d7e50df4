import { closeSync, openSync, readSync, statSync } from 'node:fs'

/** One face's tables by tag. Each is read when it is asked for. */
export type Tables = Map<string, () => Buffer>

type Read = (offset: number, length: number) => Buffer

/**
 * Looks into each face of a TrueType or OpenType file or collection; null if it is something else, or damaged.
 * Font libraries read the whole file, which for a system's worth of fonts is a gigabyte. This reads a few kilobytes.
 */
export function withFontTables<Result>(path: string, use: (faces: Tables[]) => Result): Result | null {
  let file: number | undefined
  try {
    const status = statSync(path)
    // Opening a pipe or a device may never end.
    if (!status.isFile()) return null
    const { size } = status
    const opened = (file = openSync(path, 'r'))
    const read: Read = (offset, length) => {
      if (offset + length > size) throw new RangeError(`${length} bytes at ${offset}, in a file of ${size}`)
      const bytes = Buffer.alloc(length)
      readSync(opened, bytes, 0, length, offset)
      return bytes
    }
    return use(facesOfFile(read))
  } catch {
    // One damaged file among the system's fonts must not hide the others.
    return null
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

export function facesOfFile(read: Read): Tables[] {
  return faceOffsets(read).map((offset) => tablesAt(read, offset))
}

function faceOffsets(read: Read): number[] {
  const head = read(0, 12)
  if (head.toString('latin1', 0, 4) !== 'ttcf') return [0]
  const offsets = read(12, 4 * head.readUInt32BE(8))
  return Array.from({ length: offsets.length / 4 }, (_, i) => offsets.readUInt32BE(4 * i))
}

function tablesAt(read: Read, offset: number): Tables {
  const directory = read(offset + 12, 16 * read(offset + 4, 2).readUInt16BE())
  const tables: Tables = new Map()
  for (let at = 0; at < directory.length; at += 16)
    tables.set(directory.toString('latin1', at, at + 4), () =>
      read(directory.readUInt32BE(at + 8), directory.readUInt32BE(at + 12)),
    )
  return tables
}
