import { UserError } from '../user-error'
import { groundDistance } from './crs/datum-shift'
import { resolveCrs } from './crs/definition'
import { projectionOf, type Projection } from './crs/projection'
import { wrapLongitude } from './degrees'
import type { Point } from './geometry'
import { domainOf, isDrawable, type Domain } from './globe/domain'
import { frameBoxOf, type PageFormat } from './page'

/** Where a frame is on its page, and where things fall in it. */
export interface FrameView extends PageFormat {
  /** A code or a PROJ string; null draws the layers in their own coordinates. */
  crs: string | null
  /** The map coordinates of the middle of the frame. */
  centre: Point
  /** Map units to one point. */
  unitsPerPoint: number
}

/** Page positions are in points from the top left; lon/lat is WGS 84. Null is off the globe, or on a sheet with no CRS. */
export interface PageTransform {
  toPage(lonLat: Point): Point | null
  toLonLat(position: Point): Point | null
  /** In the numbers of the sheet's own system. */
  toMap(position: Point): Point
  /** The true scale across the page, at the middle of the frame unless told where. */
  metresPerPoint(at?: Point): number | null
  /** Turns a map easting and northing into a page position, in place. */
  mapToPage(position: Point): void
  globe: { projection: Projection; domain: Domain } | null
}

const drawable = new Map<string, Projection | null>()

function drawableProjection(crs: string): Projection | null {
  if (!drawable.has(crs)) {
    const definition = resolveCrs(crs).definitionAt()
    const projection = definition === null ? null : projectionOf(definition)
    drawable.set(crs, projection && isDrawable(projection) ? projection : null)
  }
  return drawable.get(crs) ?? null
}

export const canDrawIn = (crs: string): boolean => drawableProjection(crs) !== null

/** The projection for a map in this system, given as a code or a PROJ string. */
export function sheetProjection(crs: string): Projection {
  const projection = drawableProjection(crs)
  if (projection) return projection
  const { entry } = resolveCrs(crs)
  const name = entry ? `${entry.name} (${entry.code})` : `"${crs}"`
  throw new UserError(`Shallot cannot draw a map in ${name}; choose another coordinate system.`)
}

export function pageTransform(sheet: FrameView): PageTransform {
  const [left, top, right, bottom] = frameBoxOf(sheet)
  const middle: Point = [(left + right) / 2, (top + bottom) / 2]
  const { centre, unitsPerPoint } = sheet
  const mapToPage = (position: Point) => {
    position[0] = middle[0] + (position[0] - centre[0]) / unitsPerPoint
    position[1] = middle[1] - (position[1] - centre[1]) / unitsPerPoint
  }
  const pageToMap = ([x, y]: Point): Point => [
    centre[0] + (x - middle[0]) * unitsPerPoint,
    centre[1] - (y - middle[1]) * unitsPerPoint,
  ]
  if (sheet.crs === null) {
    const nowhere = () => null
    return { toPage: nowhere, toLonLat: nowhere, metresPerPoint: nowhere, toMap: pageToMap, mapToPage, globe: null }
  }

  const projection = sheetProjection(sheet.crs)
  const centreLonLat: Point = [...centre]
  // Rounded, so that a world centred on Greenwich is torn exactly where its data is.
  const domain = domainOf(projection, projection.inverse(centreLonLat) ? roundDegrees(centreLonLat[0]) : undefined)
  const toPage = ([lon, lat]: Point) => {
    const position: Point = [domain.wrap(lon), lat]
    if (!isShown(domain, position) || !projection.forward(position)) return null
    mapToPage(position)
    return position
  }
  const toLonLat = (position: Point): Point | null => {
    const lonLat = pageToMap(position)
    if (!projection.inverse(lonLat)) return null
    // Many projections give an answer for a position beyond the world's edge.
    const back = toPage(lonLat)
    if (!back || Math.hypot(back[0] - position[0], back[1] - position[1]) > 0.5) return null
    return [wrapLongitude(lonLat[0]), lonLat[1]]
  }
  return {
    toPage,
    toLonLat,
    mapToPage,
    globe: { projection, domain },
    toMap(position) {
      const map = pageToMap(position)
      projection.axes.fromMap(map)
      return map
    },
    metresPerPoint([x, y] = middle) {
      const [west, east] = [toLonLat([x - 0.5, y]), toLonLat([x + 0.5, y])]
      return west && east && groundDistance(west, east)
    },
  }
}

const roundDegrees = (degrees: number) => Math.round(degrees * 1e4) / 1e4

/** A place on the very rim, such as the South Pole or an island on 180°, counts as shown. */
export function isShown(domain: Domain, [lon, lat]: Point): boolean {
  const NUDGE = 1e-6
  const inward = lat - NUDGE * Math.sign(lat)
  return domain.contains(lon, lat) || domain.contains(lon - NUDGE, inward) || domain.contains(lon + NUDGE, inward)
}
