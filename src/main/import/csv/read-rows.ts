import Papa from 'papaparse'
import { counted } from '../../../shared/text/phrases'
import { ColumnCollector } from '../column-collector'
import { type ReadOptions, ROWS_PER_REPORT } from '../file-layer'
import { checkTable, fitsTable } from '../limits'
import { cleanCell, type Header } from './find-header'

export interface Rows {
  /** Each with its unit, where a second row gives one. */
  headings: string[]
  columns: ColumnCollector<string>[]
  /** Each row's number, as a spreadsheet shows it. */
  numbers: number[]
  /** Rows with more cells than the header, whose values may have slid into the wrong columns. */
  overlong: Set<number>
  /** What is wrong with the file as a whole, if anything. */
  fault?: string
}

/** The cells of one column, one for each row. */
export const cellsOf = ({ columns, numbers }: Rows, column: number): string[] => columns[column].all(numbers.length)

/** The rows below the header, without empty ones and repeats of the header. */
export function readRows(text: string, header: Header, label: string, options: ReadOptions): Rows {
  const headings = header.headings.map((heading, i) => `${heading} ${header.units?.[i] ?? ''}`.trim())
  // With so many lines the table may be over a limit, so its rows are counted before any is kept.
  if (!fitsTable(countLines(text), headings.length)) {
    let count = 0
    eachRow(text, header, (cells) => cells && checkTable(label, ++count, headings.length))
  }

  const rows: Rows = {
    headings,
    columns: headings.map(() => new ColumnCollector<string>('')),
    numbers: [],
    overlong: new Set(),
  }
  let lastWidth = headings.length
  let lastNumber = 0
  eachRow(text, header, (cells, number, { errors, meta }) => {
    const row = rows.numbers.length
    lastNumber = number
    if (errors.length > 0)
      rows.fault ??= `has a quotation mark out of place in row ${number}, so rows after it may be missing (${counted(row, 'row')} came before); mend that cell`
    if (!cells) return
    if (cells.findLastIndex(Boolean) >= headings.length) rows.overlong.add(row)
    lastWidth = cells.length
    for (let i = 0; i < cells.length && i < headings.length; i++) rows.columns[i].put(row, cells[i])
    rows.numbers.push(number)
    if (number % ROWS_PER_REPORT === 0) options.onProgress(meta.cursor / text.length)
  })
  if (lastWidth < headings.length && !text.endsWith('\n'))
    rows.fault ??= `ends in the middle of row ${lastNumber}, so it may be cut off after ${counted(rows.numbers.length - 1, 'whole row')}; check its end`
  return rows
}

/** The cells are null for a row that holds no data. */
function eachRow(
  text: string,
  { delimiter, row: headerRow, headings, units }: Header,
  visit: (cells: string[] | null, number: number, parsed: Papa.ParseStepResult<string[]>) => void,
): void {
  let number = 0
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step(parsed) {
      if (number++ <= headerRow + (units ? 1 : 0)) return
      const cells = parsed.data.map(cleanCell)
      // DOS ends a file with Ctrl-Z.
      const isEmpty = cells.every((cell) => cell === '' || cell === '\x1a')
      visit(isEmpty || headings.every((heading, i) => heading === cells[i]) ? null : cells, number, parsed)
    },
  })
}

function countLines(text: string): number {
  let count = 1
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}
