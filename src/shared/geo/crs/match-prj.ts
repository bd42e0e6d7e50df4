import { centreOfBox } from '../degrees'
import type { Point } from '../geometry'
import { allDatums, allEntries, entriesOn, entryByCode, nameKey, type CrsEntry, type Datum } from './crs-table'
import { parametersOf, withDatum } from './definition'
import { projectionOf } from './projection'
import type { Prj } from './read-prj'

/** In metres, over a few degrees. Files round their parameters, and no two grids are this alike by chance. */
const SAME_GRID = 2

/** Whatever the names say, a datum on another ellipsoid is another datum. */
function hasEllipsoidOf(datum: Datum, { earth }: Prj): boolean {
  return (
    Math.abs(datum.semiMajor - earth.semiMajor) < 1 &&
    Math.abs(datum.inverseFlattening - earth.inverseFlattening) < 0.01
  )
}

const isNamed = (entry: CrsEntry, key: string) => [entry.name, ...entry.esriNames].some((name) => nameKey(name) === key)

/** By the codes that the file gives, or else by any name in it. */
export function datumOfPrj(prj: Prj): Datum | undefined {
  const keys = prj.datum.names.map(nameKey)
  const byEntryName = (key: string) => () => allEntries().filter((entry) => isNamed(entry, key))
  const byCode = (code: string | null) => () => [entryByCode(code ?? '') ?? []].flat()
  const clues: (() => (Datum | CrsEntry)[])[] = [
    byCode(prj.datum.code),
    byCode(prj.code),
    ...keys.map((key) => () => allDatums().filter((datum) => datum.keys.includes(key.replace(/ensemble$/, '')))),
    byEntryName(keys[1]),
    byEntryName(nameKey(prj.name)),
  ]
  for (const clue of clues) {
    const datums = clue()
      .map((found) => ('datum' in found ? found.datum : found))
      .filter((datum) => hasEllipsoidOf(datum, prj))
    if (datums.length > 0) return datums.find((datum) => datum.shifts.length > 0) ?? datums[0]
  }
  return undefined
}

/** The registered system that the file describes. Without a datum, one that it would be but for that. */
export function entryOfPrj(prj: Prj, datum: Datum | undefined): CrsEntry | undefined {
  const key = nameKey(prj.name)
  const claimed = entryByCode(prj.code ?? '')
  const method = prj.projection && familyOf(prj.projection)
  const fits = (entry: CrsEntry): boolean => familyOf(entry.projection) === method && isSameGrid(entry, prj)
  // Most files name their code, or are in their datum's own lon/lat.
  const likeliest = claimed ?? (method === 'longlat' ? entryByCode(datum?.code ?? '') : undefined)
  if (likeliest && (claimed || isNamed(likeliest, key)) && prj.projection !== null && fits(likeliest)) return likeliest
  const datums = allDatums().filter((other) =>
    // A datum has a row for each prime meridian that it is used with.
    datum
      ? other === datum || (other.primeMeridian !== datum.primeMeridian && hasEllipsoidOf(other, prj))
      : hasEllipsoidOf(other, prj),
  )
  const relatives = datums.filter((other) => Math.abs(other.primeMeridian - prj.earth.primeMeridian) < 1e-5)
  const candidates =
    relatives.length === 1 ? entriesOn(relatives[0]) : allEntries().filter((entry) => relatives.includes(entry.datum))
  const named = [...(claimed ? [claimed] : []), ...candidates.filter((entry) => isNamed(entry, key))]
  return prj.projection === null ? named[0] : [...named, ...candidates].find(fits)
}

function familyOf(projection: string): string | undefined {
  const method = /\+proj=(\w+)/.exec(projection)?.[1]
  return method === 'utm' ? 'tmerc' : method
}

/** Compares what the two do, since there are many ways to write one projection. */
function isSameGrid(entry: CrsEntry, prj: Prj): boolean {
  const [registered, written] = [entry.projection, prj.projection ?? ''].map(parametersOf)
  if (registered.get('axis') !== written.get('axis')) return false
  // Most candidates differ here, which is far cheaper to see.
  const zoneMeridian = registered.has('zone') ? 6 * Number(registered.get('zone')) - 183 : undefined
  const meridian = zoneMeridian ?? Number(registered.get('lon_0') ?? 0)
  if (Math.abs(meridian - Number(written.get('lon_0') ?? 0)) > 0.01) return false
  const [ours, theirs] = [withDatum(entry.projection, entry.datum, null), withDatum(prj.projection!, prj.earth, null)]
  const [a, b] = [projectionOf(ours), projectionOf(theirs)]
  if (!a || !b) return false
  const [lon, lat] = centreOfBox(entry.area)
  const tolerance = a.isLonLat ? 1e-5 : SAME_GRID / Number(registered.get('to_meter') ?? 1)
  return [-1.5, 1].every((offset) => {
    const [p, q]: Point[] = [0, 1].map(() => [lon + offset, Math.max(-89, Math.min(89, lat + offset))])
    return a.forward(p) && b.forward(q) && Math.hypot(p[0] - q[0], p[1] - q[1]) < tolerance
  })
}
