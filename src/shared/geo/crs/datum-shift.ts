import { RADIANS, wrapLongitude } from '../degrees'
import type { Point } from '../geometry'

export interface Ellipsoid {
  semiMajor: number
  eccentricitySquared: number
}

export const WGS84_ELLIPSOID: Ellipsoid = { semiMajor: 6378137, eccentricitySquared: 0.0066943799901413165 }

/** Metres, radians in the position vector convention, and the change of scale as a share. */
export type Helmert = [tx: number, ty: number, tz: number, rx: number, ry: number, rz: number, scale: number]

/** Moves a lon/lat in degrees from one datum to another, in place. The longitude keeps its turn of the globe. */
export function datumShift(from: Ellipsoid, to: Ellipsoid, helmert: Helmert): (position: Point) => void {
  const [tx, ty, tz, rx, ry, rz, scale] = helmert
  const flatness = Math.sqrt(1 - to.eccentricitySquared)
  const focus = to.eccentricitySquared * to.semiMajor
  return (position) => {
    // A pole has no longitude to keep, and data that runs to it must still do so.
    if (Math.abs(position[1]) > 89.99) return
    const sinLat = Math.sin(position[1] * RADIANS)
    const normal = from.semiMajor / Math.sqrt(1 - from.eccentricitySquared * sinLat * sinLat)
    const fromAxis = normal * Math.cos(position[1] * RADIANS)
    const x0 = fromAxis * Math.cos(position[0] * RADIANS)
    const y0 = fromAxis * Math.sin(position[0] * RADIANS)
    const z0 = normal * (1 - from.eccentricitySquared) * sinLat
    const x = tx + (1 + scale) * (x0 - rz * y0 + ry * z0)
    const y = ty + (1 + scale) * (rz * x0 + y0 - rx * z0)
    const z = tz + (1 + scale) * (-ry * x0 + rx * y0 + z0)
    // Bowring's formula, good to a millimetre near the surface.
    const p = Math.sqrt(x * x + y * y)
    const reach = Math.sqrt(z * z + (p * flatness) ** 2)
    const lat = Math.atan2(z + (focus / flatness) * (z / reach) ** 3, p - focus * ((p * flatness) / reach) ** 3)
    position[0] = wrapLongitude(Math.atan2(y, x) / RADIANS, position[0])
    position[1] = lat / RADIANS
  }
}

/** Metres on the ground between two lon/lats that are close together. */
export function groundDistance([lon0, lat0]: Point, [lon1, lat1]: Point): number {
  const onEarth = (lon: number, lat: number) => {
    const { semiMajor, eccentricitySquared } = WGS84_ELLIPSOID
    const normal = semiMajor / Math.sqrt(1 - eccentricitySquared * Math.sin(lat * RADIANS) ** 2)
    const fromAxis = normal * Math.cos(lat * RADIANS)
    const z = normal * (1 - eccentricitySquared) * Math.sin(lat * RADIANS)
    return [fromAxis * Math.cos(lon * RADIANS), fromAxis * Math.sin(lon * RADIANS), z]
  }
  const [a, b] = [onEarth(lon0, lat0), onEarth(lon1, lat1)]
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])
}
