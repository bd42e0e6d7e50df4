import { spanInBox } from '../clip-to-box'
import type { Projection } from '../crs/projection'
import { RADIANS, wrapLongitude } from '../degrees'
import type { Box, Point } from '../geometry'

/** The part of the globe that a projection shows in one piece. Positions are WGS 84 lon/lat. */
export interface Domain {
  contains(lon: number, lat: number): boolean
  /** True only if all of a lon/lat box is inside; it may be false for one that just is. */
  surelyHolds(box: Box): boolean
  /** The longitude opposite the tear. */
  middle: number
  /** The same meridian, by the number that the projection expects. */
  wrap(lon: number): number
  /** The stretches of a line of short edges that lie inside. Each end is on the rim, or is an end of the line. */
  cut(line: ArrayLike<number>): number[][]
  /** How far round the rim a position on it is, from 0 to 1. */
  shareOfRim(lon: number, lat: number): number
  /** The rim from one share to another, both ends included. Shares past 1 go round again. */
  rim(from: number, to: number): number[]
}

/** In degrees, a centimetre. Data is cut at 180° and the poles already; this keeps such vertices off the rim. */
const INSET = 1e-7

/** Projections that tear the globe in more places than one, or along a line that is not a meridian. */
const TORN = /^(igh|igh_o|imoll|imoll_o|r?healpix|qsc|ob_tran|ocea|tcea|bertin1953|chamb|tpeqd|tpers)$/
/** These repeat from side to side, so the tear can be put opposite wherever the map is centred. */
const CYLINDRICAL = /^(longlat|merc|webmerc|eqc|cea|mill|comill|gall|patterson)$/
/** Degrees of arc from the centre, beyond which each is unsound or grows without end. */
const REACH: Record<string, number | undefined> = {
  ortho: 89.9,
  laea: 178,
  aeqd: 178,
  stere: 130,
  ups: 100,
  sterea: 90,
  airy: 89.9,
  gnom: 70,
  omerc: 50,
  somerc: 50,
  cass: 40,
  mil_os: 60,
  lee_os: 60,
  gs48: 30,
  gs50: 45,
  alsk: 20,
  nzmg: 12,
  col_urban: 10,
}

export const isDrawable = (projection: Projection): boolean => !TORN.test(projection.method)

/** `middle` is the longitude at the middle of the frame, when that is known. */
export function domainOf({ method, centre, parameters }: Projection, middle?: number): Domain {
  const [lon, lat] = centre
  const band = (halfWidth: number, south: number, north: number, meridian = lon) =>
    bandDomain([meridian - halfWidth + INSET, south + INSET, meridian + halfWidth - INSET, north - INSET])
  const reach = REACH[method]
  if (reach) return capDomain(centre, reach, lon)
  // Its cone's apex is over the Gulf of Finland, and the formulas fold beyond it.
  if (method === 'krovak') return capDomain([16, 47], 13, lon)
  if (method === 'nsper' || method === 'geos') {
    const horizon = Math.acos(1 / (1 + Number(parameters.get('h')) / 6378137)) / RADIANS
    return capDomain([lon, method === 'geos' ? 0 : lat], horizon * 0.995, lon)
  }
  if (/^(e?tmerc|utm)$/.test(method)) return band(70, -90, 90)
  if (method === 'lcc') {
    const isNorthern = Number(parameters.get('lat_1') ?? lat) + Number(parameters.get('lat_2') ?? 0) > 0
    return isNorthern ? band(180, -60, 90) : band(180, -90, 60)
  }
  const limit = method.endsWith('merc') ? 85.0511 : 90
  return band(180, -limit, limit, CYLINDRICAL.test(method) ? (middle ?? lon) : lon)
}

/** Between two meridians and two parallels. The rim starts in the south-west and runs east. */
function bandDomain(box: Box): Domain {
  const [west, south, east, north] = box
  const middle = (west + east) / 2
  const wrap = (lon: number) => wrapLongitude(lon, middle)
  const holds = (x: number, y: number) => x > west && x < east && y > south && y < north
  const corners = [west, south, east, south, east, north, west, north, west, south]
  return {
    middle,
    wrap,
    contains: (lon, lat) => holds(wrap(lon), lat),
    surelyHolds: ([x0, y0, x1, y1]) => holds(wrap(x0), y0) && holds(wrap(x0) + x1 - x0, y1),
    cut(line) {
      const stretches: number[][] = []
      let open = holds(wrap(line[0]), line[1]) ? [wrap(line[0]), line[1]] : null
      if (open) stretches.push(open)
      for (let i = 2; i < line.length; i += 2) {
        const ax = wrap(line[i - 2])
        const bx = wrap(line[i])
        const ay = line[i - 1]
        const by = line[i + 1]
        const endsInside = holds(bx, by)
        const jump = Math.abs(bx - ax) > 180 ? 360 * Math.sign(bx - ax) : 0
        if (open && endsInside && !jump) {
          open.push(bx, by)
          continue
        }
        // An edge over the tear is seen twice: leaving by one side, and entering by the other.
        for (const from of jump ? [ax, ax + jump] : [ax]) {
          const across = bx - jump - ax
          const span = spanInBox(from, ay, from + across, by, box)
          if (!span) continue
          if (!open) stretches.push((open = [from + span[0] * across, ay + span[0] * (by - ay)]))
          open.push(from + span[1] * across, ay + span[1] * (by - ay))
          if (span[1] < 1) open = null
        }
        if (!endsInside) open = null
      }
      return stretches
    },
    shareOfRim(lon, lat) {
      const gaps = [lat - south, east - lon, north - lat, lon - west]
      const side = gaps.indexOf(Math.min(...gaps))
      const along = side % 2 ? (lat - south) / (north - south) : (lon - west) / (east - west)
      return (side + (side < 2 ? along : 1 - along)) / 4
    },
    rim: (from, to) =>
      walk(from, to, (share) => {
        const side = Math.floor(4 * share)
        const [x0, y0, x1, y1] = corners.slice(2 * side)
        return [x0 + (x1 - x0) * (4 * share - side), y0 + (y1 - y0) * (4 * share - side)]
      }),
  }
}

/** Within `radius` degrees of arc of a point. */
function capDomain([centreLon, centreLat]: Point, radius: number, meridian: number): Domain {
  const [sinCentre, cosCentre] = [Math.sin(centreLat * RADIANS), Math.cos(centreLat * RADIANS)]
  const [sinRadius, cosRadius] = [Math.sin((radius - INSET) * RADIANS), Math.cos((radius - INSET) * RADIANS)]
  // The rim starts off the round meridians and parallels that data often follows.
  const FIRST_BEARING = 0.1234
  // The cosine of the arc from the centre.
  const nearness = (lon: number, lat: number) =>
    sinCentre * Math.sin(lat * RADIANS) + cosCentre * Math.cos(lat * RADIANS) * Math.cos((lon - centreLon) * RADIANS)
  const contains = (lon: number, lat: number) => nearness(lon, lat) > cosRadius
  const crossing = (line: ArrayLike<number>, inner: number, outer: number): Point => {
    const [across, up] = [wrapLongitude(line[outer] - line[inner]), line[outer + 1] - line[inner + 1]]
    let share = 0
    for (let step = 0.5; step > 1e-10; step /= 2) {
      if (contains(line[inner] + (share + step) * across, line[inner + 1] + (share + step) * up)) share += step
    }
    return [line[inner] + share * across, line[inner + 1] + share * up]
  }
  return {
    middle: meridian,
    wrap: (lon) => wrapLongitude(lon, meridian),
    contains,
    surelyHolds: ([x0, y0, x1, y1]) =>
      nearness(x0, y0) > Math.cos(Math.max(0, radius - (x1 - x0) - (y1 - y0) - 0.01) * RADIANS),
    cut(line) {
      const stretches: number[][] = []
      let open: number[] | null = null
      for (let i = 0; i < line.length; i += 2) {
        if (contains(line[i], line[i + 1])) {
          if (!open) stretches.push((open = i > 0 ? crossing(line, i, i - 2) : []))
          open.push(line[i], line[i + 1])
        } else {
          open?.push(...crossing(line, i - 2, i))
          open = null
        }
      }
      return stretches
    },
    shareOfRim(lon, lat) {
      const [east, phi] = [(lon - centreLon) * RADIANS, lat * RADIANS]
      const north = cosCentre * Math.sin(phi) - sinCentre * Math.cos(phi) * Math.cos(east)
      return ((Math.atan2(Math.cos(phi) * Math.sin(east), north) - FIRST_BEARING) / (2 * Math.PI) + 1) % 1
    },
    rim: (from, to) =>
      walk(from, to, (share) => {
        const bearing = FIRST_BEARING + 2 * Math.PI * share
        const northward = sinRadius * Math.cos(bearing)
        const x = cosCentre * cosRadius - sinCentre * northward
        const y = sinRadius * Math.sin(bearing)
        const z = sinCentre * cosRadius + cosCentre * northward
        return [centreLon + Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS]
      }),
  }
}

/** A multiple of four, so that the corners of a band are among the steps. */
const RIM_STEPS = 720

function walk(from: number, to: number, positionAt: (share: number) => Point): number[] {
  const line: number[] = positionAt(from % 1)
  for (let step = Math.floor(from * RIM_STEPS) + 1; step < to * RIM_STEPS; step++) {
    line.push(...positionAt((step % RIM_STEPS) / RIM_STEPS))
  }
  line.push(...positionAt(to % 1))
  return line
}
