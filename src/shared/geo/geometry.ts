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

/** For a `GeometryBuilder` that makes these shapes again, with a few vertices more. */
export function roomFor({ coordinates }: Geometry): number {
  return Math.ceil(1.1 * coordinates.length)
}

/** Collects parts, feature by feature. */
export class GeometryBuilder {
  private coordinates: Float64Array
  private length = 0
  private readonly partStarts = [0]
  private readonly partIsHole: number[] = []
  private readonly featureStarts = [0]

  /** `expected` is about how many numbers will come. It saves growing. */
  constructor(
    private readonly kind: GeometryKind,
    expected = 1024,
  ) {
    this.coordinates = new Float64Array(expected)
  }

  addPart(xy: ArrayLike<number>, isHole = false): void {
    const start = this.openPart(xy.length, isHole)
    this.coordinates.set(xy, start)
  }

  addPoint(x: number, y: number): void {
    const start = this.openPart(2, false)
    this.coordinates[start] = x
    this.coordinates[start + 1] = y
  }

  endFeature(): void {
    this.featureStarts.push(this.partIsHole.length)
  }

  finish(): Geometry {
    const isNearlyFull = this.length > 0.8 * this.coordinates.length
    return {
      kind: this.kind,
      coordinates: isNearlyFull ? this.coordinates.subarray(0, this.length) : this.coordinates.slice(0, this.length),
      partStarts: new Uint32Array(this.partStarts),
      partIsHole: new Uint8Array(this.partIsHole),
      featureStarts: new Uint32Array(this.featureStarts),
    }
  }

  /** Makes room for so many numbers, and gives where they go. */
  private openPart(length: number, isHole: boolean): number {
    const start = this.length
    this.length += length
    if (this.length > this.coordinates.length) {
      const larger = new Float64Array(2 * this.length)
      larger.set(this.coordinates)
      this.coordinates = larger
    }
    this.partStarts.push(this.length / 2)
    this.partIsHole.push(isHole ? 1 : 0)
    return start
  }
}
