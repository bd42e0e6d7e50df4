import type { Geometry as Shape, Position } from 'geojson'
import { LIMITS } from '../limits'

const [POINT, LINE, POLYGON, COLLECTION, ARCS, COMPOUND_CURVE, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 7, 8, 9, 10, 17]
/** The multiple points, lines, polygons, curves and surfaces, which are all read as collections. */
const COLLECTIONS = [4, 5, 6, COLLECTION, 11, 12, 15, 16]
/** The bytes of a GeoPackage geometry's envelope, by the code in its flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64]
/** In radians: how much of a circular arc one straight edge stands for. At 2°, it strays 0.015% of the radius. */
const ARC_STEP = Math.PI / 90

/** A GeoPackage's geometry, with its arcs made into short edges. Undefined when it is damaged. */
export function parseGeoPackageGeometry(blob: Uint8Array): Shape | undefined {
  const envelope = ENVELOPE_BYTES[(blob[3] >> 1) & 7]
  if (blob[0] !== 0x47 || blob[1] !== 0x50 || envelope === undefined) return undefined
  try {
    return new WkbReader(new DataView(blob.buffer, blob.byteOffset, blob.length), 8 + envelope).shape(0)
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** Throws RangeError at whatever makes no sense. Lists grow as they are read, so a false count costs nothing. */
class WkbReader {
  private isLittleEndian = true

  constructor(
    private readonly view: DataView,
    private at: number,
  ) {}

  shape(depth: number): Shape {
    if (depth > LIMITS.nesting) throw new RangeError('Nested too deep')
    this.isLittleEndian = this.view.getUint8(this.at++) === 1
    const code = this.integer()
    // Heights and measures are marked by thousands in the standard, and by high bits before it.
    const iso = code & 0xffff
    const extras = ([0, 1, 1, 2][Math.floor(iso / 1000)] ?? NaN) + (code >>> 31) + ((code >>> 30) & 1)
    if (Number.isNaN(extras)) throw new RangeError('Unknown type')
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

/** Each arc runs from one vertex through the next to the one after. */
function followArcs(vertices: Position[]): Position[] {
  const line = vertices.slice(0, 1)
  for (let i = 2; i < vertices.length; i += 2) {
    const [x, y] = vertices[i - 2]
    const [bx, by, cx, cy] = [vertices[i - 1][0] - x, vertices[i - 1][1] - y, vertices[i][0] - x, vertices[i][1] - y]
    const isCircle = cx === 0 && cy === 0
    const turn = 2 * (bx * cy - by * cx)
    const [b2, c2] = [bx * bx + by * by, cx * cx + cy * cy]
    if (isCircle || Math.abs(turn) > 1e-9 * c2) {
      const [ox, oy] = isCircle ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / turn, (bx * c2 - cx * b2) / turn]
      const from = Math.atan2(-oy, -ox)
      const anticlockwise = (Math.atan2(cy - oy, cx - ox) - from + 2 * Math.PI) % (2 * Math.PI)
      const sweep = isCircle ? 2 * Math.PI : turn > 0 ? anticlockwise : anticlockwise - 2 * Math.PI
      const [radius, steps] = [Math.hypot(ox, oy), Math.ceil(Math.abs(sweep) / ARC_STEP)]
      for (let step = 1; step < steps; step++) {
        const angle = from + (sweep * step) / steps
        line.push([x + ox + radius * Math.cos(angle), y + oy + radius * Math.sin(angle)])
      }
    } else line.push(vertices[i - 1])
    line.push(vertices[i])
  }
  return line
}
