import type { GeometryBuilder } from '../../shared/geo/geometry'

/** Each is x, y and perhaps more, as in GeoJSON. */
export type Vertices = ArrayLike<number>[]

/** Larger values are no coordinates, but what programs write for "no data". */
const LARGEST_COORDINATE = 1e15

export function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) < LARGEST_COORDINATE
}

/** As x, y pairs. */
export function flatten(vertices: Vertices): Float64Array {
  const xy = new Float64Array(2 * vertices.length)
  for (let i = 0; i < vertices.length; i++) {
    xy[2 * i] = vertices[i][0]
    xy[2 * i + 1] = vertices[i][1]
  }
  return xy
}

export function areVertices(vertices: Vertices): boolean {
  for (let i = 0; i < vertices.length; i++) {
    if (!(Math.abs(vertices[i][0]) < LARGEST_COORDINATE && Math.abs(vertices[i][1]) < LARGEST_COORDINATE)) return false
  }
  return true
}

export function addPoints(builder: GeometryBuilder, points: Vertices): void {
  for (let i = 0; i < points.length; i++) builder.addPoint(points[i][0], points[i][1])
}

/** A line of one vertex has nothing to draw, and is left out. */
export function addLine(builder: GeometryBuilder, xy: Float64Array): void {
  if (xy.length >= 4) builder.addPart(xy)
}

/** The outer ring, then its holes. Open rings are closed. */
export function addPolygon(builder: GeometryBuilder, rings: Float64Array[]): void {
  for (const [index, ring] of rings.entries()) {
    if (ring.length < 6) {
      if (index === 0) return
      continue
    }
    const isClosed = ring[0] === ring.at(-2) && ring[1] === ring.at(-1)
    builder.addPart(isClosed ? ring : [...ring, ring[0], ring[1]], index > 0)
  }
}
