import { wrapLongitude } from '../degrees'
import { boundsOf, type Box, type Point } from '../geometry'
import type { PageTransform } from '../page-transform'

/** In points: how far a drawn edge may stray from the true curve. A press shows nothing below about 0.1. */
const BEND_TOLERANCE = 0.03
/** Points times degrees. An edge whose two lengths multiply to less bends too little to be worth testing. */
const STRAIGHT_ENOUGH = 1
const MOST_HALVINGS = 10

/** Projects a lon/lat line that lies in the domain to the page, adding vertices where its edges bend. */
export function trace(line: ArrayLike<number>, transform: PageTransform): number[] {
  const { projection, domain } = transform.globe!
  const page: number[] = []
  const position: Point = [0, 0]
  const place = (lon: number, lat: number) => {
    position[0] = domain.wrap(lon)
    position[1] = lat
    if (!projection.forward(position)) return false
    transform.mapToPage(position)
    return true
  }
  // Draws from the last vertex on the page, which is at fromLon, fromLat, to x, y.
  const drawTo = (fromLon: number, fromLat: number, lon: number, lat: number, x: number, y: number, depth: number) => {
    const across = wrapLongitude(lon - fromLon)
    const dx = x - page[page.length - 2]
    const dy = y - page[page.length - 1]
    const length = Math.abs(dx) + Math.abs(dy)
    const midLon = fromLon + across / 2
    const midLat = (fromLat + lat) / 2
    const mayBend = length > 20 || length * (Math.abs(across) + Math.abs(lat - fromLat)) > STRAIGHT_ENOUGH
    if (depth < MOST_HALVINGS && mayBend && place(midLon, midLat)) {
      const [midX, midY] = position
      if (Math.abs((midX - x) * dy - (midY - y) * dx) > BEND_TOLERANCE * Math.hypot(dx, dy)) {
        drawTo(fromLon, fromLat, midLon, midLat, midX, midY, depth + 1)
        drawTo(midLon, midLat, lon, lat, x, y, depth + 1)
        return
      }
    }
    if (length > 0) page.push(x, y)
  }
  let last = -1
  for (let i = 0; i < line.length; i += 2) {
    if (!place(line[i], line[i + 1])) continue
    if (last < 0) page.push(position[0], position[1])
    else drawTo(line[last], line[last + 1], line[i], line[i + 1], position[0], position[1], 0)
    last = i
  }
  return page
}

/** As `trace`, and closed exactly. Null when nothing is left of it. */
export function traceRing(ring: ArrayLike<number>, transform: PageTransform): number[] | null {
  const page = trace(ring, transform)
  if (page[0] !== page.at(-2) || page[1] !== page.at(-1)) page.push(page[0], page[1])
  return page.length >= 8 ? page : null
}

const SAMPLES = 16

/** A lon/lat box that holds all that a box of the page shows. Null when it reaches the rim, or the sheet has no CRS. */
export function lonLatWindow([left, top, right, bottom]: Box, transform: PageTransform): Box | null {
  const middle = transform.toLonLat([(left + right) / 2, (top + bottom) / 2])
  if (!middle) return null
  const found: number[] = []
  for (let row = 0; row <= SAMPLES; row++) {
    for (let column = 0; column <= SAMPLES; column++) {
      const at = transform.toLonLat([
        left + ((right - left) * column) / SAMPLES,
        top + ((bottom - top) * row) / SAMPLES,
      ])
      if (!at) return null
      found.push(wrapLongitude(at[0], middle[0]), at[1])
    }
  }
  const [west, south, east, north] = boundsOf(found)!
  // What lies between the samples.
  const [across, up] = [(east - west) / SAMPLES, (north - south) / SAMPLES]
  const shows = (pole: number) => {
    const at = transform.toPage([middle[0], pole])
    return at !== null && at[0] >= left && at[0] <= right && at[1] >= top && at[1] <= bottom
  }
  if (shows(90) || shows(-90) || east - west > 180) {
    return [-180, shows(-90) || south < -60 ? -90 : south - up, 180, shows(90) || north > 60 ? 90 : north + up]
  }
  return [west - across, south - up, east + across, north + up]
}
