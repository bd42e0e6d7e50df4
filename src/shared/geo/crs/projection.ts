import mproj, { type Proj } from 'mproj'
import { RADIANS } from '../degrees'
import type { Point } from '../geometry'
import { datumShift, WGS84_ELLIPSOID, type Ellipsoid, type Helmert } from './datum-shift'
import { parametersOf } from './definition'
import { startProjection } from './extra-methods'

/**
 * Between WGS 84 lon/lat in degrees and a system's eastings and northings. Both ways work in place, for speed, and
 * return false for a position that they cannot convert. Longitudes are not wrapped: they run on past 180°.
 */
export interface Projection {
  method: string
  parameters: Map<string, string>
  /** Where the projection is centred, in degrees from Greenwich and the equator. */
  centre: Point
  isLonLat: boolean
  /** Its numbers are WGS 84 longitudes and latitudes as they stand. */
  isWgs84: boolean
  ellipsoid: Ellipsoid
  metresPerUnit: number
  forward(position: Point): boolean
  inverse(position: Point): boolean
  /** For a grid that counts west or south: from the numbers in its files to easting and northing, and back. */
  axes: { toMap(position: Point): void; fromMap(position: Point): void }
}

type Step = (position: Point) => boolean

const LON_LAT_METHODS = ['longlat', 'lonlat', 'latlong', 'latlon']
/** The library takes these words and then ignores them, which would put the data in the wrong place. */
const UNHEEDED = ['hyperbolic', 'init']

const projections = new Map<string, Projection | null>()

/** Null when the definition cannot be followed exactly. */
export function projectionOf(definition: string): Projection | null {
  if (!projections.has(definition)) projections.set(definition, makeProjection(parametersOf(definition)))
  return projections.get(definition) ?? null
}

function makeProjection(parameters: Map<string, string>): Projection | null {
  const method = parameters.get('proj') ?? ''
  const axes = axesOf(parameters.get('axis') ?? 'enu')
  if (!axes || method === 'geocent' || UNHEEDED.some((word) => parameters.has(word))) return null
  const isLonLat = LON_LAT_METHODS.includes(method)
  let proj: Proj
  try {
    proj = startProjection(method, parameters)
  } catch {
    return null
  }
  if (!isLonLat && !proj.fwd) return null

  const meridian = proj.from_greenwich / RADIANS
  const centre: Point = [Number(parameters.get('lonc') ?? proj.lam0 / RADIANS), proj.phi0 / RADIANS]
  const [project, unproject] = isLonLat ? scaleDegrees(Number(parameters.get('to_degree') ?? 1)) : plane(proj, centre)
  const ellipsoid = { semiMajor: proj.a_orig, eccentricitySquared: proj.es_orig }
  const [toWgs84, fromWgs84] = shiftsOf(proj, ellipsoid)
  return {
    method: isLonLat ? 'longlat' : method,
    parameters,
    centre: [centre[0] + meridian, centre[1]],
    isLonLat,
    isWgs84: isLonLat && !toWgs84 && meridian === 0 && !parameters.has('to_degree') && !parameters.has('axis'),
    ellipsoid,
    metresPerUnit: proj.to_meter,
    axes,
    forward(position) {
      fromWgs84?.(position)
      position[0] -= meridian
      return project(position)
    },
    inverse(position) {
      if (!unproject(position)) return false
      position[0] += meridian
      toWgs84?.(position)
      return true
    },
  }
}

function scaleDegrees(degreesPerUnit: number): [Step, Step] {
  const scale = (position: Point, factor: number) => {
    position[0] *= factor
    position[1] *= factor
    return Number.isFinite(position[0] + position[1])
  }
  // Files of the whole world overshoot the poles by a rounding error.
  const onEarth = (position: Point) => Math.abs(position[1]) < 90.01 && Math.abs(position[0]) < 720
  return [
    (position) => scale(position, 1 / degreesPerUnit),
    (position) => scale(position, degreesPerUnit) && onEarth(position),
  ]
}

function plane(proj: Proj, centre: Point): [Step, Step] {
  const project: Step = (position) => {
    const { x, y } = mproj.pj_fwd({ lam: position[0] * RADIANS, phi: position[1] * RADIANS }, proj)
    position[0] = x
    position[1] = y
    return x !== Infinity
  }
  const unproject: Step = (position) => {
    const { lam, phi } = mproj.pj_inv({ x: position[0], y: position[1] }, proj)
    position[0] = lam / RADIANS
    position[1] = phi / RADIANS
    return Math.abs(position[1]) <= 90 + 1e-9
  }
  return [project, proj.inv ? unproject : invertByNewton(project, centre, 1e-3 / proj.to_meter)]
}

/** For the projections that have no formula for the way back. */
function invertByNewton(project: Step, start: Point, tolerance: number): Step {
  const NUDGE = 1e-6
  return (position) => {
    let [lon, lat] = start
    for (let round = 0; round < 40; round++) {
      lat = Math.max(-90, Math.min(90 - 2 * NUDGE, lat))
      const probes: Point[] = [
        [lon, lat],
        [lon + NUDGE, lat],
        [lon, lat + NUDGE],
      ]
      if (!probes.every(project)) return false
      const [[x, y], east, north] = probes
      const [missX, missY] = [position[0] - x, position[1] - y]
      if (Math.hypot(missX, missY) < tolerance) {
        position[0] = lon
        position[1] = lat
        return true
      }
      const [a, b, c, d] = [east[0] - x, north[0] - x, east[1] - y, north[1] - y]
      const step = (change: number) => Math.max(-30, Math.min(30, (change * NUDGE) / (a * d - b * c)))
      lon += step(d * missX - b * missY)
      lat += step(a * missY - c * missX)
    }
    return false
  }
}

function shiftsOf(proj: Proj, local: Ellipsoid): ((position: Point) => void)[] {
  // Latitudes on a sphere are by custom taken as they are.
  if (proj.es_orig === 0 || !proj.datum_params.some(Boolean)) return []
  const helmert = proj.datum_params.map((value, index) => (index === 6 && value ? value - 1 : value)) as Helmert
  return [
    datumShift(local, WGS84_ELLIPSOID, helmert),
    datumShift(WGS84_ELLIPSOID, local, helmert.map((value) => -value) as Helmert),
  ]
}

function axesOf(directions: string): Projection['axes'] | null {
  if (!/^([ew][ns]|[ns][ew])[ud]$/.test(directions)) return null
  const eastAt = 'ew'.includes(directions[0]) ? 0 : 1
  const [east, north] = [directions.includes('w') ? -1 : 1, directions.includes('s') ? -1 : 1]
  return {
    toMap(position) {
      const northing = north * position[1 - eastAt]
      position[0] = east * position[eastAt]
      position[1] = northing
    },
    fromMap(position) {
      const northing = position[1]
      position[eastAt] = east * position[0]
      position[1 - eastAt] = north * northing
    },
  }
}
