import Papa from 'papaparse'
import { UserError } from '../../../shared/user-error'
import { type CoordinateColumns, coordinateColumns } from './coordinate-columns'
import { parseDegrees, parsePair } from './parse-position'

const DELIMITERS = [',', ';', '\t', '|']
/** How far down titles and notes may push the header, and how many rows below it are tried. */
const ROWS_SEARCHED = 200
const HEAD_LENGTH = 1 << 20

export interface Header {
  delimiter: string
  /** How many rows lie above it. */
  row: number
  headings: string[]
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
      coordinateColumns(rows[row] ?? []).map((coordinates) => ({
        header: { delimiter, row, headings: rows[row], coordinates },
        proof: rows.slice(row + 1).filter((cells) => holdsPosition(cells, coordinates)).length,
        isFollowed: followsAtOnce(rows, row, coordinates),
      })),
    )
    const most = Math.max(...headers.map(({ proof }) => proof))
    const proven = headers.find(({ proof, isFollowed }) => proof > most / 2 && isFollowed)
    if (proven) return proven.header
    unproven ??= headers.find(({ header }) => 'x' in header.coordinates)?.header
  }
  if (unproven) return unproven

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

/** Without padding, and without the ="…" that keeps a spreadsheet from changing a value. */
export function cleanCell(cell: string): string {
  const text = (cell.includes('\0') ? cell.replaceAll('\0', '') : cell).trim()
  if (text.charCodeAt(text.length - 1) !== 0x22) return text
  // The parser sees no quoting after a space, as in `a, "b"`.
  const quoted = cell[0] === ' ' ? /^"(.*)"$/s.exec(text) : /^="(.*)"$/s.exec(text)
  return quoted ? quoted[1].replaceAll('""', '"') : text
}

const filled = (row: string[]): number => row.filter(Boolean).length

function holdsPosition(cells: string[], columns: CoordinateColumns): boolean {
  if ('x' in columns) return [columns.x, columns.y].every((column) => !Number.isNaN(parseDegrees(cells[column] ?? '')))
  const cell = cells[columns.column] ?? ''
  return columns.kind === 'wkt'
    ? /^(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON)\b/i.test(cell)
    : !parsePair(cell).some(Number.isNaN)
}

/** A title such as "Latitude, longitude" is no header: the real one comes before any position does. */
function followsAtOnce(rows: string[][], row: number, columns: CoordinateColumns): boolean {
  const next = rows
    .slice(row + 1, row + 6)
    .find((cells) => holdsPosition(cells, columns) || coordinateColumns(cells).length > 0)
  return !next || holdsPosition(next, columns) || next.join() === rows[row].join()
}
