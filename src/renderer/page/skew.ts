import { RADIANS, wrapLongitude } from '../../shared/geo/degrees'
import type { Point } from '../../shared/geo/geometry'

/** Degrees by which north may lean, and the ratio by which shapes may be squeezed, before a reader notices. */
const MOST_TILT = 8
const MOST_SQUEEZE = 1.12

/** Degrees of latitude beyond which north has no one direction on a map. */
const POLAR = 75

/** Whether a map looks askew, from the lon/lat of a point and of two others equally far above it and to its right. */
export function looksAskew([lon, lat]: Point, above: Point, right: Point): boolean {
  const onGround = (to: Point): Point => [wrapLongitude(to[0] - lon) * Math.cos(lat * RADIANS), to[1] - lat]
  const [up, across] = [onGround(above), onGround(right)]
  const tilt = Math.abs(Math.atan2(...up)) / RADIANS
  const squeeze = Math.exp(Math.abs(Math.log(Math.hypot(...up) / Math.hypot(...across))))
  return Math.abs(lat) < POLAR && (tilt > MOST_TILT || squeeze > MOST_SQUEEZE)
}
