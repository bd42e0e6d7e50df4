import { DIRECTION, type Heading, HEMISPHERE, type Unit } from './headings'
import type { TwoColumns } from './coordinate-columns'
import { type Hemisphere, hemisphereOf, isOfLatitude, parseAngle, parsePart } from './parse-degrees'
import { cellsOf, type Rows } from './read-rows'

/** The columns that together give one coordinate. */
export interface AxisColumns {
  isLatitude: boolean
  degrees: number
  minutes?: number
  seconds?: number
  hemisphere?: number
  /** The hemisphere that the heading gives, as "Lon (°W)" does. */
  headed?: Hemisphere
  /** Columns that are not used, although they might be a part of the coordinate. */
  passedOver: number[]
}

/** How many filled cells of a column are looked at to tell what it holds. */
const SAMPLE_SIZE = 200
/** A heading such as "Longitude (west is negative)" describes signs, and gives no hemisphere. */
const SIGN_RULE = /^(neg|negative?|minus)$/
/** Headings of columns that may give the hemispheres in a way that is not read. */
const SIDE_OF_GLOBE = /^(quadrant|is(south|west)(ern)?)$/

/** Finds the minutes, seconds and hemispheres that belong to two columns of degrees, by headings and by cells. */
export function findAxisColumns(rows: Rows, headings: Heading[], { x, y }: TwoColumns): [AxisColumns, AxisColumns] {
  const axes = [partsOf(rows, headings, x, y, false), partsOf(rows, headings, y, x, true)] as [AxisColumns, AxisColumns]
  // A column of N and S may be a road's direction. It is surely a hemisphere when one of E and W stands likewise.
  const besideEach = [1, -1]
    .map((step) =>
      axes.map((axis) => (step > 0 ? (axis.seconds ?? axis.minutes ?? axis.degrees) : axis.degrees) + step),
    )
    .find((columns) => columns.every((column, i) => holdsOnlyHemispheres(rows, column, axes[i].isLatitude)))
  axes.forEach((axis, i) => {
    axis.headed = headedHemisphere(rows, headings, axis, axes[1 - i])
    findHemisphere(rows, headings, axis, besideEach?.[i])
  })
  // Whole degrees that are each followed by numbers under 60 look like degrees and minutes, whatever the headings.
  const mayBeMinutes = ({ degrees, minutes }: AxisColumns): boolean =>
    minutes === undefined && ![x, y].includes(degrees + 1) && isWhole(rows, degrees) && isUnderSixty(rows, degrees + 1)
  if (axes.every(mayBeMinutes)) for (const axis of axes) axis.passedOver.push(axis.degrees + 1)
  if (!axes.some((axis) => isSigned(rows, axis) || axis.hemisphere !== undefined))
    axes[0].passedOver.push(
      ...[...headings.keys()].filter((column) => SIDE_OF_GLOBE.test(headings[column].words.join(''))),
    )
  return axes
}

/** What a cell says of one axis. "SW" speaks of both. */
export function hemisphereIn(cell: string, isLatitude: boolean): Hemisphere | undefined {
  if (/^[-−+]1?$|^1$/.test(cell)) return /[-−]/.test(cell) ? (isLatitude ? 'S' : 'W') : isLatitude ? 'N' : 'E'
  const both = /^([NS])[\s/,-]*([EWO])$/i.exec(cell)
  return hemisphereOf(both ? both[isLatitude ? 1 : 2] : cell.replace(/^[°º]/, ''))
}

function partsOf(rows: Rows, headings: Heading[], degrees: number, other: number, isLatitude: boolean): AxisColumns {
  const own = headings[degrees]
  const siblings = siblingsOf(headings, degrees)
  // Beside lat_max, lat_min is a bound.
  const hasBounds = headings.some(({ axis, words }) => axis === own.axis && words.includes('max'))
  const unread: number[] = []
  const find = (unit: Unit, after: number): number | undefined => {
    const named = siblings.filter((column) => headings[column].unit === unit && !hasBounds)
    const next = headings[after + 1]
    const isBare = next && after + 1 !== other && !next.axis && next.subject.length === 0
    const follows = isBare && (next.unit === unit || (next.words.length === 0 && isUnderSixty(rows, after + 1)))
    const columns = follows ? [after + 1] : named
    const found = columns.find((column) => mostly(rows, column, (cell) => parsePart(cell) !== null))
    if (found === undefined) unread.push(...columns.filter((column) => mostly(rows, column, (cell) => /\d/.test(cell))))
    return found
  }
  const minutes = find('minutes', degrees)
  const seconds = find('seconds', minutes ?? degrees)
  const axis: AxisColumns = { isLatitude, degrees, passedOver: unread }
  if (minutes !== undefined && isWhole(rows, degrees)) return { ...axis, minutes, seconds }
  // Decimal degrees often stand beside the same position in parts, which is compared with them later.
  const isRepeated = siblings.some(
    (column) => !/minutes|seconds/.test(`${headings[column].unit}`) && isWhole(rows, column),
  )
  const named = [minutes, seconds].filter((column) => column !== undefined).filter((column) => headings[column].unit)
  return { ...axis, passedOver: isRepeated ? [] : [...unread, ...named] }
}

/** The other columns whose headings name the same axis of the same thing. */
function siblingsOf(headings: Heading[], column: number): number[] {
  const { axis, subject } = headings[column]
  const isAlike = (other: Heading): boolean =>
    other.axis === axis && other.subject.every((word) => subject.includes(word))
  return [...headings.keys()]
    .filter((other) => axis && other !== column && isAlike(headings[other]))
    .sort(
      (a, b) =>
        headings[b].subject.length - headings[a].subject.length ||
        Math.abs(a - column - 0.4) - Math.abs(b - column - 0.4),
    )
}

function headedHemisphere(
  rows: Rows,
  headings: Heading[],
  own: AxisColumns,
  other: AxisColumns,
): Hemisphere | undefined {
  const { words, axis, hemispheres } = headings[own.degrees]
  const parts = [own.minutes, own.seconds].flatMap((column) => (column === undefined ? [] : headings[column]))
  const ofParts = parts.flatMap((part) => (part.unit === 'seconds' && part.words.includes('s') ? [] : part.hemispheres))
  const named = [...new Set([...hemispheres, ...ofParts])].filter((each) => isOfLatitude(each) === own.isLatitude)
  // Beside LONW, LATS is no plural.
  if (own.isLatitude && words.includes('ss') && headings[other.degrees].hemispheres.includes('W')) return 'S'
  if (named.length !== 1 || words.some((word) => SIGN_RULE.test(word))) return undefined
  // In lat_s and lon_s the letter stands for something else, and beside north_lat, south_lat is a bound.
  const isShared = headings[other.degrees].hemispheres.includes(named[0])
  const sharesRows = (column: number): boolean => {
    const [ours, theirs] = [cellsOf(rows, own.degrees), cellsOf(rows, column)]
    return ours.some((cell, row) => cell && theirs[row])
  }
  const isOpposite = (each: Heading): boolean =>
    each.axis === axis && each.hemispheres.length === 1 && each.hemispheres[0] !== named[0]
  const isBound = headings.some(
    (each, column) => axis && column !== own.seconds && isOpposite(each) && sharesRows(column),
  )
  return isShared || isBound ? undefined : named[0]
}

function findHemisphere(rows: Rows, headings: Heading[], axis: AxisColumns, beside: number | undefined): void {
  const { isLatitude, degrees } = axis
  const last = axis.seconds ?? axis.minutes ?? degrees
  const isOfAxis = (cell: string): boolean => {
    const hemisphere = hemisphereIn(cell, isLatitude)
    return hemisphere !== undefined && isOfLatitude(hemisphere) === isLatitude
  }
  const has = (column: number, pattern: RegExp): boolean => headings[column].words.some((word) => pattern.test(word))
  // Cells of 1 are signs only under a heading that says so.
  const holdsThem = (column: number): boolean =>
    mostly(rows, column, (cell) => isOfAxis(cell) && (!/\d/.test(cell) || has(column, /^sign$/)))
  const siblings = siblingsOf(headings, degrees).filter((column) => ![axis.minutes, axis.seconds].includes(column))
  const bare = [...headings.keys()].filter((column) => {
    const { axis, words, subject, hemispheres } = headings[column]
    const isHeaded = has(column, HEMISPHERE) || hemispheres.length === 2 || (words.length === 0 && column === last + 1)
    return isHeaded && (!axis || hemispheres.length > 0) && subject.length === 0
  })
  axis.hemisphere = siblings.find(holdsThem) ?? beside ?? bare.find(holdsThem)
  if (axis.hemisphere !== undefined) return

  if (isSigned(rows, axis)) return
  const isUnread = (column: number): boolean =>
    (has(column, HEMISPHERE) || has(column, DIRECTION)) && rows.columns[column].gathered.some(Boolean)
  const wouldTurn = (column: number): boolean =>
    holdsOnlyHemispheres(rows, column, isLatitude) &&
    rows.columns[column].gathered.some((cell) => /[SWO]/.test(hemisphereOf(cell) ?? ''))
  axis.passedOver.push(...siblings.filter(isUnread), ...[...headings.keys()].filter(wouldTurn))
}

function isSigned({ columns }: Rows, { degrees, headed }: AxisColumns): boolean {
  return headed !== undefined || columns[degrees].gathered.some((cell) => /^[-−–]|[^\P{L}e]/u.test(cell))
}

function sampleOf({ columns }: Rows, column: number): string[] {
  const sample: string[] = []
  for (const cell of columns[column]?.gathered ?? []) if (cell && sample.push(cell) === SAMPLE_SIZE) break
  return sample
}

function mostly(rows: Rows, column: number, test: (cell: string) => boolean): boolean {
  const sample = sampleOf(rows, column)
  return sample.filter(test).length > sample.length / 2
}

function isWhole(rows: Rows, column: number): boolean {
  const angles = sampleOf(rows, column).flatMap((cell) => parseAngle(cell)?.degrees ?? [])
  return angles.filter((degrees) => Number.isInteger(degrees) && Math.abs(degrees) <= 360).length > 0.8 * angles.length
}

const isUnderSixty = (rows: Rows, column: number): boolean =>
  mostly(rows, column, (cell) => Math.abs(parsePart(cell)?.degrees ?? NaN) < 60)

function holdsOnlyHemispheres({ columns }: Rows, column: number, isLatitude: boolean): boolean {
  const cells = columns[column]?.gathered ?? []
  const fits = (cell: string): boolean => {
    const hemisphere = cell.length < 12 ? hemisphereOf(cell) : undefined
    return hemisphere !== undefined && isOfLatitude(hemisphere) === isLatitude
  }
  return cells.some(Boolean) && cells.every((cell) => !cell || fits(cell))
}
