import type { Field, Notice, TextEncoding, Value } from '../../../shared/geo/dataset'
import { UserError } from '../../../shared/user-error'
import { chooseEncoding, MOST_TEXTS } from '../encoding/choose-encoding'
import { decodeCell } from '../encoding/decode'
import { countLost, lostCharacters } from '../encoding/decode-text-file'
import { uniqueNames } from '../field-names'
import { counted, type ReadOptions, ROWS_PER_REPORT } from '../file-layer'
import type { InputFile } from '../input-file'
import { checkTable } from '../limits'
import { cellTypeOf, TEXT, textEnd } from './table-cells'
import { type Column, readTableHeader } from './table-header'

const DELETED = 0x2a
/** A row that is not deleted starts with a space or, from some programs, a zero. */
const LIVE_MARKS = [0x20, 0]

export interface Table {
  /** Deleted rows included. */
  rowCount: number
  /** The rows that are not deleted, which are those that the fields hold. */
  liveRows: number[]
  fields: Field[]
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
    const cell = cellTypeOf(column)
    return cell ? [{ ...column, cell, values: new Array<Value | undefined>(liveRows.length) }] : []
  })
  liveRows.forEach((row, index) => {
    const start = firstRow + row * rowLength
    for (const { cell, offset, width, values } of columns)
      values[index] = cell.read(dbf, start + offset, start + offset + width)
    if (index % ROWS_PER_REPORT === 0) options.onProgress(index / liveRows.length)
  })

  const textColumns = columns.filter(({ cell }) => cell === TEXT)
  const bytesOf = ({ offset, width }: Column, index: number): Buffer => {
    const start = firstRow + liveRows[index] * rowLength + offset
    return dbf.subarray(start, textEnd(dbf, start, start + width))
  }
  const eachWaiting = (visit: (column: (typeof columns)[number], index: number) => void): void => {
    for (const column of textColumns)
      for (let index = 0; index < liveRows.length; index++) if (column.values[index] === undefined) visit(column, index)
  }

  let waiting = 0
  eachWaiting(() => waiting++)
  const step = Math.ceil(waiting / MOST_TEXTS)
  const texts: Buffer[] = []
  eachWaiting((column, index) => waiting-- % step === 0 && texts.push(bytesOf(column, index)))
  for (const { name } of header.columns) if (name.some((byte) => byte > 0x7f)) texts.push(name)
  const clues = { chosen: options.encoding, cpg, languageByte: header.languageByte }
  const { name: encoding, notices, ...choice } = chooseEncoding(label, texts, clues)
  if (/^utf-?(16|32)/.test(encoding))
    throw new UserError(
      `${label} is said to be in ${encoding}, which a dBASE table cannot hold; choose another encoding (--encoding), or export it as UTF-8.`,
    )

  let lost = 0
  eachWaiting((column, index) => {
    const bytes = bytesOf(column, index)
    let text = decodeCell(bytes, encoding)
    // A text too long for its field is cut at a byte, which may be in the middle of a character.
    if (bytes.length === column.width && bytes.length > 4) text = text.replace(/(?<=[^\ufffd])\ufffd$/, '')
    lost += countLost(text)
    column.values[index] = text || null
  })
  notices.push(...lostCharacters(label, encoding, lost))

  if (rowCount < header.rowCount)
    notices.push({
      topic: 'damage',
      message: `${label} is cut off, and only ${rowCount.toLocaleString('en')} of its ${counted(header.rowCount, 'row')} could be read; copy or download it again.`,
    })
  const unmarked = liveRows.filter((row) => !LIVE_MARKS.includes(dbf[firstRow + row * rowLength]))
  const spare = header.columns.reduce((left, { width }) => left - width, rowLength - 1)
  if (unmarked.length > 0 || spare > 1)
    notices.push({
      topic: 'damage',
      message: `${label} has rows that do not fit its header, from row ${(unmarked[0] ?? 0) + 1} on, so values may be in the wrong fields; check them, or export the layer again.`,
    })
  const skipped = header.columns.filter((column) => !cellTypeOf(column) && column.type !== '0')
  if (skipped.length > 0)
    notices.push({
      topic: 'content',
      message: `${label} has memo or binary fields, which are left out (${skipped.map(({ name }) => decodeCell(name, encoding)).join(', ')}); export them as text if you need them.`,
    })
  const names = uniqueNames(columns.map(({ name }) => decodeCell(name, encoding)))
  const fields = columns.map(({ cell, values }, i) => ({ name: names[i], type: cell.type, values: values as Value[] }))
  return { rowCount, liveRows, fields, encoding: choice.encoding, notices }
}
