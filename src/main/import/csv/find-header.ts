import Papa from 'papaparse'
import { UserError } from '../../../shared/user-error'
import { checkTable } from '../limits'
import { type CoordinateColumns, coordinateColumns } from './coordinate-columns'
import { readHeading } from './headings'
import { parseAngle, parsePair } from './parse-degrees'
import { looksLikeShape } from './parse-shape'

const DELIMITERS = [',', ';', '\t', '|']
/** How far down titles and notes may push the header, and how many rows below it are tried. */
const ROWS_SEARCHED = 200
const ROWS_TRIED_BY_CONTENT = 20
const HEAD_LENGTH = 1 << 20

export interface Header {
  delimiter: string
  /** How many rows lie above it. */
  row: number
  headings: string[]
  /** The row below the headings, when it gives their units. */
  units?: string[]
  coordinates: CoordinateColumns
}

/** The first row whose headings name coordinates that the rows below bear out, under any usual delimiter. */
export function findHeader(text: string, label: string): Header {
  const head = text.slice(0, HEAD_LENGTH)
  const tables = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(head, {
      delimiter,
      newline: '\n',
      preview: 2 * ROWS_SEARCHED,
      fastMode: false,
    })
    return { delimiter, rows: data.map((row) => row.map(cleanCell)) }
  })
  let unproven: Header | undefined
  for (let row = 0; row < ROWS_SEARCHED; row++) {
    const headers = tables.flatMap(({ delimiter, rows }) =>
      coordinateColumns(isUndivided(rows[row]) ? [] : (rows[row] ?? [])).map((coordinates) => ({
        header: { delimiter, row, headings: rows[row], units: unitsIn(rows[row + 1], coordinates), coordinates },
        proof: rows.slice(row + 1).filter((cells) => holdsPosition(cells, coordinates)).length,
        isFollowed: followsAtOnce(rows, row, coordinates),
      })),
    )
    for (const { header } of headers) checkTable(label, 0, header.headings.length)
    const most = Math.max(...headers.map(({ proof }) => proof))
    const proven = headers.find(({ proof, isFollowed }) => proof > most / 2 && isFollowed)
    if (proven) return proven.header
    unproven ??= headers.find(({ header }) => 'x' in header.coordinates)?.header
  }
  const fallback = headerByContent(tables) ?? unproven
  if (fallback) return fallback

  const rows = tables.flatMap(({ rows }) => rows.slice(0, 10))
  const widest = rows.reduce((widest, row) => (filled(row) > filled(widest) ? row : widest), [])
  if (filled(widest) === 0) throw new UserError(`${label} is empty; export it again with its rows.`)
  const shown = widest
    .filter(Boolean)
    .slice(0, 6)
    .map((heading) => heading.slice(0, 20))
  throw new UserError(
    `${label} has no coordinate columns among its headings (${shown.join(', ')}); head them "longitude" and "latitude", or "x" and "y".`,
  )
}

/** The row above the first shape or pair of degrees, for a column whose heading says nothing of what it holds. */
function headerByContent(tables: { delimiter: string; rows: string[][] }[]): Header | undefined {
  const found = tables.flatMap(({ delimiter, rows }): Header[] => {
    const filledRows = [...rows.keys()].filter((row) => filled(rows[row]) > 0).slice(0, ROWS_TRIED_BY_CONTENT)
    for (const [i, row] of filledRows.entries()) {
      const shapes = rows[row].findIndex(looksLikeShape)
      const column = shapes >= 0 ? shapes : rows[row].findIndex((cell) => isPrecisePair(cell, delimiter))
      if (column < 0) continue
      const headings = rows[filledRows[i - 1]]
      if (!headings?.[column]) break
      return [
        { delimiter, row: filledRows[i - 1], headings, coordinates: { kind: shapes >= 0 ? 'shape' : 'pair', column } },
      ]
    }
    return []
  })
  return found.sort((a, b) => b.headings.length - a.headings.length)[0]
}

/** Under the wrong delimiter, a whole row of two numbers would pass for a pair. */
function isPrecisePair(cell: string, delimiter: string): boolean {
  const pair = /[.,]\d{3}.*[.,]\d{3}|°.*°/s.test(cell.slice(0, 200)) ? parsePair(cell) : null
  if (!pair || (delimiter !== ',' && /^[^\s,]+,[^\s,]+$|[;\t]/.test(cell))) return false
  return pair.angles.every(({ degrees }) => Math.abs(degrees) <= 180)
}

/** Without padding, and without the ="…" that keeps a spreadsheet from changing a value. */
export function cleanCell(cell: string): string {
  const text = (cell.includes('\0') ? cell.replaceAll('\0', '') : cell).trim()
  if (text.charCodeAt(text.length - 1) !== 0x22) return text
  // The parser sees no quoting after a space, as in `a, "b"`.
  const quoted = cell[0] === ' ' ? /^"(.*)"$/s.exec(text) : /^="(.*)"$/s.exec(text)
  return quoted ? quoted[1].replaceAll('""', '"') : text
}

/** Under the wrong delimiter, "lat;lon" is one heading, which would pass for that of a pair. */
const isUndivided = (row: string[] | undefined): boolean => row?.length === 1 && /[;\t|]/.test(row[0])

const filled = (row: string[]): number => row.filter(Boolean).length

function holdsPosition(cells: string[], columns: CoordinateColumns): boolean {
  if ('x' in columns) return [columns.x, columns.y].every((column) => parseAngle(cells[column] ?? ''))
  const cell = cells[columns.column] ?? ''
  if (columns.kind === 'shape') return looksLikeShape(cell)
  // Under a heading such as "position", "3 4" and "1,5" are something else.
  return parsePair(cell) !== null && (columns.order !== undefined || !/^\d{1,3}[,; ]+\d{1,3}$/.test(cell))
}

/** The row itself, if its coordinate cells hold units, such as "degrees_west" or "°N". */
function unitsIn(row: string[] | undefined, columns: CoordinateColumns): string[] | undefined {
  const isUnit = (column: number): boolean => {
    const { words, axis, unit, subject } = readHeading(row?.[column] ?? '')
    return words.length > 0 && (!axis || (unit === 'degrees' && /^[xy]$/.test(axis))) && subject.length === 0
  }
  return 'x' in columns && isUnit(columns.x) && isUnit(columns.y) && !row!.some((cell) => /^[-+]?\d/.test(cell))
    ? row
    : undefined
}

/** A title such as "Latitude, longitude" is no header: the real one comes before any position does. */
function followsAtOnce(rows: string[][], row: number, columns: CoordinateColumns): boolean {
  const next = rows
    .slice(row + (unitsIn(rows[row + 1], columns) ? 2 : 1), row + 6)
    .find((cells) => holdsPosition(cells, columns) || coordinateColumns(cells).length > 0)
  return !next || holdsPosition(next, columns) || next.join() === rows[row].join()
}
