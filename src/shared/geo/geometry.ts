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
