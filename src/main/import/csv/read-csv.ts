import type { Geometry as Shape } from 'geojson'
import Papa from 'papaparse'
import type { Notice } from '../../../shared/data/dataset'
import { type DecimalMark, decimalMarkOf, parseNumber } from '../../../shared/data/numbers-in-text'
import { counted, grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { isCoordinate } from '../add-parts'
import { decodeNote } from '../encoding/decode'
import { decodeTextFile } from '../encoding/decode-text-file'
import { uniqueNames } from '../field-names'
import { type FileLayer, type ReadOptions, ROWS_PER_REPORT, stepOf } from '../file-layer'
import { type InputFile, stemOf } from '../input-file'
import { LayerCollector } from '../layer-collector'
import { checkTable } from '../limits'
import { cleanCell, findHeader, type Header } from './find-header'
import { parseDegrees, parsePair, parseWkt } from './parse-position'
import { typeColumn } from './type-columns'

interface Rows {
  /** The cells of each column. */
  columns: string[][]
  /** Each row's number, as a spreadsheet shows it. */
  numbers: number[]
  /** Rows with more cells than the header, whose values may have slid into the wrong columns. */
  overlong: Set<number>
  /** What is wrong with the file as a whole, if anything. */
  fault?: string
}

interface Positions {
  shapeOf(row: number): Shape | null
  declaredCrs: string | null
  mark: DecimalMark | null
  /** What was guessed. */
  doubt?: string
}

export function readCsv(file: InputFile, prj: InputFile | undefined, options: ReadOptions): FileLayer[] {
  const { label } = file
  const decoded = decodeTextFile(file, options.encoding)
  const text = decoded.text.replace(/\r+\n?/g, '\n')
  const header = findHeader(text, label)
  const rows = readRows(text, header, label, stepOf(options, 0, 0.7))
  const { shapeOf, declaredCrs, mark, doubt } = readPositions(header, rows.columns, label)

  const collector = new LayerCollector()
  const lost: number[] = []
  for (let row = 0; row < rows.numbers.length; row++) {
    const shape = rows.overlong.has(row) ? null : shapeOf(row)
    if (!shape) lost.push(row)
    collector.addFeature(shape)
  }
  const damage = [rows.fault, describeLost(lost, rows, header)].flatMap((fault): Notice[] =>
    fault ? [{ topic: 'damage', message: `${label} ${fault}.` }] : [],
  )
  const guesses: Notice[] = doubt ? [{ topic: 'content', message: `${label} ${doubt}.` }] : []

  const names = uniqueNames(header.headings)
  const { coordinates, delimiter } = header
  const fields = rows.columns.flatMap((cells, column) => {
    options.onProgress(0.7 + (0.3 * column) / names.length)
    const isShapes = coordinates.kind === 'wkt' && column === coordinates.column
    if (isShapes || (!header.headings[column] && !cells.some(Boolean))) return []
    return typeColumn(names[column], cells, mark ?? (delimiter === ';' ? ',' : '.'))
  })
  return collector.finish({
    name: stemOf(file),
    label,
    fields,
    encoding: decoded.encoding,
    declaredCrs: declaredCrs ?? (prj ? decodeNote(prj.read()) : null),
    notices: [...damage, ...guesses, ...decoded.notices],
    withoutShapes: damage.at(-1)?.message,
  })
}

function readRows(
  text: string,
  { delimiter, row: headerRow, headings }: Header,
  label: string,
  options: ReadOptions,
): Rows {
  const rows: Rows = { columns: headings.map(() => []), numbers: [], overlong: new Set() }
  let number = 0
  let lastWidth = headings.length
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors, meta }) {
      if (number++ <= headerRow) return
      if (errors.length > 0)
        rows.fault ??= `has a quotation mark out of place in row ${number}, so rows after it may be missing (${counted(rows.numbers.length, 'row')} came before); mend that cell`
      const cells = data.map(cleanCell)
      // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
      if (cells.every((cell) => /^\x1a?$/.test(cell)) || headings.every((heading, i) => heading === cells[i])) return
      if (cells.findLastIndex(Boolean) >= headings.length) rows.overlong.add(rows.numbers.length)
      rows.columns.forEach((column, i) => column.push(cells[i] ?? ''))
      lastWidth = cells.length
      checkTable(label, rows.numbers.push(number), headings.length)
      if (number % ROWS_PER_REPORT === 0) options.onProgress(meta.cursor / text.length)
    },
  })
  if (lastWidth < headings.length && !text.endsWith('\n'))
    rows.fault ??= `ends in the middle of row ${number}, so it may be cut off after ${counted(rows.numbers.length - 1, 'whole row')}; check its end`
  return rows
}

function readPositions({ coordinates, headings }: Header, columns: string[][], label: string): Positions {
  const point = (x: number, y: number): Shape | null =>
    isCoordinate(x) && isCoordinate(y) ? { type: 'Point', coordinates: [x, y] } : null
  const onEarth = (lon: number, lat: number): Shape | null => (fits(lon, lat) ? point(lon, lat) : null)
  if (!('x' in coordinates)) {
    const cells = columns[coordinates.column]
    if (coordinates.kind === 'wkt') {
      const srid = /^SRID=(\d+);/i.exec(cells.find(Boolean) ?? '')?.[1]
      return { shapeOf: (row) => parseWkt(cells[row]), declaredCrs: srid ? `EPSG:${srid}` : null, mark: '.' }
    }
    const shapeOf = (row: number): Shape | null => {
      const [first, second] = parsePair(cells[row])
      return coordinates.kind === 'lat-lon' ? onEarth(second, first) : onEarth(first, second)
    }
    return { shapeOf, declaredCrs: LON_LAT, mark: null }
  }

  const [xCells, yCells] = [columns[coordinates.x], columns[coordinates.y]]
  const [xs, ys] = [xCells.map(parseDegrees), yCells.map(parseDegrees)]
  const share = (test: (x: number, y: number) => boolean): number =>
    xs.filter((x, row) => test(x, ys[row])).length / xs.filter((x, row) => !Number.isNaN(x + ys[row])).length
  const proven = decimalMarkOf(xCells.concat(yCells))
  const marked = xCells.find((cell) => /[.,]/.test(cell))
  const mark = proven ?? (marked ? (marked.includes(',') ? ',' : '.') : null)
  if (coordinates.kind === 'degrees') {
    if (share(fits) < 1 && share((x, y) => fits(y, x)) === 1 && share(fits) < 0.8)
      throw new UserError(
        `${label} has latitudes beyond 90° under "${headings[coordinates.y]}", so its two coordinate columns look swapped; swap their headings.`,
      )
    if (share(fits) >= 0.5) return { shapeOf: (row) => onEarth(xs[row], ys[row]), declaredCrs: LON_LAT, mark }
  }
  const read = (cell: string, angle: number): number => (/[°NSEW]/.test(cell) ? angle : parseNumber(cell, mark ?? '.'))
  const isAmbiguous = !proven && marked !== undefined && !Number.isNaN(parseNumber(marked, mark === '.' ? ',' : '.'))
  return {
    shapeOf: (row) => point(read(xCells[row], xs[row]), read(yCells[row], ys[row])),
    declaredCrs: null,
    mark,
    doubt: isAmbiguous
      ? `has coordinates such as ${marked}, where "${mark}" is taken for the decimal mark; if it sets off thousands, save them without it`
      : undefined,
  }
}

const LON_LAT = 'EPSG:4326'
const fits = (lon: number, lat: number): boolean => lon >= -360 && lon <= 360 && Math.abs(lat) <= 90

function describeLost(
  lost: number[],
  { columns, numbers, overlong }: Rows,
  { coordinates }: Header,
): string | undefined {
  if (lost.length === 0) return undefined
  const [first] = lost
  const cells = ('x' in coordinates ? [coordinates.x, coordinates.y] : [coordinates.column]).map(
    (column) => `"${columns[column][first].slice(0, 30)}"`,
  )
  const cause = overlong.has(first)
    ? 'which has more cells than the header; put quotation marks round values that hold the delimiter'
    : `with ${cells.join(' and ')}; mend or remove such rows`
  return `has no usable position in ${grouped(lost.length)} of its ${counted(numbers.length, 'row')}, first in row ${numbers[first]}, ${cause}`
}
