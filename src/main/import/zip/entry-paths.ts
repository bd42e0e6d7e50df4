import { isUtf8 } from 'node:buffer'
import { chooseEncoding } from '../encoding/choose-encoding'
import { decodeCell } from '../encoding/decode'
import { rankEncodings } from '../encoding/rank-encodings'
import { MEMBER_SEPARATOR } from '../file-layer'

export interface EntryName {
  name: Buffer
  /** The name in UTF-8, where the zip gives it so. */
  utf8?: Buffer
}

/** The format prescribes the first. Windows writes its own DOS code page instead, and does not say which. */
const DOS_PAGES = /^(cp\d+|windows-874|gbk|big5|shift_jis|euc-kr)$/
/** How much less surprising than CP437 a reading must be to replace it, as a natural logarithm. */
const LEAD = { dosPage: 2, other: 6 }
const MOST_NAMES = 100

const isForeign = (name: Buffer): boolean => name.some((byte) => byte > 0x7f)
const pathOf = (name: Buffer, encoding: string): string => decodeCell(name, encoding).replaceAll('\\', '/')

/** The path of each entry of a zip. `member` is the layer that a project asks for, if any. */
export function entryPaths(entries: EntryName[], member?: string): string[] {
  // macOS and Linux write UTF-8 without saying so.
  const unmarked = entries.flatMap(({ name, utf8 }) => (utf8 ? [] : name))
  const encoding = unmarked.every((name) => isUtf8(name)) ? 'utf-8' : legacyEncoding(unmarked.filter(isForeign))
  const paths = entries.map(({ name, utf8 }) => (utf8 ? pathOf(utf8, 'utf-8') : pathOf(name, encoding)))
  const holdsMember = (path: string): boolean => `${member}${MEMBER_SEPARATOR}`.startsWith(path + MEMBER_SEPARATOR)
  if (member === undefined || paths.some(holdsMember)) return paths

  // Projects of version 0.1 name their members as read in one encoding, which was guessed like a table's.
  const guess = chooseEncoding('', entries.map(({ name }) => name).filter(isForeign), {}).name
  const earlier = entries.map(({ name }) => pathOf(name, guess))
  return earlier.some(holdsMember) ? earlier : paths
}

function legacyEncoding(names: Buffer[]): string {
  // The parts of a shapefile repeat one name, which is no further evidence.
  const steps = names.flatMap((name) =>
    name
      .toString('latin1')
      .replace(/\.\w+$/, '')
      .split('/'),
  )
  const distinct = [...new Set(steps)].map((step) => Buffer.from(step, 'latin1')).filter(isForeign)
  const ranked = rankEncodings(distinct.slice(0, MOST_NAMES)).map(({ name, surprise }) => ({
    name,
    surprise: surprise + (name === 'cp437' ? 0 : DOS_PAGES.test(name) ? LEAD.dosPage : LEAD.other),
  }))
  return ranked.reduce((best, each) => (each.surprise < best.surprise ? each : best)).name
}
