import { boxHolds, centreOfBox, degreesApart } from '../degrees'
import type { Box } from '../geometry'
import table from './crs-table.json'

export interface Datum {
  /** Of its lon/lat system. */
  code: string
  /** Every name that it goes by, as keys. */
  keys: string[]
  semiMajor: number
  /** 0 for a sphere. */
  inverseFlattening: number
  /** Degrees east of Greenwich. */
  primeMeridian: number
  /** The published shifts to WGS 84, best first, each with where it holds. */
  shifts: { area: Box; values: string }[]
}

export interface CrsEntry {
  code: string
  name: string
  esriNames: string[]
  datum: Datum
  /** The PROJ string without its datum; empty for a method that PROJ strings cannot express. */
  projection: string
  areaName: string
  /** Where it is meant to be used, in lon/lat. West is the greater number across 180°. */
  area: Box
  deprecated: boolean
}

/** Evens out the ways that one name is spelt in ESRI, OGC and EPSG text. */
export function nameKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(d|gcs)_/, '')
    .replace(/[^a-z0-9+]/g, '')
}

const readBox = (text: string) => text.split(',').map(Number) as Box
const words = (text: string, separator = ' ') => (text ? text.split(separator) : [])

let datums: Datum[] | undefined
let entries: CrsEntry[] | undefined

export function allDatums(): Datum[] {
  return (datums ??= table.datums.map((row) => {
    const [code, keys, semiMajor, inverseFlattening, primeMeridian, shifts] = row.split('|')
    return {
      code,
      keys: words(keys),
      semiMajor: Number(semiMajor),
      inverseFlattening: Number(inverseFlattening),
      primeMeridian: Number(primeMeridian),
      get shifts() {
        return words(shifts, ';').map((shift) => ({ area: readBox(words(shift)[0]), values: words(shift)[1] }))
      },
    }
  }))
}

function readEntry(row: string): CrsEntry {
  const [code, name, esriNames, datum, projection, area, deprecated] = row.split('|')
  const [areaName, box] = table.areas[Number(area)].split('|')
  return {
    code,
    name,
    esriNames: words(esriNames),
    datum: allDatums()[Number(datum)],
    projection: projection && `+proj=${words(projection).join(' +')}`,
    areaName,
    area: readBox(box),
    deprecated: deprecated !== undefined,
  }
}

/** Lon/lat systems first; within each kind, current ones before deprecated ones and EPSG before ESRI. */
export function allEntries(): CrsEntry[] {
  return (entries ??= table.systems.map(readEntry))
}

export function entriesOn(datum: Datum): CrsEntry[] {
  const column = `|${allDatums().indexOf(datum)}|`
  return table.systems
    .filter((row) => row.includes(column))
    .map(readEntry)
    .filter((entry) => entry.datum === datum)
}

/** Codes that are in common use but in neither register. */
const SYNONYMS = new Map([
  ['CRS84', '4326'],
  ['CRS:84', '4326'],
  ['OGC:CRS84', '4326'],
  ['WGS84', '4326'],
  ['OGC:CRS84H', '4326'],
  ['OGC:CRS83', '4269'],
  ['OGC:CRS27', '4267'],
  ['EPSG:900913', '3857'],
  ['ESRI:102100', '3857'],
  ['EPSG:102100', '3857'],
])

/** The ways to name a compound system by its parts. Each captures the first, which is the horizontal one. */
const COMPOUNDS = [
  /^URN:(?:X-)?OGC:DEF:CRS,CRS:([^,]+),/,
  /^HTTPS?:\/\/WWW\.OPENGIS\.NET\/DEF\/CRS-COMPOUND\?(?:.*&)?1=([^&]+)/,
  /^((?:\w+:)?\d+)\+(?:\w+:)?\d+$/,
]

/**
 * Takes `EPSG:27700` in any letter case, the bare number, and OGC's URNs and addresses.
 * A system with heights gives its horizontal part.
 */
export function entryByCode(text: string): CrsEntry | undefined {
  const whole = text.toUpperCase().replace(/\s/g, '')
  const plain = (COMPOUNDS.map((pattern) => pattern.exec(whole)?.[1]).find(Boolean) ?? whole)
    .replace(/^(?:URN:(?:X-)?OGC:DEF:CRS:|HTTPS?:\/\/WWW\.OPENGIS\.NET\/DEF\/CRS\/)(\w+)[:/]/, '$1:')
    .replace(/^(\w+):[\d.]*[:/]/, '$1:')
  const match = /^(EPSG|ESRI)?:*(\d+)$/.exec(SYNONYMS.get(plain) ?? plain)
  if (!match) return undefined
  // The two registers share no number, and files often credit one with the other's.
  const [epsg, esri] = [`EPSG:${match[2]}|`, `ESRI:${match[2]}|`]
  const rows = table.systems.filter((row) => row.startsWith(epsg) || row.startsWith(esri))
  const row = rows.find((found) => found.startsWith(match[1] ?? '')) ?? rows[0]
  if (row !== undefined) return readEntry(row)
  const horizontal = new RegExp(`\\b${match[2]}=(\\d+)`).exec(table.withHeights)?.[1]
  return horizontal === undefined ? undefined : entryByCode(horizontal)
}

/** The best shift that holds over all of `place`, or else at its middle, or else the nearest. Null when none is known. */
export function shiftAt(datum: Datum, place: Box): string | null {
  const { shifts } = datum
  const [lon, lat] = centreOfBox(place)
  const distance = (area: Box) => degreesApart(area, [lon, lat, lon, lat])
  const best =
    shifts.find(({ area }) => boxHolds(area, place)) ??
    [...shifts].sort((a, b) => distance(a.area) - distance(b.area)).at(0)
  return best?.values ?? null
}

/** Whether a datum has shifts, and `place` lies outside the area of every one. */
export function isBeyondShifts({ shifts }: Datum, place: Box): boolean {
  return shifts.length > 0 && shifts.every(({ area }) => degreesApart(area, place) > 0)
}
