import { chooseProjection, isWorld } from './choose-projection'
import { allEntries, entryByCode, type CrsEntry } from './crs/crs-table'
import { isProjString, parametersOf } from './crs/definition'
import { boxHolds, centreOfBox, degreesApart, RADIANS, unwrapBox } from './degrees'
import type { Box } from './geometry'
import { lonLatWindow } from './globe/trace'
import { frameBoxOf } from './page'
import { canDrawIn, pageTransform, type FrameView } from './page-transform'

export interface CrsChoice {
  /** What to give as a sheet's or a source's `crs`: a code or a PROJ string. */
  code: string
  name: string
  /** Where it is meant for. */
  area: string
}

export interface CrsSearch {
  /** The lon/lat box of the map. Systems that are meant for it come first. */
  near?: Box | null
  /** A source may be in systems that a sheet cannot be drawn in, and is never in one made up for the view. */
  purpose?: 'sheet' | 'source'
  limit?: number
}

const WORLD: Box = [-180, -90, 180, 90]
const WORLD_CODES = ['ESRI:54042', 'ESRI:54030', 'EPSG:8857', 'EPSG:8859', 'ESRI:54077', 'ESRI:54009', 'ESRI:54012']
const COMMON_CODES = ['EPSG:4326', 'EPSG:3857']

const METHOD_NAMES = new Map([
  ['aea', 'Albers equal-area conic'],
  ['aeqd', 'Azimuthal equidistant'],
  ['eqearth', 'Equal Earth'],
  ['laea', 'Lambert azimuthal equal-area'],
  ['lcc', 'Lambert conformal conic'],
  ['longlat', 'Longitude and latitude'],
  ['merc', 'Mercator'],
  ['moll', 'Mollweide'],
  ['natearth', 'Natural Earth'],
  ['ortho', 'Orthographic'],
  ['robin', 'Robinson'],
  ['stere', 'Stereographic'],
  ['tmerc', 'Transverse Mercator'],
  ['wintri', 'Winkel Tripel'],
])

/** A system's name for people, such as "Mercator at 110°E" for one that has no code. */
export function crsName(crs: string | null): string {
  if (crs === null) return 'The layers’ own coordinates'
  const entry = entryByCode(crs)
  if (entry) return entry.name.replaceAll('_', ' ')
  const parameters = parametersOf(crs)
  const method = METHOD_NAMES.get(parameters.get('proj') ?? '')
  if (!method) return crs
  const angle = (key: string, sides: string) => {
    const degrees = Number(Number(parameters.get(key)).toFixed(1))
    return degrees ? [`${Math.abs(degrees)}°${sides[degrees > 0 ? 0 : 1]}`] : []
  }
  const centre = [...angle('lat_0', 'NS'), ...angle('lon_0', 'EW')]
  return centre.length > 0 ? `${method} at ${centre.join(' ')}` : method
}

/** The lon/lat box that a sheet shows; null when it has no CRS. */
export function shownBox(sheet: FrameView): Box | null {
  return sheet.crs === null ? null : (lonLatWindow(frameBoxOf(sheet), pageTransform(sheet)) ?? WORLD)
}

/** Systems by code, or by words of their name or area, best first. With no words, ones that suit the map. */
export function searchCrs(query: string, { near, purpose = 'sheet', limit = 50 }: CrsSearch = {}): CrsChoice[] {
  if (isProjString(query)) return [{ code: query.trim(), name: crsName(query), area: 'As typed' }]
  const words = wordsOf(query)
  const madeUp = purpose === 'sheet' ? madeFor(near ?? WORLD) : []
  const choices = madeUp.filter(({ name }) => words.every((word) => startsAWord(wordsOf(name), word)))
  const entries = words.length > 0 ? matching(query, words, near) : suiting(near, purpose)
  for (const entry of new Set(entries.map(({ code }) => code))) {
    if (choices.length >= limit) break
    const { code, areaName, projection } = entryByCode(entry)!
    if (projection && (purpose === 'source' || canDrawIn(code)))
      choices.push({ code, name: crsName(code), area: areaName })
  }
  // For the world, the well-known projections lead.
  return isWorld(near ?? WORLD)
    ? choices.sort((a, b) => Number(madeUp.includes(a)) - Number(madeUp.includes(b)))
    : choices
}

function madeFor(box: Box): CrsChoice[] {
  const [lon, lat] = centreOfBox(box).map(Math.round)
  const fitted = chooseProjection(box, false)
  const globe = `+proj=ortho +lat_0=${isWorld(box) ? 20 : lat} +lon_0=${lon} +datum=WGS84`
  const choice = (code: string, area: string) => ({ code, name: crsName(code), area })
  if (!isWorld(box)) return [choice(fitted, 'Fitted to this map'), choice(globe, 'The globe, seen from above this map')]
  return [
    choice('+proj=wintri +lon_0=150 +lat_1=50.467 +datum=WGS84', 'World, centred on the Pacific'),
    choice(globe, 'The globe, seen from space'),
  ]
}

function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/\p{L}+|\d+/gu) ?? []
  )
}

/** A number must match whole, or "zone 3" would find zone 33. */
function startsAWord(words: string[], start: string): boolean {
  return /^\d/.test(start) ? words.includes(start) : words.some((word) => word.startsWith(start))
}

let index: { entry: CrsEntry; name: string[]; other: string[] }[] | undefined

function matching(query: string, words: string[], near?: Box | null): CrsEntry[] {
  index ??= allEntries().map((entry) => ({
    entry,
    name: wordsOf(entry.name),
    other: wordsOf(`${entry.code} ${entry.esriNames.join(' ')} ${entry.areaName}`),
  }))
  const digits = /^(?:epsg|esri)?[:\s]*(\d+)$/i.exec(query.trim())?.[1]
  const found = index.flatMap(({ entry, name, other }) => {
    const notInName = words.filter((word) => !startsAWord(name, word))
    const isCodeSoFar = digits !== undefined && entry.code.startsWith(digits, 5)
    if (!isCodeSoFar && !notInName.every((word) => startsAWord(other, word))) return []
    const isPhrase = name.join(' ').includes(words.join(' '))
    const isElsewhere = near && degreesApart(entry.area, near) > 0
    const isCommon = [...WORLD_CODES, ...COMMON_CODES].includes(entry.code)
    const faults = [
      entry.deprecated,
      notInName.length > 0,
      !isCommon,
      isElsewhere,
      !isPhrase,
      entry.code.startsWith('ESRI'),
    ]
    return [
      { entry, order: faults.reduce((sum: number, fault) => 2 * sum + Number(Boolean(fault)), 0) * 100 + name.length },
    ]
  })
  const exact = entryByCode(query)
  return [...(exact ? [exact] : []), ...found.sort((a, b) => a.order - b.order).map(({ entry }) => entry)]
}

function suiting(near: Box | null | undefined, purpose: 'sheet' | 'source'): CrsEntry[] {
  const listed = (codes: string[]) => codes.map((code) => entryByCode(code)!)
  const usual = listed(purpose === 'sheet' ? [...WORLD_CODES, ...COMMON_CODES] : COMMON_CODES)
  if (!near || isWorld(near)) return usual
  const size = (box: Box) => {
    const [west, south, east, north] = unwrapBox(box)
    return (east - west) * (Math.sin(north * RADIANS) - Math.sin(south * RADIANS))
  }
  const [lon, lat] = centreOfBox(near)
  // A frame shows a good deal more than the country that it is of.
  const misfit = ({ area, datum }: CrsEntry) =>
    Math.abs(Math.log((2 * size(area)) / size(near))) + (datum.semiMajor === 6378137 ? 0 : 0.5)
  const local = allEntries()
    .filter(({ deprecated, projection }) => !deprecated && !projection.includes('longlat'))
    .filter(({ area }) => !isWorld(area) && boxHolds(area, [lon, lat, lon, lat]))
    .sort((a, b) => misfit(a) - misfit(b))
  return [...local.slice(0, 12), ...usual]
}
