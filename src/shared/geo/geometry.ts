export type Point = [x: number, y: number]
export type Box = [x0: number, y0: number, x1: number, y1: number]
export type GeometryKind = 'point' | 'line' | 'polygon'

/**
 * All the shapes of one layer, in flat arrays that cross threads cheaply.
 * Feature f has the parts featureStarts[f] up to featureStarts[f + 1], and part p has the vertices partStarts[p] up to
 * partStarts[p + 1]. A part is one point, one line or one closed ring; holes follow their outer ring.
 * A feature with no parts has nothing to draw.
 */
export interface Geometry {
  kind: GeometryKind
  /** x, y of each vertex. */
  coordinates: Float64Array
  partStarts: Uint32Array
  partIsHole: Uint8Array
  featureStarts: Uint32Array
}

export const POINTS_PER_MM = 72 / 25.4

export function featureCount(geometry: Geometry): number {
  return geometry.featureStarts.length - 1
}

/** The box around x, y pairs, leaving out those that are not numbers. Null when there are none. */
export function boundsOf(coordinates: ArrayLike<number>, start = 0, end = coordinates.length): Box | null {
  let x0 = Infinity
  let y0 = Infinity
  let x1 = -Infinity
  let y1 = -Infinity
  for (let i = start; i < end; i += 2) {
    const x = coordinates[i]
    const y = coordinates[i + 1]
    if (!Number.isFinite(x + y)) continue
    if (x < x0) x0 = x
    if (x > x1) x1 = x
    if (y < y0) y0 = y
    if (y > y1) y1 = y
  }
  return x0 <= x1 ? [x0, y0, x1, y1] : null
}

export function growBox([x0, y0, x1, y1]: Box, by: number): Box {
  return [x0 - by, y0 - by, x1 + by, y1 + by]
}

/** The x, y pairs of one part, as a view. */
export function partOf(geometry: Geometry, part: number): Float64Array {
  return geometry.coordinates.subarray(2 * geometry.partStarts[part], 2 * geometry.partStarts[part + 1])
}

/** Whether a closed ring of x, y pairs goes round the point an odd number of times. */
export function ringContains(ring: ArrayLike<number>, x: number, y: number): boolean {
  let inside = false
  for (let i = 2; i < ring.length; i += 2) {
    const ay = ring[i - 1]
    const by = ring[i + 1]
    if (ay > y !== by > y && x < ring[i - 2] + ((y - ay) / (by - ay)) * (ring[i] - ring[i - 2])) inside = !inside
  }
  return inside
}

/** Of a closed ring; positive when it runs anticlockwise with y upward. */
export function signedArea(ring: ArrayLike<number>): number {
  let twice = 0
  for (let i = 2; i < ring.length; i += 2) twice += (ring[i - 2] - ring[i]) * (ring[i - 1] + ring[i + 1] - 2 * ring[1])
  return twice / 2
}

/** Collects parts, feature by feature. */
export class GeometryBuilder {
  private coordinates = new Float64Array(1024)
  private length = 0
  private readonly partStarts = [0]
  private readonly partIsHole: number[] = []
  private readonly featureStarts = [0]

  constructor(private readonly kind: GeometryKind) {}

  addPart(xy: ArrayLike<number>, isHole = false): void {
    if (this.length + xy.length > this.coordinates.length) {
      const larger = new Float64Array(2 * (this.length + xy.length))
      larger.set(this.coordinates)
      this.coordinates = larger
    }
    this.coordinates.set(xy, this.length)
    this.length += xy.length
    this.partStarts.push(this.length / 2)
    this.partIsHole.push(isHole ? 1 : 0)
  }

  endFeature(): void {
    this.featureStarts.push(this.partIsHole.length)
  }

  finish(): Geometry {
    return {
      kind: this.kind,
      coordinates: this.coordinates.slice(0, this.length),
      partStarts: Uint32Array.from(this.partStarts),
      partIsHole: Uint8Array.from(this.partIsHole),
      featureStarts: Uint32Array.from(this.featureStarts),
    }
  }
}
