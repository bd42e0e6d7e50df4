import { UserError } from '../user-error'
import type { KeepsDerived } from '../derived'
import { WGS84, type SourceCrs } from './crs'
import { projectionOf, type Projection } from './crs/projection'
import { wrapLongitude } from './degrees'
import type { FeatureIndex } from './feature-index'
import type { Box, Geometry, Point } from './geometry'

/**
 * A layer in WGS 84 with no doubt left about which way round the earth an edge goes. Every edge is short, and the
 * longitudes of a part run on without a jump, so a ring that goes round a pole ends 360° from where it began.
 */
export interface GlobeShapes {
  geometry: Geometry
  /** West, south, east and north of each part of a line or polygon layer. */
  partBounds: Float64Array
}

/** All that is needed of a dataset to put it on a map. */
export interface Shapes extends KeepsDerived<{ onGlobe: GlobeShapes; bounds: Box | null; index: FeatureIndex }> {
  name: string
  readonly geometry: Geometry
  readonly crs: SourceCrs
}

export function sourceProjection({ crs }: Shapes): Projection | null {
  return crs.definition === null ? null : projectionOf(crs.definition)
}

/** The same vertices in WGS 84; NaN for one that is nowhere on the earth. */
export function toLonLat(dataset: Shapes): Geometry {
  const { geometry, crs, name } = dataset
  const projection = sourceProjection(dataset)
  if (!projection) {
    const cause = crs.name === 'Unknown' ? 'its coordinate system is unknown' : `it cannot be read as ${crs.name}`
    throw new UserError(
      `${name} cannot be converted to longitude and latitude, because ${cause}; give its coordinate system with --source-crs.`,
    )
  }
  // A shape that its author ran on past 180° stays in one piece.
  const keepsLongitudes = projection.isLonLat && geometry.kind !== 'point'
  if (keepsLongitudes && crs.definition === WGS84.definition) return geometry
  const coordinates = new Float64Array(geometry.coordinates.length)
  const position: Point = [0, 0]
  for (let i = 0; i < coordinates.length; i += 2) {
    position[0] = geometry.coordinates[i]
    position[1] = geometry.coordinates[i + 1]
    projection.axes.toMap(position)
    if (!projection.inverse(position)) position.fill(NaN)
    coordinates[i] = keepsLongitudes || Math.abs(position[0]) < 180 + 1e-9 ? position[0] : wrapLongitude(position[0])
    coordinates[i + 1] = position[1]
  }
  return { ...geometry, coordinates }
}
