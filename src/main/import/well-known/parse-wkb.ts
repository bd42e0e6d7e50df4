import type { Geometry as Shape, Position } from 'geojson'
import { LIMITS } from '../limits'
import { followArcs } from './follow-arcs'

const [POINT, LINE, POLYGON, COLLECTION, ARCS, COMPOUND_CURVE, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 7, 8, 9, 10, 17]
/** The multiple points, lines, polygons, curves and surfaces, which are all read as collections. */
const COLLECTIONS = [4, 5, 6, COLLECTION, 11, 12, 15, 16]
/** The bytes of a GeoPackage geometry's envelope, by the code in its flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64]
/** PostGIS sets this bit of the type when the code of a coordinate system follows it. */
const HAS_SRID = 0x20000000

/** A GeoPackage's geometry, with its arcs made into short edges. Undefined when it is damaged. */
export function parseGeoPackageGeometry(blob: Uint8Array): Shape | undefined {
  const envelope = ENVELOPE_BYTES[(blob[3] >> 1) & 7]
  if (blob[0] !== 0x47 || blob[1] !== 0x50 || envelope === undefined) return undefined
  return parseWkb(blob.subarray(8 + envelope))?.shape
}

/** Well-known binary, also as PostGIS extends it, and how many bytes it took. Undefined when it is damaged. */
export function parseWkb(bytes: Uint8Array): { shape: Shape; srid?: number; length: number } | undefined {
  try {
    const reader = new WkbReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
    return { shape: reader.shape(0), srid: reader.srid, length: reader.at }
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** Throws RangeError at whatever makes no sense. Lists grow as they are read, so a false count costs nothing. */
class WkbReader {
  at = 0
  srid?: number
  private isLittleEndian = true

  constructor(private readonly view: DataView) {}

  shape(depth: number): Shape {
    if (depth > LIMITS.nesting) throw new RangeError('Nested too deep')
    this.isLittleEndian = this.view.getUint8(this.at++) === 1
    const code = this.integer()
    // Heights and measures are marked by thousands in the standard, and by high bits before it.
    const iso = code & 0xffff
    const extras = ([0, 1, 1, 2][Math.floor(iso / 1000)] ?? NaN) + (code >>> 31) + ((code >>> 30) & 1)
    if (Number.isNaN(extras)) throw new RangeError('Unknown type')
    if (code & HAS_SRID) this.srid = this.integer()
    const vertices = (): Position[] => this.list(() => this.vertex(extras))
    const curves = (): Position[][] => this.list(() => this.curve(depth + 1))
    const type = iso % 1000
    if (type === POINT) {
      const vertex = this.vertex(extras)
      return { type: 'Point', coordinates: vertex.every(Number.isNaN) ? [] : vertex }
    }
    if (type === LINE) return { type: 'LineString', coordinates: vertices() }
    if (type === ARCS) return { type: 'LineString', coordinates: followArcs(vertices()) }
    if (type === COMPOUND_CURVE)
      return { type: 'LineString', coordinates: curves().flatMap((curve, i) => curve.slice(i > 0 ? 1 : 0)) }
    if (type === POLYGON || type === TRIANGLE) return { type: 'Polygon', coordinates: this.list(vertices) }
    if (type === CURVE_POLYGON) return { type: 'Polygon', coordinates: curves() }
    if (COLLECTIONS.includes(type))
      return { type: 'GeometryCollection', geometries: this.list(() => this.shape(depth + 1)) }
    throw new RangeError('Unknown type')
  }

  private curve(depth: number): Position[] {
    const shape = this.shape(depth)
    if (shape.type !== 'LineString') throw new RangeError('Not a curve')
    return shape.coordinates
  }

  private list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = []
    for (let left = this.integer(); left > 0; left--) items.push(readItem())
    return items
  }

  private integer(): number {
    return this.view.getUint32((this.at += 4) - 4, this.isLittleEndian)
  }

  private vertex(extras: number): Position {
    const { view, at, isLittleEndian } = this
    this.at += 16 + 8 * extras
    return [view.getFloat64(at, isLittleEndian), view.getFloat64(at + 8, isLittleEndian)]
  }
}
