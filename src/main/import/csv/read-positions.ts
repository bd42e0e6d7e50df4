import type { Geometry as Shape } from 'geojson'
import type { Notice } from '../../../shared/data/dataset'
import type { DecimalMark } from '../../../shared/data/numbers-in-text'
import { UserError } from '../../../shared/user-error'
import { isCoordinate } from '../add-parts'
import { type CoordinateColumns, pairsOf, type TwoColumns } from './coordinate-columns'
import { readHeading } from './headings'
import { parseShape } from './parse-shape'
import { fitsGlobe, type Points, type PointsTable, quoted, readPairs, readTwoColumns, shareOf } from './read-points'
import { cellsOf, type Rows } from './read-rows'
import { statedSystem } from './stated-system'

export interface Positions {
  /** The columns that they come from. */
  columns: number[]
  declaredCrs: string | null
  mark: DecimalMark | null
  notices: Notice[]
}

/** In degrees. Two spellings of one position may differ by the rounding of its minutes. */
const SAME_POSITION = 0.02
const TOTAL =
  /^((grand |sub)?total[es]?|totaal|sum|summe|suma|somme|gesamt\w*|average|mean|mittelwert|moyenne|итого|всего|合計|合计):?$/i
const ROWS_COMPARED = 1000
const MOST_RIVALS = 3
/** Columns with these words hold no position of their own. */
const NO_POSITION =
  /^(min|max|north|south|east|west|err|error|acc|accuracy|precision|sd|std|sigma|uncertainty|delta|diff|offset)$/

/** Hands `add` the shape of each row, or null where it has none. `prj` is the text of a .prj beside the file. */
export function readPositions(
  rows: Rows,
  coordinates: CoordinateColumns,
  { label, prj }: { label: string; prj: string | null },
  add: (shape: Shape | null, row: number) => void,
): Positions {
  const table = { rows, headings: rows.headings.map(readHeading), label }
  const codes = new Set<string>()
  const points =
    coordinates.kind === 'shape'
      ? readShapes(rows, coordinates.column, codes, add)
      : coordinates.kind === 'pair'
        ? readPairs(table, coordinates.column, coordinates.order)
        : readTwoColumns(table, coordinates)
  const { xs, ys, isLonLat, columns, mark } = points
  if (coordinates.kind !== 'shape' && endsInTotal(rows, points)) xs[xs.length - 1] = NaN
  if (coordinates.kind !== 'shape')
    xs.forEach((x, row) => {
      const isSound = isLonLat ? fitsGlobe(x, ys[row]) : isCoordinate(x) && isCoordinate(ys[row])
      add(isSound ? { type: 'Point', coordinates: [x, ys[row]] } : null, row)
    })

  const fitsLonLat = !(shareOf(xs, ys, fitsGlobe) < 0.5)
  const system = statedSystem(table, { columns, fitsLonLat, isLonLat, prj, codes: [...codes] })
  const doubts = [...points.doubts, ...(fitsLonLat ? rivalsOf(table, points) : [])]
  const notices = doubts.map((doubt): Notice => ({ topic: 'content', message: `${label} ${doubt}.` }))
  return { columns, declaredCrs: system.crs, mark, notices: [...notices, ...system.notices] }
}

/** Gathers the shapes' own systems in `codes`, and gives the positions of those that are points. */
function readShapes(
  rows: Rows,
  column: number,
  codes: Set<string>,
  add: (shape: Shape | null, row: number) => void,
): Points {
  const [xs, ys] = [0, 1].map(() => new Float64Array(rows.numbers.length).fill(NaN))
  cellsOf(rows, column).forEach((cell, row) => {
    const { shape = null, srid } = parseShape(cell) ?? {}
    if (srid) codes.add(`EPSG:${srid}`)
    if (shape?.type === 'Point') [xs[row], ys[row]] = shape.coordinates
    add(shape, row)
  })
  return { xs, ys, isLonLat: false, columns: [column], mark: '.', doubts: [] }
}

/** Whether the last row adds up or averages the others. Its name is not enough: Total is also a petrol station. */
function endsInTotal({ columns, numbers }: Rows, { xs, ys }: Points): boolean {
  const last = numbers.length - 1
  const sumsUp = (values: Float64Array): boolean => {
    const others = values.subarray(0, last).filter((value) => !Number.isNaN(value))
    const sum = others.reduce((total, value) => total + value, 0)
    return [sum, sum / others.length].some((result) => Math.abs(result - values[last]) < 0.01)
  }
  return last > 0 && columns.some(({ gathered }) => TOTAL.test(gathered.at(-1) ?? '')) && sumsUp(xs) && sumsUp(ys)
}

/** Tells of other longitudes and latitudes in the table that put its rows elsewhere. */
function rivalsOf(table: PointsTable, used: Points): string[] {
  const { rows, headings } = table
  const isFree = (column: number): boolean =>
    !used.columns.includes(column) &&
    !/minutes|seconds/.test(headings[column].unit ?? '') &&
    !headings[column].words.some((word) => NO_POSITION.test(word))
  const rivals = pairsOf(headings, 'degrees').filter(
    ({ x, y }) => isFree(x) && isFree(y) && headings[x].subject.join() === headings[y].subject.join(),
  )
  if (rivals.length === 0) return []
  const top = { ...table, rows: topRows(rows) }
  const rival = rivals.slice(0, MOST_RIVALS).find((columns) => differs(top, columns, used))
  if (!rival) return []
  return [
    `has positions under ${quoted(rows, used.columns)}, which are used, and different ones under ${quoted(rows, [rival.x, rival.y])}; to use those, remove the first`,
  ]
}

function topRows(rows: Rows): Rows {
  const numbers = rows.numbers.slice(0, ROWS_COMPARED)
  return { ...rows, numbers, columns: rows.columns.map((column) => column.top(numbers.length)) }
}

function differs(table: PointsTable, columns: TwoColumns, used: Points): boolean {
  let other: Points
  try {
    other = readTwoColumns(table, columns)
  } catch (error) {
    if (error instanceof UserError) return false
    throw error
  }
  // Degrees in parts often leave the hemisphere to the decimal degrees beside them.
  const isApart = (theirs: Float64Array, ours: Float64Array): boolean => {
    const isUnsigned = !theirs.some((value) => value < 0)
    return theirs.some((value, row) => Math.abs(value - (isUnsigned ? Math.abs(ours[row]) : ours[row])) > SAME_POSITION)
  }
  return other.isLonLat && (isApart(other.xs, used.xs) || isApart(other.ys, used.ys))
}
