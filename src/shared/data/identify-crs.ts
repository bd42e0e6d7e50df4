import { grouped } from '../text/phrases'
import { UserError } from '../user-error'
import { WGS84, type SourceCrs } from '../geo/crs'
import { readArcInfoPrj } from '../geo/crs/arc-info-prj'
import { isBeyondShifts, shiftAt, type CrsEntry, type Datum } from '../geo/crs/crs-table'
import { isProjString, resolveCrs, withDatum, type Earth, type NamedCrs } from '../geo/crs/definition'
import { datumOfPrj, entryOfPrj } from '../geo/crs/match-prj'
import { locate } from '../geo/crs/locate'
import { projectionOf } from '../geo/crs/projection'
import { readPrj, type Prj } from '../geo/crs/read-prj'
import type { Notice } from './dataset'
import { degreesApart } from '../geo/degrees'
import type { Box } from '../geo/geometry'

export interface CrsEvidence {
  /** What the file declares: WKT, a code or a PROJ string. */
  prj?: string | null
  /** The user's choice, in any of the same forms. */
  override?: string
  /** Of the data, in its own coordinates. */
  bounds: Box | null
  /** Its x, y pairs. With them, a few stray positions are counted and left out rather than failing the whole. */
  coordinates?: Float64Array
  /** The file's name, for messages. */
  file: string
}

export interface IdentifiedCrs {
  crs: SourceCrs
  notices: Notice[]
}

/** A system as it was described, before it is tried on the data. */
interface Described extends NamedCrs {
  name: string
  /** Why it cannot be converted, if so. */
  method?: string
  /** Why positions may be off, if so. */
  doubt?: string
  /** The datum whose published shifts are used. */
  shifted?: Datum
}

/** In degrees of arc. Grids are often stretched a little beyond their area, and UTM zones by a zone or so. */
const AREA_SLACK = 2

/** How WKT 1 and WKT 2 begin the system of a site plan or a drawing. */
const LOCAL_SYSTEM = /^(LOCAL_CS|ENGCRS|ENGINEERINGCRS)\s*[[(]/i
const UNKNOWN: SourceCrs = { name: 'Unknown', code: null, definition: null }

const CHOOSE = 'choose its coordinate system (--source-crs)'
const SWAPPED = 'its X and Y look swapped, so export it again with longitude or easting first'
const OWN_COORDINATES = 'it can be drawn only in its own coordinates'

/** Settles what a file's coordinates are in, and says what was guessed or looks wrong. */
export function identifyCrs({ prj, override, bounds, coordinates, file }: CrsEvidence): IdentifiedCrs {
  const declared = prj?.replace(/^[\s\0\ufeff]+|\0/g, '').trimEnd()
  if (override === undefined && !declared) return withoutDeclaration(bounds, file)
  if (override === undefined && LOCAL_SYSTEM.test(declared!)) {
    const message = `${file} is on a local grid ("${nameIn(declared!)}") that no coordinate system ties to the earth, so ${OWN_COORDINATES}; to combine it with other layers, ${CHOOSE}.`
    return { crs: UNKNOWN, notices: [{ topic: 'crs', message }] }
  }
  const described =
    override === undefined ? describeIfKnown(readArcInfoPrj(declared!) ?? declared!) : describe(override)
  if (!described) {
    const name = nameIn(declared!)
    const message = `${file} declares a coordinate system that Shallot cannot read ("${name}"), so ${OWN_COORDINATES}; to combine it with other layers, ${CHOOSE}.`
    return { crs: { name, code: null, definition: null }, notices: [{ topic: 'crs', message }] }
  }
  return tryOnData(described, { bounds, coordinates, file })
}

function nameIn(declared: string): string {
  return /"([^"]{1,80})"/.exec(declared)?.[1] ?? declared.slice(0, 40).replace(/\s+/g, ' ')
}

/** Longitudes may run from 0 to 360, or a little past 180° to keep a country in one piece. */
export function fitsLonLat([west, south, east, north]: Box): boolean {
  return south >= -90.001 && north <= 90.001 && west >= -360 && east <= 360.001 && east - west <= 360.001
}

function withoutDeclaration(bounds: Box | null, file: string): IdentifiedCrs {
  if (!bounds) return { crs: WGS84, notices: [] }
  if (fitsLonLat(bounds)) {
    const message = `${file} does not say its coordinate system; its numbers fit longitude and latitude, so WGS 84 is assumed.`
    return { crs: WGS84, notices: [{ topic: 'crs', message }] }
  }
  const message = fitsLonLat(swapped(bounds))
    ? `${file} does not say its coordinate system, and its X and Y look swapped, since Y is beyond 90° and X is not, so ${OWN_COORDINATES}; put longitude in X and latitude in Y, or ${CHOOSE}.`
    : `${file} does not say its coordinate system, and its numbers are not longitude and latitude, so ${OWN_COORDINATES}; ${CHOOSE} or supply its .prj.`
  return { crs: UNKNOWN, notices: [{ topic: 'crs', message }] }
}

function describeIfKnown(text: string): Described | null {
  try {
    return describe(text)
  } catch (error) {
    if (error instanceof UserError) return null
    throw error
  }
}

function describe(text: string): Described {
  const prj = readPrj(text)
  if (prj) return describePrj(prj)
  const named = resolveCrs(text)
  const { entry } = named
  return {
    ...named,
    name: entry?.name ?? text.trim(),
    shifted: entry?.datum,
    doubt: entry && doubtOf(entry.datum, entry.datum),
  }
}

function describePrj(prj: Prj): Described {
  const datum = datumOfPrj(prj)
  const entry = datum && entryOfPrj(prj, datum)
  // Exporters write a shift of nothing for one that they do not know.
  const statedShift = prj.shift?.split(',').some(Number) ? prj.shift : null
  const projection = prj.projection ?? entry?.projection
  return {
    entry,
    name: entry?.name ?? prj.name.replaceAll('_', ' '),
    method: prj.method.replaceAll('_', ' '),
    shifted: statedShift ? undefined : datum,
    doubt: statedShift ? undefined : doubtOf(prj.earth, datum, entry ? undefined : prj),
    definitionAt(place = entry?.area ?? [-180, -90, 180, 90]) {
      return projection ? withDatum(projection, prj.earth, statedShift ?? (datum ? shiftAt(datum, place) : null)) : null
    },
  }
}

/** Datums on the modern ellipsoids agree with WGS 84 to a metre or two; older ones are hundreds of metres from it. */
function isModern({ semiMajor, inverseFlattening }: Earth): boolean {
  return Math.abs(semiMajor - 6378137) < 1 && Math.abs(inverseFlattening - 298.257) < 0.01
}

function doubtOf(earth: Earth, datum: Datum | undefined, unmatched?: Prj): string | undefined {
  if (isModern(earth) || earth.inverseFlattening === 0 || datum?.shifts.length) return undefined
  const risk = 'so it may lie some hundreds of metres off'
  // A grid's parameters often give away its datum, but that is for the user to confirm.
  const suggestion = unmatched?.method ? entryOfPrj(unmatched, undefined) : undefined
  if (datum && !suggestion)
    return `is on a datum with no published shift to WGS 84, ${risk} against layers on other datums.`
  const hint = suggestion ? `, which looks like ${suggestion.code} (${suggestion.name})` : ''
  return `names no datum that Shallot knows, ${risk}; ${CHOOSE}${hint}.`
}

function tryOnData(described: Described, { bounds, coordinates, file }: CrsEvidence): IdentifiedCrs {
  const { name, entry, method, doubt, shifted } = described
  const code = entry?.code ?? null
  const title = code ? `${name} (${code})` : name
  const outcome = (definition: string | null, ...messages: (string | undefined)[]): IdentifiedCrs => ({
    crs: { name, code, definition },
    notices: messages.filter(Boolean).map((message) => ({ topic: 'crs', message: `${file} ${message}` })),
  })

  const rough = described.definitionAt()
  if (!rough || !projectionOf(rough)) {
    const cause = method && !isProjString(name) ? `whose ${method} projection` : 'which'
    return outcome(null, `is in ${title}, ${cause} Shallot cannot convert, so ${OWN_COORDINATES}.`)
  }
  if (!bounds) return outcome(rough, doubt)
  const projection = projectionOf(rough)!
  const { place, lost } = locate(projection, bounds, coordinates)
  const fitsWhenSwapped = (): boolean => {
    const other = locate(projection, swapped(bounds))
    if (!other.place || other.lost > 0) return false
    return (projection.isLonLat && !fitsLonLat(bounds)) || (entry !== undefined && !isFarOut(entry, other.place, 0))
  }
  if (!place) {
    const remedy = fitsWhenSwapped() ? SWAPPED : CHOOSE
    return outcome(null, `has coordinates that cannot be in ${title}, so ${OWN_COORDINATES}; ${remedy}.`)
  }
  const definition = described.definitionAt(place)
  if (!projection.isLonLat && fitsLonLat(bounds) && bounds[2] > bounds[0] && isFarOut(entry, place, 0)) {
    return outcome(
      definition,
      `is said to be in ${title}, but its numbers look like longitude and latitude; ${CHOOSE}.`,
    )
  }
  const stray =
    entry && isFarOut(entry, place, AREA_SLACK)
      ? `lies outside the area of ${title}, ${entry.areaName}${fitsWhenSwapped() ? `; ${SWAPPED}` : `, so that may be the wrong system; check it, and if so ${CHOOSE}`}.`
      : undefined
  const positions = lost === 1 ? 'one position that is' : `${grouped(lost)} positions that are`
  const loss =
    lost > 0
      ? `has ${positions} nowhere on the earth in ${title}, and so not drawn${fitsWhenSwapped() ? `; ${SWAPPED}` : ''}.`
      : undefined
  const borrowed =
    shifted && !stray && !isModern(shifted) && isBeyondShifts(shifted, place)
      ? `lies where the datum of ${title} has no published shift to WGS 84, so the nearest is used and it may be off against layers on other datums; if you know the shift, give it as +towgs84 (--source-crs).`
      : undefined
  return outcome(definition, stray, loss, doubt, borrowed)
}

const swapped = ([x0, y0, x1, y1]: Box): Box => [y0, x0, y1, x1]

function isFarOut(entry: CrsEntry | undefined, place: Box, slack: number): boolean {
  return entry !== undefined && degreesApart(entry.area, place) > slack
}
