import type { Geometry as Shape } from 'geojson'
import { isShape } from '../layer-collector'
import { parseWkb } from '../well-known/parse-wkb'
import { parseWkt, startsAsWkt } from '../well-known/parse-wkt'

/** A byte order, a type from 1 to 17 in that order, and room for a vertex. PostgreSQL and SQL Server add a prefix. */
const HEX_WKB = /^(?:\\{1,2}x|0x)?(?:01[\da-f]{2}0[037b]00[02468ace]0|00[02468ace]0000[037b][\da-f]{2})[\da-f]{32}/i
const GEOJSON = /^\{.*"(?:coordinates|geometries)"\s*:/s

/** Looks only at the start of the cell. */
export function looksLikeShape(cell: string): boolean {
  return startsAsWkt(cell) || HEX_WKB.test(cell) || GEOJSON.test(cell.slice(0, 200))
}

/** A shape as well-known text, well-known binary in hexadecimal, or GeoJSON. Null for anything else. */
export function parseShape(cell: string): { shape: Shape; srid?: number } | null {
  const found = cell[0] === '{' ? parseGeoJson(cell) : HEX_WKB.test(cell) ? parseHex(cell) : parseWkt(cell)
  return found && isShape(found.shape) ? found : null
}

function parseHex(cell: string): ReturnType<typeof parseWkb> {
  const digits = cell.replace(/^(\\+|0)x/i, '')
  const found = parseWkb(Buffer.from(digits, 'hex'))
  return found && 2 * found.length === digits.length ? found : undefined
}

function parseGeoJson(cell: string): { shape: Shape; srid?: number } | undefined {
  try {
    const shape = JSON.parse(cell)
    const srid = /EPSG:+(\d+)$/.exec(shape.crs?.properties?.name ?? '')?.[1]
    // Testing it here also catches nesting that is too deep for the stack.
    return isShape(shape) ? { shape, srid: srid ? Number(srid) : undefined } : undefined
  } catch {
    return undefined
  }
}
