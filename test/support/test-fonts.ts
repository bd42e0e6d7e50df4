import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeFontFile } from '../../src/main/fonts/font-file'
import { withFontTables } from '../../src/main/fonts/font-tables'
import { resourcePath } from '../../src/main/installation'
import { scratchFolder } from './scratch-folder'

export const NO_SUBSETTING = 0x0100
export const BUNDLED_FONT = join(resourcePath('fonts'), 'SourceSans3-Regular.ttf')

const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]))

function tablesOf(path: string): Map<string, Buffer> {
  return withFontTables(path, ([tables]) => new Map([...tables].map(([tag, read]) => [tag, read()])))!
}

function saved(name: string, bytes: Buffer): string {
  const path = join(scratchFolder(), name)
  writeFileSync(path, bytes)
  return path
}

/** A copy of a font with these bits of `fsType`. */
export function fontWithLicence(path: string, licence: number): string {
  const tables = tablesOf(path)
  tables.get('OS/2')!.writeUInt16BE(licence, 8)
  return saved('licensed.otf', writeFontFile(tables))
}

/** A collection whose only face is this font. */
export function collectionOf(path: string): string {
  const head = Buffer.concat([Buffer.from('ttcf'), words(1, 0, 0, 1, 0, 16)])
  const font = readFileSync(path)
  for (let table = 0; table < font.readUInt16BE(4); table++) {
    font.writeUInt32BE(font.readUInt32BE(20 + 16 * table) + head.length, 20 + 16 * table)
  }
  return saved('collection.ttc', Buffer.concat([head, font]))
}

/**
 * A CFF font of blocks, 1,000 units to the em. Its "e" is 500 high. Its "é" is composed by `seac`, with an accent that
 * has a curve and reaches from 600 to 800. Its "è" is composed in a subroutine, with an accent from 700 to 900.
 */
export function fontWithComposedAccents(): string {
  const numbers = (...values: number[]) => values.flatMap((value) => [28, ...words(value)])
  const [line, curve, end, move, callGlobal] = [5, 8, 14, 21, 29]
  const block = (height: number) => [...numbers(600, 100, 0), move, ...numbers(400, 0, 0, height, -400, 0), line]
  const bulge = [...numbers(-50, -50, 0, -100, 50, -50), curve]
  // The codes of Adobe's standard encoding, and the standard strings that name the glyphs.
  const code = { e: 101, acute: 194 }
  const names = { e: 70, acute: 125, eacute: 207, egrave: 210 }
  const charstrings = [
    [...numbers(600), end],
    [...block(500), end],
    [...block(200), ...bulge, end],
    [...numbers(600, 0, 600, code.e, code.acute), end],
    [...numbers(600, -107), callGlobal],
  ]
  const subroutine = [...numbers(0, 700, code.e, code.acute), end]

  const index = (...items: number[][]) => {
    let offset = 1
    const offsets = words(1, ...items.map((item) => (offset += item.length)))
    return [...words(items.length), ...(items.length ? [2, ...offsets, ...items.flat()] : [])]
  }
  const charset = [0, ...words(...Object.values(names))]
  const privateDict = [...numbers(0), 21]
  const front = (start: number) => {
    const [atPrivate, atCharstrings] = [start + charset.length, start + charset.length + privateDict.length]
    const top = [...numbers(start), 15, ...numbers(atCharstrings), 17, ...numbers(privateDict.length, atPrivate), 18]
    return [1, 0, 4, 2, ...index([...Buffer.from('Blocks')]), ...index(top), ...index(), ...index(subroutine)]
  }
  const cff = [...front(front(0).length), ...charset, ...privateDict, ...index(...charstrings)]

  const groups = [0x65, 1, 0xe8, 4, 0xe9, 3].flatMap((value, i) => (i % 2 ? [0, value] : [0, value, 0, value]))
  const name = Buffer.from('Blocks', 'utf16le').swap16()
  const tables = new Map([...tablesOf(BUNDLED_FONT)].filter(([tag]) => ['head', 'hhea', 'OS/2'].includes(tag)))
  tables.get('hhea')!.writeUInt16BE(1, 34)
  tables
    .set('CFF ', Buffer.from(cff))
    .set('cmap', words(0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + 2 * groups.length, 0, 0, 0, 3, ...groups))
    .set('hmtx', words(600, 0, 100, 50, 50, 50))
    .set('maxp', words(0, 0x5000, charstrings.length))
    .set('name', Buffer.concat([words(0, 1, 18, 3, 1, 0x409, 1, name.length, 0), name]))
    .set('post', Buffer.concat([words(3), Buffer.alloc(30)]))
  return saved('blocks.otf', writeFontFile(tables))
}
