import type { GeometryBuilder } from '../../shared/geo/geometry'

/** Each is x, y and perhaps more, as in GeoJSON. */
export type Vertices = ArrayLike<number>[]

/** Larger values are no coordinates, but what programs write for "no data". */
const LARGEST_COORDINATE = 1e15

export function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) < LARGEST_COORDINATE
}

export function areVertices(vertices: Vertices): boolean {
  return vertices.every((vertex) => isCoordinate(vertex[0]) && isCoordinate(vertex[1]))
}

export function addPoints(builder: GeometryBuilder, points: Vertices): void {
  for (const point of points) builder.addPart([point[0], point[1]])
}

/** A line of one vertex has nothing to draw, and is left out. */
export function addLine(builder: GeometryBuilder, vertices: Vertices): void {
  if (vertices.length >= 2) builder.addPart(flatten(vertices))
}

/** The outer ring, then its holes. Open rings are closed. */
export function addPolygon(builder: GeometryBuilder, rings: Vertices[]): void {
  for (const [index, ring] of rings.entries()) {
    if (ring.length < 3) {
      if (index === 0) return
      continue
    }
    const [first, last] = [ring[0], ring[ring.length - 1]]
    builder.addPart(flatten(first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first]), index > 0)
  }
}

function flatten(vertices: Vertices): number[] {
  const xy: number[] = []
  for (const vertex of vertices) xy.push(vertex[0], vertex[1])
  return xy
}
