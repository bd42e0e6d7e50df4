import type { Notice } from '../../../shared/data/dataset'
import { identifyCrs } from '../../../shared/data/identify-crs'
import { allDatums, entryByCode, nameKey } from '../../../shared/geo/crs/crs-table'
import { listed } from '../../../shared/text/phrases'
import { HEMISPHERE } from './headings'
import { type PointsTable, quoted } from './read-points'

/** The coordinate system that a table names, as a code or WKT, and what is doubtful about it. */
export interface StatedSystem {
  crs: string | null
  notices: Notice[]
}

export interface SystemClues {
  /** The columns that hold the positions. */
  columns: number[]
  /** Whether the numbers can be longitudes and latitudes, and whether the table says that they are. */
  fitsLonLat: boolean
  isLonLat: boolean
  /** The text of a .prj beside the file. */
  prj: string | null
  /** The codes that shapes carry in their cells. */
  codes: string[]
}

/** Headings of a column that names each row's system. */
const SYSTEM =
  /^(epsg(code)?|srid|wkid|(geodetic|horizontal|horiz|map|gps|coord)datum|coord(inate)?(ref(erence)?)?sys(tem)?|spatialref(erence)?)$/
/** These may head other things too: a datum is a date in German, and a CRS is a British station's code. */
const MAYBE_SYSTEM = /^(crs|srs|datum|projection)$/
const ZONE = /^(utm|mga|grid)?(zone|zona|huso|fuso|fuseau|band)(utm|number|letter)?$/
const NO_SYSTEM = /^(|0|-|\?|n\/?a|null|none|unknown|not recorded)$/i
const MOST_VALUES = 20

/** In order: the shapes' own codes, the .prj, a column of systems, and the headings of the coordinates. */
export function statedSystem(table: PointsTable, clues: SystemClues): StatedSystem {
  const { rows, headings, label } = table
  const notices: Notice[] = []
  // Beside longitudes and latitudes, the name of a grid describes other columns; beside a grid, a datum is not enough.
  const suits = (crs: string): boolean => (isGeographic(crs) ? clues.fitsLonLat : !clues.isLonLat)
  const prj = clues.prj && (!clues.isLonLat || isGeographic(clues.prj)) ? clues.prj : null
  const named = [...clues.codes]
  const tellMixed = (values: string[], where: string): void =>
    void notices.push({
      topic: 'content',
      message: `${label} names ${listed(values, 3)} ${where}, but all its rows are read in one coordinate system; if they are in several, split it into a file for each.`,
    })
  const tellUnused = (value: string, where: string): void =>
    void notices.push({
      topic: 'crs',
      message: `${label} names "${value.slice(0, 40)}" ${where}, which is not used for its positions; if it should be, choose that coordinate system (--source-crs).`,
    })
  if (named.length > 1) tellMixed(named, 'in its shapes')

  headings.forEach(({ words }, column) => {
    const heading = words.join('')
    const isZone = !clues.fitsLonLat && (ZONE.test(heading) || HEMISPHERE.test(heading))
    if (!isZone && !SYSTEM.test(heading) && !MAYBE_SYSTEM.test(heading)) return
    const values = distinctValues(rows.columns[column].gathered)
    const where = `under ${quoted(rows, [column])}`
    if (isZone) {
      if (!values.every((value) => /^\d{0,2}\s*([a-z]|north|south)?$/i.test(value))) return
      if (values.length > 1) tellMixed(values, where)
      else if (values.length === 1 && !prj && named.length === 0) tellUnused(values[0], where)
      return
    }
    const unknown = values.filter((value) => !codeOf(value) && (SYSTEM.test(heading) || /^[A-Z]{2}.*\d/.test(value)))
    const codes = [...new Set(values.flatMap((value) => codeOf(value) ?? []))]
    const fitting = codes.filter(suits)
    if (codes.length + unknown.length > 1 && (fitting.length > 0 || !clues.isLonLat))
      tellMixed([...codes, ...unknown], where)
    else if (unknown.length > 0) tellUnused(unknown[0], where)
    else if (fitting.length > 0 && prj && systemOf(prj).code !== fitting[0]) tellUnused(values[0], where)
    named.push(...fitting)
  })

  const headed = clues.columns.flatMap((column) => codeInHeading(headings[column].words) ?? []).find(suits)
  return { crs: clues.codes[0] ?? prj ?? named[0] ?? headed ?? (clues.isLonLat ? 'EPSG:4326' : null), notices }
}

const systemOf = (prj: string): ReturnType<typeof identifyCrs>['crs'] =>
  identifyCrs({ prj, bounds: null, file: '' }).crs
const isGeographic = (crs: string): boolean => /\+proj=(longlat|latlong)/.test(systemOf(crs).definition ?? '')

function distinctValues(cells: readonly string[]): string[] {
  const values = new Set<string>()
  for (const cell of cells)
    if (!values.has(cell) && !NO_SYSTEM.test(cell) && values.add(cell).size === MOST_VALUES) break
  return [...values]
}

/** From a code, or the name of a datum such as "NAD 27". A bare year is a date. */
function codeOf(text: string): string | undefined {
  if (/^(19|20)\d\d$/.test(text)) return undefined
  return entryByCode(text)?.code ?? allDatums().find(({ keys }) => keys.includes(nameKey(text)))?.code
}

/** As in "Latitude (NAD27)" or "x_epsg2056". */
function codeInHeading(words: string[]): string | undefined {
  const [, name, number] = /\b(epsg|nad|ed|osgb|agd|nzgd|sad|psad) (\d{2,5})\b/.exec(words.join(' ')) ?? []
  return name && codeOf(name === 'epsg' ? `EPSG:${number}` : name + number)
}
