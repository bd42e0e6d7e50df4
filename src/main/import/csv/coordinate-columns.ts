import { type Axis, DECIMAL, DIRECTION, type Heading, HEMISPHERE, readHeading } from './headings'
import type { PairOrder } from './parse-degrees'

export interface TwoColumns {
  kind: 'degrees' | 'grid'
  x: number
  y: number
}

/** Where a table keeps its positions, by column. */
export type CoordinateColumns =
  | TwoColumns
  /** Both numbers in one cell, in the order that the heading gives, if any. */
  | { kind: 'pair'; column: number; order?: PairOrder }
  | { kind: 'shape'; column: number }

const SHAPE = /^(wkt|wktgeom|geomwkt|geometry|geom|thegeom|shape|e?wkb|ewkt|wkbgeometry)$/
const PAIRS: [PairOrder, RegExp][] = [
  ['lat-lon', /^(lat(itude?)?(and|y|et)?(lon|long|lng|longitude?)(s?s)?|breitelange|geopoint(2d)?|yx)$/],
  ['lon-lat', /^((lon|long|lng|longitude?)(and|y|et)?lat(itude?)?|langebreite|xy)$/],
]
/** These may head either, or something else. */
const PLACE =
  /^(geo|gps)?(point|location|position|coord|coords|coordinates?|koordinaten?|coordenadas|coordonnees|координаты)?\d?$/
/** Of the columns that name one axis. A table has a few, and the pairs grow as the square. */
const MOST_COLUMNS = 20
const MOST_SPELLINGS = 9

/** The ways in which a row of headings may name positions, the best first. */
export function coordinateColumns(row: string[]): CoordinateColumns[] {
  const headings = row.map(readHeading)
  const named = (test: (words: string[]) => boolean): number[] =>
    [...row.keys()].filter((column) => headings[column].words.length > 0 && test(headings[column].words)).slice(0, 3)
  const shapes = (columns: number[]): CoordinateColumns[] => columns.map((column) => ({ kind: 'shape', column }))
  const places = named((words) => PLACE.test(words.join('')))
  const grids = pairsOf(headings, 'grid')
  return [
    ...shapes(named((words) => SHAPE.test(words.join('')))),
    ...ofOneSubject(pairsOf(headings, 'degrees'), headings),
    ...(grids.length > 0 ? ofOneSubject(grids, headings) : compassPair(headings)),
    ...PAIRS.flatMap(([order, pattern]) =>
      named((words) => holdsRun(words, pattern)).map((column) => ({ kind: 'pair' as const, column, order })),
    ),
    ...shapes(places),
    ...places.map((column) => ({ kind: 'pair' as const, column })),
  ]
}

/** Whether one to three words in a row match when joined, as in "Position (lat, lon)". */
function holdsRun(words: string[], pattern: RegExp): boolean {
  return words.some((_, from) => [1, 2, 3].some((count) => pattern.test(words.slice(from, from + count).join(''))))
}

/** Pairs of columns that name the two axes, the likeliest first. Those of unlike subjects come last. */
export function pairsOf(headings: Heading[], kind: TwoColumns['kind']): TwoColumns[] {
  const columnsOf = (axis: Axis): number[] =>
    [...headings.keys()].filter((column) => headings[column].axis === axis).slice(0, MOST_COLUMNS)
  const [xs, ys] = kind === 'degrees' ? [columnsOf('lon'), columnsOf('lat')] : [columnsOf('x'), columnsOf('y')]
  const costOf = (x: Heading, y: Heading): number =>
    unlikeliness(x) + unlikeliness(y) + (x.subject.join() === y.subject.join() ? 0 : 10)
  return xs
    .flatMap((x) => ys.map((y) => ({ x, y, cost: costOf(headings[x], headings[y]) })))
    .sort((a, b) => a.cost - b.cost)
    .map(({ x, y }) => ({ kind, x, y }))
}

/** How far a heading is from naming the whole coordinate, rather than a part of it or another thing. */
function unlikeliness(heading: Heading): number {
  const { words, unit, subject } = heading
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word))
  if (isPart(heading) || has(HEMISPHERE) || has(DIRECTION)) return subject.length + 1.5
  return subject.length + (has(DECIMAL) ? 0 : unit === undefined ? 0.1 : unit === 'degrees' ? 0.2 : 0.4)
}

/** Whether it surely names minutes or seconds. A lone m may be metres, and a lone s the south. */
function isPart({ words, unit }: Heading): boolean {
  return (unit === 'minutes' || unit === 'seconds') && !words.some((word) => word === 'm' || word === 's')
}

/** The best pair, and then other spellings of the same position, in case its columns are empty. */
function ofOneSubject(pairs: TwoColumns[], headings: Heading[]): TwoColumns[] {
  const subjectOf = ({ x, y }: TwoColumns): string => `${headings[x].subject}/${headings[y].subject}`
  const isWhole = (column: number): boolean => !isPart(headings[column])
  return pairs
    .filter((pair, i) => i === 0 || (subjectOf(pair) === subjectOf(pairs[0]) && isWhole(pair.x) && isWhole(pair.y)))
    .slice(0, MOST_SPELLINGS)
}

/** Columns that are headed by points of the compass alone, such as E and N. */
function compassPair(headings: Heading[]): TwoColumns[] {
  const find = (pattern: RegExp): number => {
    const columns = [...headings.keys()].filter((column) => headings[column].words.some((word) => pattern.test(word)))
    return columns.sort((a, b) => headings[a].words.length - headings[b].words.length)[0] ?? -1
  }
  const isBare = (column: number): boolean => headings[column]?.subject.length === 0
  const [east, north] = [find(/^e$/), find(/^n$/)]
  if (east >= 0 && north >= 0 && east !== north) return [{ kind: 'grid', x: east, y: north }]
  const [x, y] = [find(/^(e|east|w|west)$/), find(/^(n|north|s|south)$/)]
  return isBare(x) && isBare(y) && x !== y ? [{ kind: 'grid', x, y }] : []
}
