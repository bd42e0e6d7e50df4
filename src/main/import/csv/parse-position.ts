import type { Geometry as Shape } from 'geojson'
import { parseNumber } from '../../../shared/data/numbers-in-text'
import { isShape } from '../layer-collector'

const PART = String.raw`(\d+(?:[.,]\d+)?)`
const SEXAGESIMAL = new RegExp(
  String.raw`^([-+−]|[NSEW])?\s*${PART}\s*[°º˚d:]?\s*(?:(?<=[°º˚d:\s])${PART}\s*['′’m:]?\s*(?:(?<=['′’m:\s])${PART}\s*(?:["″”]|'')?)?)?\s*([NSEW])?$`,
)

/** Degrees with either decimal mark, or with minutes, seconds and a hemisphere. NaN for anything else. */
export function parseDegrees(text: string): number {
  const plain = parseNumber(text, text.includes(',') && !text.includes('.') ? ',' : '.')
  const match = Number.isNaN(plain) && text.length < 40 ? SEXAGESIMAL.exec(text) : null
  if (!match) return plain
  const [degrees, minutes, seconds] = match.slice(2, 5).map((part) => Number(part?.replace(',', '.') ?? 0))
  if (minutes >= 60 || seconds > 60) return NaN
  return (/[-−SW]/.test(`${match[1]}${match[5]}`) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600)
}

/** Two angles in one cell, such as "47.37, 8.54". */
export function parsePair(text: string): [number, number] {
  const inner = text.replace(/^[([]|[)\]]$/g, '').trim()
  const parts = [/;/, /,\s/, /,/, /(?<=[NSEW])\s/, /\s+/]
    .map((between) => inner.split(between))
    .find(({ length }) => length === 2)
  return parts ? [parseDegrees(parts[0].trim()), parseDegrees(parts[1].trim())] : [NaN, NaN]
}

const WKT_TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon']

/** A point, line or polygon in well-known text, or several of one kind. Null for anything else. */
export function parseWkt(text: string): Shape | null {
  const match = /^(?:SRID=\d+;)?([a-z]+?)\s*(?:ZM|Z|M)?\s*(\([-+\d\s.,()e]*\))$/i.exec(text)
  const type = WKT_TYPES.find((name) => name.toLowerCase() === match?.[1].toLowerCase())
  if (!match || !type) return null
  const body = type === 'MultiPoint' ? `(${match[2].replace(/[()]/g, '')})` : match[2]
  const json = body.replace(/[^(),\s][^(),]*/g, (vertex) => `[${vertex.trim().split(/\s+/).map(Number)}]`)
  try {
    const nested = JSON.parse(json.replaceAll('(', '[').replaceAll(')', ']'))
    const shape = { type, coordinates: type === 'Point' ? nested[0] : nested }
    return isShape(shape) ? shape : null
  } catch {
    return null
  }
}
