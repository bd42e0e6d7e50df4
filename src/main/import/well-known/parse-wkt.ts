import type { Geometry as Shape, Position } from 'geojson'
import { LIMITS } from '../limits'
import { followArcs } from './follow-arcs'

/** The type of the members that name none, for each type that is read as a collection. */
const MEMBERS = new Map([
  ['MULTIPOINT', 'POINT'],
  ['MULTILINESTRING', 'LINESTRING'],
  ['MULTICURVE', 'LINESTRING'],
  ['MULTIPOLYGON', 'POLYGON'],
  ['MULTISURFACE', 'POLYGON'],
  ['POLYHEDRALSURFACE', 'POLYGON'],
  ['TIN', 'POLYGON'],
  ['GEOMETRYCOLLECTION', ''],
])
const TYPES = ['POINT', 'LINESTRING', 'CIRCULARSTRING', 'COMPOUNDCURVE', 'POLYGON', 'CURVEPOLYGON', 'TRIANGLE']
/** The standard puts a space before the letters for heights and measures, and QGIS does not. */
const TYPE = String.raw`(${[...TYPES, ...MEMBERS.keys()].join('|')})\s*(?:ZM|Z|M|25D)?\s*(?=\(|EMPTY)`
const START = new RegExp(String.raw`^(?:SRID=(\d+);\s*)?(?=${TYPE})`, 'i')
const TOKENS = {
  type: new RegExp(String.raw`\s*${TYPE}`, 'iy'),
  empty: /\s*EMPTY/iy,
  open: /\s*\(/y,
  comma: /\s*,/y,
  close: /\s*\)/y,
  vertex: /\s*([-+.\de]+)\s+([-+.\de]+)(?:\s+(?:[-+.\de]+|nan)){0,2}/iy,
  end: /\s*$/y,
}

export const startsAsWkt = (text: string): boolean => START.test(text)

/** Well-known text, with its arcs made into short edges, and the system that PostGIS writes before it. */
export function parseWkt(text: string): { shape: Shape; srid?: number } | undefined {
  const start = START.exec(text)
  if (!start) return undefined
  try {
    const reader = new WktReader(text, start[0].length)
    const shape = reader.shape('', 0)
    reader.expect(TOKENS.end)
    return { shape, srid: start[1] ? Number(start[1]) : undefined }
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** Throws RangeError at whatever makes no sense. */
class WktReader {
  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  shape(impliedType: string, depth: number): Shape {
    if (depth > LIMITS.nesting) throw new RangeError('Nested too deep')
    const type = this.take(TOKENS.type)?.[1].toUpperCase() ?? impliedType
    const vertices = (): Position[] => this.list(() => this.vertex())
    const curves = (): Position[][] => this.list(() => this.curve(depth + 1))
    if (type === 'POINT') {
      // The members of a MULTIPOINT need no brackets.
      const found = this.take(TOKENS.vertex)
      const points = found ? [[Number(found[1]), Number(found[2])]] : vertices()
      if (points.length > 1) throw new RangeError('Not one point')
      return { type: 'Point', coordinates: points[0] ?? [] }
    }
    if (type === 'LINESTRING') return { type: 'LineString', coordinates: vertices() }
    if (type === 'CIRCULARSTRING') return { type: 'LineString', coordinates: followArcs(vertices()) }
    if (type === 'COMPOUNDCURVE')
      return { type: 'LineString', coordinates: curves().flatMap((curve, i) => curve.slice(i > 0 ? 1 : 0)) }
    if (TYPES.includes(type)) return { type: 'Polygon', coordinates: curves() }
    const member = MEMBERS.get(type)
    if (member === undefined) throw new RangeError('Unknown type')
    return { type: 'GeometryCollection', geometries: this.list(() => this.shape(member, depth + 1)) }
  }

  expect(token: RegExp): RegExpExecArray {
    const found = this.take(token)
    if (!found) throw new RangeError('Not well-known text')
    return found
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at
    const found = token.exec(this.text)
    if (found) this.at = token.lastIndex
    return found
  }

  private curve(depth: number): Position[] {
    const shape = this.shape('LINESTRING', depth)
    if (shape.type !== 'LineString') throw new RangeError('Not a curve')
    return shape.coordinates
  }

  private list<Item>(readItem: () => Item): Item[] {
    if (this.take(TOKENS.empty)) return []
    this.expect(TOKENS.open)
    const items = [readItem()]
    while (this.take(TOKENS.comma)) items.push(readItem())
    this.expect(TOKENS.close)
    return items
  }

  private vertex(): Position {
    const [, x, y] = this.expect(TOKENS.vertex)
    return [Number(x), Number(y)]
  }
}
