import polylabel from 'polylabel'
import type { Box, Geometry, Point } from '../geo/geometry'
import { holdsPoint } from './boxes'

/** In points. Finer finds the middle of a small area better, and takes longer. */
const POLE_PRECISION = 0.5

/** Where a feature's labels belong: none when it is outside the frame, and one for each point of a many-point feature. */
export function anchorsOf(geometry: Geometry, feature: number, frame: Box): Point[] {
  const inFrame = ([x, y]: Point): boolean => holdsPoint(frame, x, y)
  const parts = partsOf(geometry, feature)
  if (geometry.kind === 'point') return parts.flat().filter(inFrame)
  if (geometry.kind === 'line') {
    const longest = parts.map((part) => part.filter(inFrame)).reduce((a, b) => (b.length > a.length ? b : a), [])
    return longest.length > 0 ? [longest[longest.length >> 1]] : []
  }
  const polygons: Point[][][] = []
  parts.forEach((ring, index) => {
    if (geometry.partIsHole[geometry.featureStarts[feature] + index]) polygons.at(-1)?.push(ring)
    else polygons.push([ring])
  })
  const poles = polygons.map((rings) => polylabel(rings, POLE_PRECISION)).filter(([x, y]) => inFrame([x, y]))
  return poles
    .sort((a, b) => b.distance - a.distance)
    .slice(0, 1)
    .map(([x, y]) => [x, y])
}

export function partsOf({ coordinates, partStarts, featureStarts }: Geometry, feature: number): Point[][] {
  const parts: Point[][] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    const vertices: Point[] = []
    for (let v = partStarts[part]; v < partStarts[part + 1]; v++)
      vertices.push([coordinates[2 * v], coordinates[2 * v + 1]])
    parts.push(vertices)
  }
  return parts
}
