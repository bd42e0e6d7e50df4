import polylabel from 'polylabel'
import type { Geometry, Point } from '../geo/geometry'

/** In points. Finer finds the middle of a small area better, and takes longer. */
const POLE_PRECISION = 0.5

/** Where a feature's labels belong, in a geometry clipped to the frame: one for each point of a many-point feature. */
export function anchorsOf(geometry: Geometry, feature: number): Point[] {
  const parts = partsOf(geometry, feature)
  if (geometry.kind === 'point' || parts.length === 0) return parts.flat()
  if (geometry.kind === 'line') return [middleOf(parts.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a)))]
  const polygons: Point[][][] = []
  parts.forEach((ring, index) => {
    if (geometry.partIsHole[geometry.featureStarts[feature] + index]) polygons.at(-1)?.push(ring)
    else polygons.push([ring])
  })
  const [x, y] = polygons
    .map((rings) => polylabel(rings, POLE_PRECISION))
    .reduce((a, b) => (b.distance > a.distance ? b : a))
  return [[x, y]]
}

function partsOf({ coordinates, partStarts, featureStarts }: Geometry, feature: number): Point[][] {
  const parts: Point[][] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    const vertices: Point[] = []
    for (let v = partStarts[part]; v < partStarts[part + 1]; v++)
      vertices.push([coordinates[2 * v], coordinates[2 * v + 1]])
    parts.push(vertices)
  }
  return parts
}

function stepsOf(line: Point[]): number[] {
  return line.slice(1).map(([x, y], index) => Math.hypot(x - line[index][0], y - line[index][1]))
}

function lengthOf(line: Point[]): number {
  return stepsOf(line).reduce((sum, step) => sum + step, 0)
}

function middleOf(line: Point[]): Point {
  let left = lengthOf(line) / 2
  for (const [index, step] of stepsOf(line).entries()) {
    const [[ax, ay], [bx, by]] = [line[index], line[index + 1]]
    if (left < step) return [ax + ((bx - ax) * left) / step, ay + ((by - ay) * left) / step]
    left -= step
  }
  return line[0]
}
