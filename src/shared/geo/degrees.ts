import type { Box, Point } from './geometry'

export const RADIANS = Math.PI / 180

/** The same meridian, within 180° of `centre`. Both ends of that range are left as they are. */
export function wrapLongitude(lon: number, centre = 0): number {
  const offset = lon - centre
  return Math.abs(offset) <= 180 ? lon : lon - 360 * Math.round(offset / 360)
}

/** A lon/lat box whose east side is the greater number, as it is not in one written across 180°. */
export function unwrapBox([west, south, east, north]: Box): Box {
  return [west, south, east < west ? east + 360 : east, north]
}

export function centreOfBox(box: Box): [lon: number, lat: number] {
  const [west, south, east, north] = unwrapBox(box)
  return [wrapLongitude((west + east) / 2), (south + north) / 2]
}

/** Roughly how many degrees of arc lie between two lon/lat boxes; 0 when they meet. */
export function degreesApart(first: Box, second: Box): number {
  const [a, b] = [unwrapBox(first), unwrapBox(second)]
  const across = Math.abs(wrapLongitude((a[0] + a[2] - b[0] - b[2]) / 2)) - (a[2] - a[0] + b[2] - b[0]) / 2
  const narrowing = Math.cos(Math.max(Math.abs(a[1] + a[3]), Math.abs(b[1] + b[3])) * (RADIANS / 2))
  return Math.hypot(Math.max(0, across) * narrowing, Math.max(0, a[1] - b[3], b[1] - a[3]))
}

export function boxHolds(outer: Box, inner: Box): boolean {
  const [a, b] = [unwrapBox(outer), unwrapBox(inner)]
  const offCentre = Math.abs(wrapLongitude((a[0] + a[2] - b[0] - b[2]) / 2))
  const holdsLongitudes = a[2] - a[0] >= 360 || offCentre + (b[2] - b[0]) / 2 <= (a[2] - a[0]) / 2
  return holdsLongitudes && a[1] <= b[1] && b[3] <= a[3]
}

/** Such as 41.1440° N, 8.6110° W. */
export function describePosition([lon, lat]: Point): string {
  const angle = (degrees: number, sides: string): string =>
    `${Math.abs(degrees).toFixed(4)}° ${sides[degrees < 0 ? 1 : 0]}`
  return `${angle(lat, 'NS')}, ${angle(lon, 'EW')}`
}
