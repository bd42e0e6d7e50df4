import { derivedOf } from '../../derived'
import type { Projection } from '../crs/projection'
import { wrapLongitude } from '../degrees'
import { boundsOf, featureCount, GeometryBuilder, partOf, roomFor, type Box, type Point } from '../geometry'
import { sourceProjection, toLonLat, type GlobeShapes, type Shapes } from '../lon-lat'

/** In degrees. Shorter is slower; longer, and an edge could cross the horizon and come back unseen. */
export const LONGEST_EDGE = 1
/** In degrees. An edge of a projected file is straight in that projection, so it is followed more closely. */
const LONGEST_PROJECTED_EDGE = 0.1
/** In degrees. World files stop this far short of 180° and of the poles when they mean to reach them. */
const SEAM_SNAP = 1e-4
const POLE_SNAP = 2e-3

/** For a dataset whose coordinates can be converted. */
export function onGlobe(dataset: Shapes): GlobeShapes {
  return (derivedOf(dataset).onGlobe ??= convert(dataset))
}

export function boundsOfPart({ partBounds }: GlobeShapes, part: number): Box {
  return [partBounds[4 * part], partBounds[4 * part + 1], partBounds[4 * part + 2], partBounds[4 * part + 3]]
}

/** The latitude of the pole that a ring goes round, or 0. Of the two sides of such a ring, the smaller is inside. */
export function poleWithin(ring: ArrayLike<number>): number {
  const turn = ring[ring.length - 2] - ring[0]
  if (Math.abs(turn) < 180) return 0
  let latitudes = 0
  for (let i = 2; i < ring.length; i += 2) latitudes += ((ring[i] - ring[i - 2]) / turn) * ring[i + 1]
  return latitudes > 0 ? 90 : -90
}

function convert(dataset: Shapes): GlobeShapes {
  const { geometry } = dataset
  if (geometry.kind === 'point') return { geometry: toLonLat(dataset), partBounds: new Float64Array() }
  const projection = sourceProjection(dataset)!
  const isRing = geometry.kind === 'polygon'
  const builder = new GeometryBuilder(geometry.kind, roomFor(geometry))
  const partBounds: number[] = []
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    let hasOuterRing = false
    for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
      const isHole = geometry.partIsHole[part] === 1
      const xy = partOf(geometry, part)
      const lonLat = projection.isWgs84 && needsNoCare(xy, isRing) ? xy : unproject(xy, projection, isRing)
      const isDrawable = lonLat.length >= (isRing ? 8 : 4)
      if (!isHole) hasOuterRing = isDrawable
      if (!isDrawable || !hasOuterRing) continue
      const line = Array.isArray(lonLat) ? unwrap(lonLat, isRing) : lonLat
      const [west, south, east, north] = boundsOf(line)!
      const pole = isRing ? poleWithin(line) : 0
      partBounds.push(west, pole < 0 ? pole : south, east, pole > 0 ? pole : north)
      builder.addPart(line, isHole)
    }
    builder.endFeature()
  }
  return { geometry: builder.finish(), partBounds: Float64Array.from(partBounds) }
}

/** Most parts are of short edges, well away from 180° and the poles. */
function needsNoCare(lonLat: Float64Array, isRing: boolean): boolean {
  for (let i = 0; i < lonLat.length; i += 2) {
    if (!(Math.abs(lonLat[i]) < 179 && Math.abs(lonLat[i + 1]) < 89)) return false
    if (i === 0) continue
    if (Math.abs(lonLat[i] - lonLat[i - 2]) > LONGEST_EDGE) return false
    if (Math.abs(lonLat[i + 1] - lonLat[i - 1]) > LONGEST_EDGE) return false
  }
  return !isRing || (lonLat[0] === lonLat.at(-2) && lonLat[1] === lonLat.at(-1))
}

function unproject(xy: Float64Array, projection: Projection, isRing: boolean): number[] {
  const lonLat: number[] = []
  const position: Point = [0, 0]
  const locate = (x: number, y: number) => {
    position[0] = x
    position[1] = y
    projection.axes.toMap(position)
    return projection.inverse(position)
  }
  const reach = (fromX: number, fromY: number, x: number, y: number, halvings: number): void => {
    if (!locate(x, y)) return
    const lon = position[0]
    const lat = position[1]
    const last = lonLat.length - 2
    if (
      halvings > 0 &&
      Math.max(Math.abs(wrapLongitude(lon - lonLat[last])), Math.abs(lat - lonLat[last + 1])) > LONGEST_PROJECTED_EDGE
    ) {
      reach(fromX, fromY, (fromX + x) / 2, (fromY + y) / 2, halvings - 1)
      reach((fromX + x) / 2, (fromY + y) / 2, x, y, halvings - 1)
    } else {
      const offSeam = Math.abs(lon) - 180
      lonLat.push(
        Math.abs(offSeam) < SEAM_SNAP ? 180 * Math.sign(lon) : lon,
        Math.abs(lat) > 90 - POLE_SNAP ? 90 * Math.sign(lat) : lat,
      )
    }
  }
  const halvings = projection.isLonLat ? 0 : 8
  reach(xy[0], xy[1], xy[0], xy[1], 0)
  for (let i = 2; i < xy.length; i += 2) reach(xy[i - 2], xy[i - 1], xy[i], xy[i + 1], halvings)
  if (isRing && (lonLat[0] !== lonLat.at(-2) || lonLat[1] !== lonLat.at(-1))) lonLat.push(...lonLat.slice(0, 2))
  return lonLat
}

/** An edge goes the short way round, but for the side of a box round the whole world, or a run along a pole. */
function goesTheLongWay(lonLat: number[], end: number, isRing: boolean): boolean {
  if (Math.abs(lonLat[end + 1]) === 90 && lonLat[end - 1] === lonLat[end + 1]) return true
  if (Math.abs(lonLat[end] - lonLat[end - 2]) < 359.99) return false
  const before = end > 2 ? lonLat[end - 4] : isRing ? lonLat.at(-4) : undefined
  const after = end < lonLat.length - 2 ? lonLat[end + 2] : isRing ? lonLat[2] : undefined
  // Otherwise it is a shape passing through 180° from one side of the map to the other.
  return (before ?? lonLat[end - 2]) === lonLat[end - 2] && (after ?? lonLat[end]) === lonLat[end]
}

function unwrap(lonLat: number[], isRing: boolean): number[] {
  const line = [lonLat[0], lonLat[1]]
  let turns = 0
  for (let i = 2; i < lonLat.length; i += 2) {
    const fromLon = lonLat[i - 2] + turns
    const jump = lonLat[i] - lonLat[i - 2]
    if (Math.abs(jump) > 180 && !goesTheLongWay(lonLat, i, isRing)) turns -= 360 * Math.round(jump / 360)
    const across = lonLat[i] + turns - fromLon
    const up = lonLat[i + 1] - lonLat[i - 1]
    const steps = Math.ceil(Math.max(Math.abs(across), Math.abs(up)) / LONGEST_EDGE)
    for (let step = 1; step < steps; step++) {
      line.push(fromLon + (across * step) / steps, lonLat[i - 1] + (up * step) / steps)
    }
    line.push(lonLat[i] + turns, lonLat[i + 1])
  }
  return line
}
