import type { Field, Value } from '../../../shared/data/dataset'
import { parseNumber } from '../../../shared/data/numbers-in-text'
import type { Column } from './table-header'

const [SPACE, MINUS, POINT, ZERO] = Buffer.from(' -.0')
const HIGH_BITS = 0x80808080 | 0

interface CellType {
  type: Field['type']
  /** Undefined for text that has to wait until the encoding is known. */
  read(dbf: Buffer, start: number, end: number): Value | undefined
}

export const TEXT: CellType = { type: 'text', read: readAscii }
const NUMBER: CellType = { type: 'number', read: readNumber }
const CELL_TYPES: Record<string, CellType | undefined> = {
  C: TEXT,
  N: NUMBER,
  F: NUMBER,
  L: { type: 'boolean', read: readBoolean },
  D: { type: 'date', read: readDate },
}
/** FoxPro's binary numbers, by letter and width. */
const FOXPRO_TYPES: Record<string, CellType | undefined> = {
  I4: { type: 'number', read: (dbf, start) => dbf.readInt32LE(start) },
  B8: { type: 'number', read: (dbf, start) => finite(dbf.readDoubleLE(start)) },
  Y8: { type: 'number', read: (dbf, start) => Number(dbf.readBigInt64LE(start)) / 1e4 },
}
/** dBASE 7's integers, counters and doubles. */
const DBASE_7_TYPES: Record<string, CellType | undefined> = {
  I4: { type: 'number', read: readSortableInteger },
  '+4': { type: 'number', read: readSortableInteger },
  O8: { type: 'number', read: readSortableDouble },
}

/** Undefined for memos and other fields that cannot be read. */
export function cellTypeOf({ type, width }: Column, isDbase7 = false): CellType | undefined {
  return width === 0 ? undefined : (CELL_TYPES[type] ?? (isDbase7 ? DBASE_7_TYPES : FOXPRO_TYPES)[type + width])
}

/** Cells are padded with spaces; some programs end them with a zero, and leave rubbish after it. */
export function textEnd(dbf: Buffer, start: number, end: number): number {
  let last = start
  for (let at = start; at < end; at++) {
    const byte = dbf[at]
    if (byte === SPACE) continue
    if (byte === 0) break
    last = at + 1
  }
  return last
}

/** Finds the first byte beyond ASCII from a position on, or the end. Tables are mostly padding, so it goes four at a time. */
export function highByteFinder(bytes: Buffer): (from: number) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  return (from) => {
    const { length } = bytes
    let at = from
    while (at + 4 <= length && (view.getInt32(at, true) & HIGH_BITS) === 0) at += 4
    while (at < length && bytes[at] < 0x80) at++
    return at
  }
}

function readAscii(dbf: Buffer, start: number, end: number): string | null | undefined {
  end = textEnd(dbf, start, end)
  while (start < end && dbf[start] === SPACE) start++
  for (let at = start; at < end; at++) if (dbf[at] > 0x7f) return undefined
  return start < end ? dbf.toString('latin1', start, end) : null
}

const finite = (number: number): number | null => (Number.isFinite(number) ? number : null)

/** Tables are mostly plain decimals, which are read without making a string. One division rounds them rightly. */
function readNumber(dbf: Buffer, start: number, end: number): number | null {
  let at = start
  while (at < end && dbf[at] === SPACE) at++
  const sign = dbf[at] === MINUS ? -1 : 1
  if (sign < 0) at++
  const first = at
  let digits = 0
  let divisor = 1
  let pending = 0
  for (; at < end; at++) {
    const digit = dbf[at] - ZERO
    if (digit < 0 || digit > 9) {
      if (dbf[at] !== POINT || pending > 0 || at === first) break
      pending = 1
    } else if (pending === 0) digits = 10 * digits + digit
    else {
      // Zeros count only once another digit follows them.
      pending *= 10
      if (digit === 0) continue
      digits = digits * pending + digit
      divisor *= pending
      pending = 1
    }
  }
  const isExact = at === end && at > first && digits <= Number.MAX_SAFE_INTEGER && divisor <= 1e22
  return isExact ? (sign * digits) / divisor : readOddNumber(dbf, start, end)
}

function readOddNumber(dbf: Buffer, start: number, end: number): number | null {
  const text = readAscii(dbf, start, end)
  return text ? finite(parseNumber(text, text.includes(',') && !text.includes('.') ? ',' : '.')) : null
}

/** dBASE 7 stores numbers so that their bytes sort: big-endian, with the top bit set unless negative. Zeros mean none. */
function readSortableInteger(dbf: Buffer, start: number): number | null {
  const stored = dbf.readUInt32BE(start)
  return stored === 0 ? null : stored - 2 ** 31
}

/** A negative double has all its bits inverted. */
function readSortableDouble(dbf: Buffer, start: number, end: number): number | null {
  if (dbf[start] >= 0x80) return finite(-dbf.readDoubleBE(start))
  return finite(Buffer.from(dbf.subarray(start, end).map((byte) => ~byte)).readDoubleBE())
}

function readBoolean(dbf: Buffer, start: number, end: number): boolean | null {
  const letter = readAscii(dbf, start, end)?.[0] ?? '?'
  return 'TtYy1'.includes(letter) ? true : 'FfNn0'.includes(letter) ? false : null
}

function readDate(dbf: Buffer, start: number, end: number): string | null {
  const text = readAscii(dbf, start, end)
  if (!text || /^[0\s]*$/.test(text)) return null
  return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
}
