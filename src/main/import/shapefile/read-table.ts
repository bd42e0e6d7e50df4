import type { Field, Notice, TextEncoding, Value } from '../../../shared/data/dataset'
import { counted, grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { chooseEncoding, MOST_TEXTS } from '../encoding/choose-encoding'
import { decodeCell } from '../encoding/decode'
import { countLost, lostCharacters } from '../encoding/decode-text-file'
import { uniqueNames } from '../field-names'
import { type ReadOptions, ROWS_PER_REPORT } from '../file-layer'
import type { InputFile } from '../input-file'
import { checkTable } from '../limits'
import { cellTypeOf, highByteFinder, TEXT, textEnd } from './table-cells'
import { type Column, readTableHeader } from './table-header'

const DELETED = 0x2a
/** A row that is not deleted starts with a space or, from some programs, a zero. */
const LIVE_MARKS = [0x20, 0]

export interface Table {
  /** Deleted rows included. */
  rowCount: number
  /** The rows that are not deleted. */
  liveRows: number[]
  columnCount: number
  /**
   * The first `rows` of the live rows, and then empty ones up to `length`.
   * A map uses few of a table's fields, so the values of each are read when they are first asked for.
   */
  fields(rows: number, length: number): Field[]
  encoding?: TextEncoding
  notices: Notice[]
}

export function readTable(file: InputFile, cpg: string | undefined, options: ReadOptions): Table {
  const { label } = file
  const dbf = file.read()
  const header = readTableHeader(dbf, label)
  const { firstRow, rowLength } = header
  const rowCount = Math.min(header.rowCount, Math.floor((dbf.length - firstRow) / rowLength))
  checkTable(label, rowCount, header.columns.length)
  const liveRows: number[] = []
  for (let row = 0; row < rowCount; row++) if (dbf[firstRow + row * rowLength] !== DELETED) liveRows.push(row)

  const columns = header.columns.flatMap((column) => {
    const cell = cellTypeOf(column, header.isDbase7)
    return cell ? [{ ...column, cell }] : []
  })
  const startOf = (index: number): number => firstRow + liveRows[index] * rowLength
  const bytesOf = ({ offset, width }: Column, index: number): Buffer => {
    const start = startOf(index) + offset
    return dbf.subarray(start, textEnd(dbf, start, start + width))
  }

  const textColumns = columns.filter(({ cell }) => cell === TEXT)
  const waiting = cellsBeyondAscii(dbf, liveRows.length, startOf, textColumns, options)
  const eachWaiting = (visit: (column: Column, index: number) => void): void =>
    textColumns.forEach((column, i) => waiting[i].forEach((index) => visit(column, index)))
  let left = waiting.reduce((count, { length }) => count + length, 0)
  const step = Math.ceil(left / MOST_TEXTS)
  const texts: Buffer[] = []
  eachWaiting((column, index) => left-- % step === 0 && texts.push(bytesOf(column, index)))
  for (const { name } of header.columns) if (name.some((byte) => byte > 0x7f)) texts.push(name)
  const clues = { chosen: options.encoding, cpg, languageByte: header.languageByte }
  const { name: encoding, notices, ...choice } = chooseEncoding(label, texts, clues)
  if (/^utf-?(16|32)/.test(encoding))
    throw new UserError(
      `${label} is said to be in ${encoding}, which a dBASE table cannot hold; choose another encoding (--encoding), or export it as UTF-8.`,
    )

  let lost = 0
  const decoded = new Map<Column, Value[]>(textColumns.map((column) => [column, []]))
  eachWaiting((column, index) => {
    const bytes = bytesOf(column, index)
    let text = decodeCell(bytes, encoding)
    // A text too long for its field is cut at a byte, which may be in the middle of a character.
    if (bytes.length === column.width && bytes.length > 4) text = text.replace(/(?<=[^\ufffd])\ufffd$/, '')
    lost += countLost(text)
    decoded.get(column)!.push(text || null)
  })
  notices.push(...lostCharacters(label, encoding, lost))

  if (rowCount < header.rowCount)
    notices.push({
      topic: 'damage',
      message: `${label} is cut off, and only ${grouped(rowCount)} of its ${counted(header.rowCount, 'row')} could be read; copy or download it again.`,
    })
  const unmarked = liveRows.filter((row) => !LIVE_MARKS.includes(dbf[firstRow + row * rowLength]))
  const spare = header.columns.reduce((left, { width }) => left - width, rowLength - 1)
  if (unmarked.length > 0 || spare > 1)
    notices.push({
      topic: 'damage',
      message: `${label} has rows that do not fit its header, from row ${(unmarked[0] ?? 0) + 1} on, so values may be in the wrong fields; check them, or export the layer again.`,
    })
  const skipped = header.columns.filter((column) => !cellTypeOf(column, header.isDbase7) && column.type !== '0')
  if (skipped.length > 0)
    notices.push({
      topic: 'content',
      message: `${label} has memo or binary fields, which are left out (${skipped.map(({ name }) => decodeCell(name, encoding)).join(', ')}); export them as text if you need them.`,
    })
  const names = uniqueNames(columns.map(({ name }) => decodeCell(name, encoding)))
  const valuesOf = (column: (typeof columns)[number], rows: number, length: number): Value[] => {
    const { cell, offset, width } = column
    const texts = decoded.get(column)
    const values = new Array<Value>(length)
    for (let index = 0, next = 0; index < rows; index++) {
      const start = firstRow + liveRows[index] * rowLength + offset
      const value = cell.read(dbf, start, start + width)
      values[index] = value === undefined ? texts![next++] : value
    }
    return values.fill(null, rows)
  }
  const fields = (rows: number, length: number): Field[] =>
    columns.map((column, i) => {
      let values: Value[] | undefined
      return {
        name: names[i],
        type: column.cell.type,
        get values() {
          return (values ??= valuesOf(column, rows, length))
        },
      }
    })
  return { rowCount, liveRows, columnCount: columns.length, fields, encoding: choice.encoding, notices }
}

/** For each column, the rows whose text has to wait until the encoding is known. */
function cellsBeyondAscii(
  dbf: Buffer,
  rows: number,
  startOf: (row: number) => number,
  columns: Column[],
  { onProgress }: ReadOptions,
): number[][] {
  const found = columns.map((): number[] => [])
  const nextHighByte = highByteFinder(dbf)
  let high = -1
  for (let row = 0; row < rows; row++) {
    if (row % ROWS_PER_REPORT === 0) onProgress(row / rows)
    const rowStart = startOf(row)
    for (let i = 0; i < columns.length; i++) {
      const start = rowStart + columns[i].offset
      const end = start + columns[i].width
      if (high < start) high = nextHighByte(start)
      if (high < end && TEXT.read(dbf, start, end) === undefined) found[i].push(row)
    }
  }
  return found
}
