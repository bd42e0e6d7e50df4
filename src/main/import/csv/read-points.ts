import { type DecimalMark, decimalMarkOf, parseNumber } from '../../../shared/data/numbers-in-text'
import { counted, listed } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { type AxisColumns, findAxisColumns, hemisphereIn } from './axis-columns'
import type { TwoColumns } from './coordinate-columns'
import type { Heading } from './headings'
import {
  type Angle,
  type Hemisphere,
  isOfLatitude,
  joinParts,
  type PairOrder,
  parseAngle,
  parsePair,
  parsePart,
} from './parse-degrees'
import { cellsOf, type Rows } from './read-rows'

/** A position for each row. NaN where there is none. */
export interface Points {
  xs: Float64Array
  ys: Float64Array
  /** True when the table itself says that they are longitudes and latitudes. */
  isLonLat: boolean
  /** The columns that they come from. */
  columns: number[]
  mark: DecimalMark | null
  /** What was guessed or left aside. Each goes on from the file's name. */
  doubts: string[]
}

export interface PointsTable {
  rows: Rows
  headings: Heading[]
  label: string
}

/** One coordinate of each row, as it was written. */
class Angles {
  readonly degrees: Float64Array
  readonly hemispheres: (Hemisphere | undefined)[]

  constructor(length: number) {
    this.degrees = new Float64Array(length)
    this.hemispheres = new Array(length)
  }

  set(row: number, angle: Angle | null | undefined): void {
    this.degrees[row] = angle?.degrees ?? NaN
    this.hemispheres[row] = angle?.hemisphere
  }

  get(row: number): Angle {
    return { degrees: this.degrees[row], hemisphere: this.hemispheres[row] }
  }
}

export const fitsGlobe = (lon: number, lat: number): boolean => Math.abs(lon) <= 360 && Math.abs(lat) <= 90

/** Of the rows that have both numbers. */
export function shareOf(xs: Float64Array, ys: Float64Array, test: (x: number, y: number) => boolean): number {
  let [passed, all] = [0, 0]
  for (let row = 0; row < xs.length; row++) {
    if (Number.isNaN(xs[row] + ys[row])) continue
    all++
    if (test(xs[row], ys[row])) passed++
  }
  return passed / all
}

/** From a column for each axis, with any minutes, seconds and hemispheres that belong to them. */
export function readTwoColumns(table: PointsTable, coordinates: TwoColumns): Points {
  const { rows, headings } = table
  const axes = findAxisColumns(rows, headings, coordinates)
  const doubts: string[] = []
  const [lons, lats] = axes.map((axis) => readAxis(table, axis, doubts))
  const columns = axes.flatMap(({ degrees, minutes, seconds, hemisphere }) =>
    [degrees, minutes, seconds, hemisphere].filter((column) => column !== undefined),
  )
  const cells = [cellsOf(rows, coordinates.x), cellsOf(rows, coordinates.y)]
  const proven = decimalMarkOf(cells[0].concat(cells[1]))
  const marked = cells[0].find((cell) => /[.,]/.test(cell))
  const mark = proven ?? (marked ? (marked.includes(',') ? ',' : '.') : null)

  const isSpelt = columns.length > 2 || lons.hemispheres.some(Boolean) || lats.hemispheres.some(Boolean)
  if (coordinates.kind === 'degrees') convertUnits(table, coordinates.y, lons, lats, doubts)
  const isDegrees =
    (coordinates.kind === 'degrees' || isSpelt) &&
    shareOf(lons.degrees, lats.degrees, (x, y) => fitsGlobe(x, y) || fitsGlobe(y, x)) >= 0.5
  if (isDegrees) {
    const isUnsigned = ({ degrees, hemispheres }: Angles): boolean =>
      !hemispheres.some(Boolean) && !degrees.some((each) => each < 0)
    if (axes[1].minutes !== undefined && isUnsigned(lons) && isUnsigned(lats))
      doubts.push(
        'has degrees and minutes with no hemisphere, so north and east are assumed; if that is wrong, add columns such as "lat_dir" and "lon_dir" with N, S, E and W',
      )
    const passedOver = [...new Set(axes.flatMap((axis) => axis.passedOver))]
    if (passedOver.length > 0)
      doubts.push(
        `has ${quoted(rows, passedOver)}, which could be part of its positions but ${passedOver.length > 1 ? 'are' : 'is'} not used; to use such columns, give whole degrees and head the others like "lat_min", "lat_sec" and "lat_dir"`,
      )
    applyHemispheres(table, coordinates.x, lons, lats, doubts)
    refuseSwapped(table, coordinates.y, lons, lats, 'swap their headings')
    if (shareOf(lons.degrees, lats.degrees, fitsGlobe) >= 0.5)
      return { xs: lons.degrees, ys: lats.degrees, isLonLat: coordinates.kind === 'degrees', columns, mark, doubts }
  }

  // A grid's numbers are large enough to have their thousands set off, so one decimal mark must hold for all.
  const read = (cell: string): number => {
    const number = parseNumber(cell, mark ?? '.')
    if (!Number.isNaN(number) || /^[-+\d.,]*$/.test(cell)) return number
    const angle = parseAngle(cell)
    return angle ? angle.degrees * (/[SW]/.test(angle.hemisphere ?? '') ? -1 : 1) : NaN
  }
  const [xs, ys] = cells.map((column) => new Float64Array(column.map(read)))
  const isAmbiguous = !proven && marked !== undefined && !Number.isNaN(parseNumber(marked, mark === '.' ? ',' : '.'))
  const doubt = `has coordinates such as ${marked}, where "${mark}" is taken for the decimal mark; if it sets off thousands, save them without it`
  return { xs, ys, isLonLat: false, columns: [coordinates.x, coordinates.y], mark, doubts: isAmbiguous ? [doubt] : [] }
}

/** From one column that holds both numbers. `headed` is the order that its heading gives. */
export function readPairs(table: PointsTable, column: number, headed: PairOrder | undefined): Points {
  const cells = cellsOf(table.rows, column)
  const [firsts, seconds] = [new Angles(cells.length), new Angles(cells.length)]
  let written: PairOrder | undefined
  cells.forEach((cell, row) => {
    const pair = parsePair(cell)
    firsts.set(row, pair?.angles[0])
    seconds.set(row, pair?.angles[1])
    const hemisphere = pair?.angles[0].hemisphere
    written ??= pair?.order ?? (hemisphere && (isOfLatitude(hemisphere) ? 'lat-lon' : 'lon-lat'))
  })
  const doubts: string[] = []
  const asLonLat = shareOf(firsts.degrees, seconds.degrees, fitsGlobe)
  const asLatLon = shareOf(seconds.degrees, firsts.degrees, fitsGlobe)
  const example = cells.find((_, row) => !Number.isNaN(firsts.degrees[row])) ?? ''
  const isGrid = !written && Math.max(asLonLat, asLatLon) < 0.5
  let order = written ?? headed
  if (!order) {
    // A few mistyped rows must not settle the order for the others.
    const isProven = Math.abs(asLonLat - asLatLon) >= 0.2
    // People write latitude first. GeoJSON, whose numbers are in square brackets, and grids do the opposite.
    const isLonFirst = isProven ? asLonLat > asLatLon : isGrid || example.startsWith('[')
    order = isLonFirst ? 'lon-lat' : 'lat-lon'
    const [first, other] = isGrid ? ['x', 'y x'] : isLonFirst ? ['longitude', 'lat lon'] : ['latitude', 'lon lat']
    if (!isProven)
      doubts.push(
        `does not say which number comes first under ${quoted(table.rows, [column])}, so the first of "${example.slice(-40)}" is taken for ${first}; if that is wrong, head the column "${other}"`,
      )
  }
  const [lons, lats] = order === 'lon-lat' ? [firsts, seconds] : [seconds, firsts]
  if (!isGrid) {
    convertUnits(table, column, lons, lats, doubts)
    applyHemispheres(table, column, lons, lats, doubts)
    refuseSwapped(table, column, lons, lats, `head the column "${order === 'lon-lat' ? 'lat lon' : 'lon lat'}"`)
  }
  const isLonLat = !isGrid && !table.headings[column].words.some((word) => /^(x|y|xy|yx)$/.test(word))
  return { xs: lons.degrees, ys: lats.degrees, isLonLat, columns: [column], mark: null, doubts }
}

export function quoted({ headings }: Rows, columns: number[]): string {
  return listed(columns.map((column) => (headings[column] ? `"${headings[column]}"` : `column ${column + 1}`)))
}

function readAxis({ rows }: PointsTable, axis: AxisColumns, doubts: string[]): Angles {
  const [degrees, minutes, seconds, hemispheres] = [axis.degrees, axis.minutes, axis.seconds, axis.hemisphere].map(
    (column) => (column === undefined ? undefined : cellsOf(rows, column)),
  )
  const angles = new Angles(rows.numbers.length)
  let [unnamed, withoutMinutes] = [0, 0]
  degrees!.forEach((cell, row) => {
    let angle = parseAngle(cell)
    if (angle && minutes?.[row] === '') withoutMinutes++
    if (angle && minutes) angle = withParts(angle, [minutes[row], seconds?.[row]])
    if (angle && hemispheres?.[row]) {
      const hemisphere = hemisphereIn(hemispheres[row], axis.isLatitude)
      angle = hemisphere && hemisphere === (angle.hemisphere ?? hemisphere) ? { ...angle, hemisphere } : null
    } else if (angle && hemispheres && !angle.hemisphere && angle.degrees > 0) unnamed++
    angles.set(row, angle)
  })
  if (withoutMinutes > 0)
    doubts.push(
      `has no minutes under ${quoted(rows, [axis.minutes!])} in ${counted(withoutMinutes, 'row')}, where 0 is assumed; fill them in`,
    )
  if (unnamed > 0 && hemispheres!.some((cell) => /\p{L}/u.test(cell)))
    doubts.push(
      `has no hemisphere under ${quoted(rows, [axis.hemisphere!])} in ${counted(unnamed, 'row')}, where ${axis.isLatitude ? 'north' : 'east'} is assumed; fill it in`,
    )
  if (axis.headed && /[SWO]/.test(axis.headed)) applyHeading(angles, axis.headed, quoted(rows, [axis.degrees]), doubts)
  else if (axis.headed && minutes) applyHeading(angles, axis.headed, '', [])
  return angles
}

/** A minus before any part holds for the whole, since an angle under one degree has nowhere else to put it. */
function withParts(whole: Angle, cells: (string | undefined)[]): Angle | null {
  const parts = [whole, ...cells.map((cell) => (cell ? parsePart(cell) : { degrees: 0 }))]
  if (!parts.every((part) => part !== null)) return null
  const size = joinParts(parts.map(({ degrees }) => Math.abs(degrees)))
  const isNegative = parts.some(({ degrees }) => degrees < 0 || Object.is(degrees, -0))
  return { degrees: isNegative ? -size : size, hemisphere: parts.find((part) => part.hemisphere)?.hemisphere }
}

/** Under "°W", a negative number is east, unless all are negative: then the sign only repeats the heading. */
function applyHeading({ degrees, hemispheres }: Angles, headed: Hemisphere, heading: string, doubts: string[]): void {
  const has = (sign: number): boolean => degrees.some((each, row) => sign * each > 0 && !hemispheres[row])
  const [hasPositive, hasNegative] = [has(1), has(-1)]
  const isReversed = hasPositive && hasNegative && /[SW]/.test(headed)
  const [named, opposite] = headed === 'S' ? ['south', 'north'] : ['west', 'east']
  if (hasNegative && /[SW]/.test(headed))
    doubts.push(
      `has negative numbers under ${heading}, which are taken to be ${isReversed ? `${opposite}, and the others ${named}` : named}; if that is wrong, give signed degrees under a plain heading`,
    )
  degrees.forEach((each, row) => {
    if (hemispheres[row]) return
    if (each >= 0) hemispheres[row] = headed
    else if (isReversed) degrees[row] = -each
  })
}

/** Turns radians, whole millionths and digits that run together, such as 394854S, into degrees. */
function convertUnits(
  { rows, headings }: PointsTable,
  column: number,
  lons: Angles,
  lats: Angles,
  doubts: string[],
): void {
  const words = headings[column].words.join(' ')
  const both = [lons.degrees, lats.degrees] as const
  const convert = (toDegrees: (value: number) => number): void =>
    both.forEach((values) => values.set(values.map(toDegrees)))
  const power = /\be ?([67])\b/.exec(words)?.[1]
  if (power && shareOf(...both, (x, y) => Number.isInteger(x) && Number.isInteger(y)) === 1)
    return convert((value) => value / 10 ** Number(power))
  const isSexagesimal = /\b(dms|gms|ddmm\w*)\b/.test(words)
  if (shareOf(...both, (x, y) => fitsGlobe(x, y) || fitsGlobe(y, x)) >= 0.5) {
    if (/\b(rad|radians?)\b/.test(words) && shareOf(...both, (x, y) => Math.abs(x) < 6.3 && Math.abs(y) < 1.6) === 1)
      convert((radians) => (radians * 180) / Math.PI)
    else if (isSexagesimal && cellsOf(rows, column).some((cell) => /^-?\d+[.,]\d+$/.test(cell)))
      doubts.push(
        `has plain decimals under ${quoted(rows, [column])}, which are taken for decimal degrees; if their digits are minutes and seconds, write them like 39°48'54"`,
      )
    return
  }
  if (!isSexagesimal && !lats.hemispheres.some(Boolean)) return
  const hasSeconds = shareOf(...both, (x, y) => Math.abs(x) > 18000 || Math.abs(y) > 9000) >= 0.5
  const unpack = (value: number): number => {
    const [rest, last] = [Math.floor(Math.abs(value) / 100), Math.abs(value) % 100]
    return Math.sign(value) * joinParts(hasSeconds ? [Math.floor(rest / 100), rest % 100, last] : [rest, last])
  }
  if (shareOf(...both, (x, y) => fitsGlobe(unpack(x), unpack(y))) < 0.9) return
  convert(unpack)
  doubts.push(
    `has digits that run together under ${quoted(rows, [column])}, which are read as degrees${hasSeconds ? ', minutes and seconds' : ' and minutes'}; if that is wrong, write them with °, ' and "`,
  )
}

/** Gives each angle its sign. Where letters show that a row's latitude and longitude changed places, they decide. */
function applyHemispheres(table: PointsTable, column: number, lons: Angles, lats: Angles, doubts: string[]): void {
  let [swapped, contrary] = [0, 0]
  for (let row = 0; row < lons.degrees.length; row++) {
    const [ofLon, ofLat] = [lons.hemispheres[row], lats.hemispheres[row]]
    const wrong =
      Number(ofLon !== undefined && isOfLatitude(ofLon)) + Number(ofLat !== undefined && !isOfLatitude(ofLat))
    if (wrong === 1) lons.set(row, null)
    if (wrong < 2) continue
    const lat = lons.get(row)
    lons.set(row, lats.get(row))
    lats.set(row, lat)
    swapped++
  }
  const isOWest = lons.hemispheres.includes('O') && meansWest(table, column, lons, doubts)
  for (const { degrees, hemispheres } of [lons, lats])
    hemispheres.forEach((hemisphere, row) => {
      if (hemisphere === 'S' || hemisphere === 'W' || (hemisphere === 'O' && isOWest))
        degrees[row] = -Math.abs(degrees[row])
      else if (hemisphere && degrees[row] < 0) contrary++
    })
  if (swapped > 0 && table.headings[column].axis)
    doubts.push(
      `has latitude and longitude swapped in ${counted(swapped, 'row')}, where the letters N, S, E and W are followed instead of the headings`,
    )
  if (contrary > 0)
    doubts.push(
      `has a minus beside N or E in ${counted(contrary, 'coordinate')}, where the minus is followed; if that is wrong, remove it`,
    )
}

/** What the letter O stands for: the other letters of its column tell, or else the language of the heading. */
function meansWest({ rows, headings, label }: PointsTable, column: number, lons: Angles, doubts: string[]): boolean {
  const [hasEast, hasWest] = [lons.hemispheres.includes('E'), lons.hemispheres.includes('W')]
  if (hasEast !== hasWest) return hasEast
  const words = headings[column].words.join(' ')
  if (/\b(lae?nge|lae?ngengrad|lengtegraad|koordinaten?)\b/.test(words)) return false
  const remedy = 'write E for east and W for west'
  if (!/\b(longitud|longitudine|coordenadas|coordonnees)\b/.test(words))
    throw new UserError(
      `${label} marks longitudes with O, which is east in German and Dutch but west in French, Spanish and Portuguese; ${remedy}.`,
    )
  doubts.push(
    `marks longitudes with O, which is taken for west from the heading ${quoted(rows, [column])}; if it is east, ${remedy}`,
  )
  return true
}

function refuseSwapped({ rows, label }: PointsTable, column: number, lons: Angles, lats: Angles, remedy: string): void {
  if (shareOf(lons.degrees, lats.degrees, fitsGlobe) < 0.8 && shareOf(lats.degrees, lons.degrees, fitsGlobe) >= 0.9)
    throw new UserError(
      `${label} has latitudes beyond 90° under ${quoted(rows, [column])}, so its two coordinates look swapped; ${remedy}.`,
    )
}
