import { WGS84, type SourceCrs } from '../../../src/shared/geo/crs'
import {
  GeometryBuilder,
  partOf,
  ringContains,
  type Geometry,
  type GeometryKind,
} from '../../../src/shared/geo/geometry'

/** Each feature is a list of parts of x, y pairs. A polygon's parts after the first are holes, unless `apart`. */
export function shapes(kind: GeometryKind, features: number[][][], crs: SourceCrs = WGS84, apart = false) {
  const builder = new GeometryBuilder(kind)
  for (const parts of features) {
    parts.forEach((xy, index) => builder.addPart(xy, kind === 'polygon' && index > 0 && !apart))
    builder.endFeature()
  }
  return { name: 'shapes', crs, geometry: builder.finish() }
}

export function points(positions: number[][], crs: SourceCrs = WGS84) {
  return shapes(
    'point',
    positions.map((position) => [position]),
    crs,
  )
}

export const rectangle = (w: number, s: number, e: number, n: number) => [w, s, e, s, e, n, w, n, w, s]

export function partsOf(geometry: Geometry, feature = 0) {
  const parts: number[][] = []
  for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
    parts.push([...partOf(geometry, part)])
  }
  return parts
}

/** By the even-odd rule, as it is painted. */
export function covers(geometry: Geometry, [x, y]: number[], feature = 0) {
  return partsOf(geometry, feature).filter((ring) => ringContains(ring, x, y)).length % 2 === 1
}

export const pairs = (...xy: number[]) => xy.flatMap((x, index) => (index % 2 ? [] : [[x, xy[index + 1]]]))
