import { type Tables, withFontTables } from './font-tables'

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
  subsettable: boolean
}

const NAME = { family: 1, postscript: 6, typographicFamily: 16 }
const PLATFORM = { macintosh: 1, windows: 3 }
const US_ENGLISH = 0x409
const OS2 = { weight: 4, width: 6, licence: 8, selection: 62 }
const LICENCE = { usage: 0x000f, restricted: 0x0002, noSubsetting: 0x0100, bitmapOnly: 0x0200 }
const ITALIC_OR_OBLIQUE = 0x0201

/** The faces with outlines in a font file; none if it is something else. */
export function readFaceHeaders(path: string): FaceHeader[] {
  const headers = withFontTables(path, (faces) =>
    faces.flatMap((tables, index) => {
      const face = readFace(tables)
      return face ? [{ path, index, ...face }] : []
    }),
  )
  return headers ?? []
}

function readFace(tables: Tables): Omit<FaceHeader, 'path' | 'index'> | null {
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
    subsettable: !(licence & LICENCE.noSubsetting),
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
