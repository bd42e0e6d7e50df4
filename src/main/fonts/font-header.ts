import { closeSync, fstatSync, openSync, readSync } from 'node:fs'

/** What is known of a face without loading it. */
export interface FaceHeader {
  path: string
  /** Which face of a collection. */
  index: number
  family: string
  postscriptName: string
  weight: number
  /** 1 to 9; 5 is neither condensed nor extended. */
  width: number
  italic: boolean
  embeddable: boolean
}

type Read = (offset: number, length: number) => Buffer

const NAME = { family: 1, postscript: 6, typographicFamily: 16 }
const PLATFORM = { macintosh: 1, windows: 3 }
const US_ENGLISH = 0x409
const OS2 = { weight: 4, width: 6, licence: 8, selection: 62 }
const LICENCE = { usage: 0x000f, restricted: 0x0002, bitmapOnly: 0x0200 }
const ITALIC_OR_OBLIQUE = 0x0201

/**
 * The faces with outlines in a TrueType or OpenType file or collection; none if it is something else.
 * Font libraries read the whole file, which for a system's worth of fonts is a gigabyte. This reads a few kilobytes.
 */
export function readFaceHeaders(path: string): FaceHeader[] {
  let file: number | undefined
  try {
    const opened = (file = openSync(path, 'r'))
    const { size } = fstatSync(opened)
    const read: Read = (offset, length) => {
      if (offset + length > size) throw new RangeError(`${length} bytes at ${offset}, in a file of ${size}`)
      const bytes = Buffer.alloc(length)
      readSync(opened, bytes, 0, length, offset)
      return bytes
    }
    return faceOffsets(read).flatMap((offset, index) => {
      const face = readFace(read, offset)
      return face ? [{ path, index, ...face }] : []
    })
  } catch {
    // One damaged file among the system's fonts must not hide the others.
    return []
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

function faceOffsets(read: Read): number[] {
  const head = read(0, 12)
  if (head.toString('latin1', 0, 4) !== 'ttcf') return [0]
  const offsets = read(12, 4 * head.readUInt32BE(8))
  return Array.from({ length: offsets.length / 4 }, (_, i) => offsets.readUInt32BE(4 * i))
}

function readFace(read: Read, offset: number): Omit<FaceHeader, 'path' | 'index'> | null {
  const directory = read(offset + 12, 16 * read(offset + 4, 2).readUInt16BE())
  const tables = new Map<string, () => Buffer>()
  for (let at = 0; at < directory.length; at += 16)
    tables.set(directory.toString('latin1', at, at + 4), () =>
      read(directory.readUInt32BE(at + 8), directory.readUInt32BE(at + 12)),
    )
  const nameTable = tables.get('name')
  if (!nameTable || !(tables.has('glyf') || tables.has('CFF '))) return null
  const names = readNames(nameTable())
  const family = names.get(NAME.typographicFamily) ?? names.get(NAME.family)
  if (!family) return null
  const os2 = tables.get('OS/2')?.()
  const licence = os2?.readUInt16BE(OS2.licence) ?? 0
  return {
    family,
    postscriptName: names.get(NAME.postscript) ?? family.replace(/\s/g, ''),
    weight: os2?.readUInt16BE(OS2.weight) ?? 400,
    width: os2?.readUInt16BE(OS2.width) ?? 5,
    italic: ((os2?.readUInt16BE(OS2.selection) ?? 0) & ITALIC_OR_OBLIQUE) !== 0,
    embeddable: (licence & LICENCE.usage) !== LICENCE.restricted && !(licence & LICENCE.bitmapOnly),
  }
}

/** By name id, in English where the font has it. */
function readNames(table: Buffer): Map<number, string> {
  const names = new Map<number, string>()
  const wanted = Object.values(NAME)
  for (let i = 0; i < table.readUInt16BE(2); i++) {
    const [platform, , language, id, length, start] = [0, 2, 4, 6, 8, 10].map((at) =>
      table.readUInt16BE(6 + 12 * i + at),
    )
    const english = platform === PLATFORM.windows && language === US_ENGLISH
    if (!wanted.includes(id) || (names.has(id) && !english)) continue
    const bytes = table.subarray(table.readUInt16BE(4) + start).subarray(0, length)
    names.set(
      id,
      platform === PLATFORM.macintosh ? bytes.toString('latin1') : Buffer.from(bytes).swap16().toString('utf16le'),
    )
  }
  return names
}
