import { boundsOf, featureCount, GeometryBuilder, partOf, signedArea, type Geometry, type Point } from './geometry'

/** One point for each feature: well inside an area's largest part, or halfway along a line's longest. */
export function middlesOf(geometry: Geometry): Geometry {
  const { kind, featureStarts, partIsHole } = geometry
  if (kind === 'point') return geometry
  const middles = new GeometryBuilder('point', 2 * featureCount(geometry))
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    const parts: Float64Array[] = []
    let [largest, most] = [-1, -1]
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      const line = partOf(geometry, part)
      const size = kind === 'line' ? lengthOf(line) : Math.abs(signedArea(line))
      if (!partIsHole[part] && line.length > 0 && size > most) [largest, most] = [parts.length, size]
      parts.push(line)
    }
    if (largest >= 0) middles.addPoint(...(kind === 'line' ? halfway(parts[largest]) : inside(parts[largest], parts)))
    middles.endFeature()
  }
  return middles.finish()
}

const sideAt = (line: Float64Array, at: number): number =>
  Math.hypot(line[at] - line[at - 2], line[at + 1] - line[at - 1])

function lengthOf(line: Float64Array): number {
  let length = 0
  for (let at = 2; at < line.length; at += 2) length += sideAt(line, at)
  return length
}

function halfway(line: Float64Array): Point {
  let left = lengthOf(line) / 2
  for (let at = 2; at < line.length; at += 2) {
    const share = left / sideAt(line, at)
    if (share <= 1) return [0, 1].map((axis) => line[at - 2 + axis] * (1 - share) + line[at + axis] * share) as Point
    left -= sideAt(line, at)
  }
  return [line[0], line[1]]
}

/** The middle of the widest stretch of the area along the row through the middle of `outer`. It is never in a courtyard. */
function inside(outer: Float64Array, rings: Float64Array[]): Point {
  const [left, bottom, right, top] = boundsOf(outer) ?? [NaN, NaN, NaN, NaN]
  const y = (bottom + top) / 2
  const crossings: number[] = []
  for (const ring of rings) {
    for (let at = 2; at < ring.length; at += 2) {
      const [x0, y0, x1, y1] = ring.subarray(at - 2, at + 2)
      if (y0 > y !== y1 > y) crossings.push(x0 + ((y - y0) / (y1 - y0)) * (x1 - x0))
    }
  }
  crossings.sort((a, b) => a - b)
  let [x, widest] = [(left + right) / 2, 0]
  for (let at = 1; at < crossings.length; at += 2) {
    const [middle, width] = [(crossings[at - 1] + crossings[at]) / 2, crossings[at] - crossings[at - 1]]
    if (width > widest && middle >= left && middle <= right) [x, widest] = [middle, width]
  }
  return [x, y]
}
