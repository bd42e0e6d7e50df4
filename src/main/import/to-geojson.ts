import type { Geometry as GeoJsonGeometry, Position } from 'geojson'
import type { Geometry } from '../../shared/geo/geometry'

/** One feature's shape. Null when it has no parts, or a vertex that is not a number. */
export function toGeoJson(geometry: Geometry, feature: number): GeoJsonGeometry | null {
  const { kind, coordinates, featureStarts, partStarts, partIsHole } = geometry
  const parts: Position[][] = []
  const polygons: Position[][][] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    const vertices: Position[] = []
    for (let at = 2 * partStarts[part]; at < 2 * partStarts[part + 1]; at += 2) {
      if (!Number.isFinite(coordinates[at] + coordinates[at + 1])) return null
      vertices.push([coordinates[at], coordinates[at + 1]])
    }
    parts.push(vertices)
    if (partIsHole[part]) polygons[polygons.length - 1].push(vertices)
    else polygons.push([vertices])
  }
  if (parts.length === 0) return null
  if (kind === 'polygon')
    return polygons.length > 1
      ? { type: 'MultiPolygon', coordinates: polygons }
      : { type: 'Polygon', coordinates: parts }
  if (kind === 'line')
    return parts.length > 1
      ? { type: 'MultiLineString', coordinates: parts }
      : { type: 'LineString', coordinates: parts[0] }
  return parts.length > 1
    ? { type: 'MultiPoint', coordinates: parts.flat() }
    : { type: 'Point', coordinates: parts[0][0] }
}
