import { centreOfBox, RADIANS, unwrapBox } from './degrees'
import type { Box } from './geometry'

const WINKEL_TRIPEL = 'ESRI:54042'

/** Degrees of longitude beyond which a map is of the world, unless it keeps to one polar region. */
const WORLD_WIDE = 200
/** Degrees of arc below which a conformal projection's scale is as good as constant, and shapes matter most. */
const REGION_WIDE = 25

function isPolar([west, south, east, north]: Box): boolean {
  const nearestEquator = south > 0 ? south : north < 0 ? -north : 0
  const reachesPole = Math.max(north, -south) > 89
  return east - west > WORLD_WIDE ? nearestEquator >= 20 : nearestEquator >= 60 && (reachesPole || east - west > 120)
}

export function isWorld(extent: Box): boolean {
  const box = unwrapBox(extent)
  return box[2] - box[0] > WORLD_WIDE && !isPolar(box)
}

/**
 * A projection centred on a lon/lat box, by the usual rules for its size, shape and latitude.
 * `isDeliberate` is for a box that the user gave, whose middle is where they want the world centred.
 */
export function chooseProjection(extent: Box, isDeliberate: boolean): string {
  const box = unwrapBox(extent)
  const [west, south, east, north] = box
  const [lon, lat] = centreOfBox(box)
  const [wide, tall] = [(east - west) * Math.cos(lat * RADIANS), north - south]
  const size = Math.max(wide, tall)
  const decimals = size > REGION_WIDE ? 0 : size > 2 ? 1 : 3
  const define = (method: string, angles: Record<string, number>) => {
    const words = Object.entries(angles).map(([name, degrees]) => `+${name}=${Number(degrees.toFixed(decimals))}`)
    return `+proj=${method} ${words.join(' ')} +datum=WGS84`
  }

  if (isPolar(box)) return define('laea', { lat_0: 90 * Math.sign(lat), lon_0: east - west > 300 ? 0 : lon })
  if (isWorld(box)) {
    const isGreenwich = isDeliberate ? Math.abs(lon) < 1 : east - west > 300 || (west >= -180 && east <= 180)
    return isGreenwich ? WINKEL_TRIPEL : `+proj=wintri +lon_0=${Math.round(lon)} +lat_1=50.467 +datum=WGS84`
  }
  const cone = { lat_1: south + tall / 6, lat_2: north - tall / 6, lat_0: lat, lon_0: lon }
  const suitsCone = Math.abs(lat) > 15 && Math.abs(lat) < 70
  if (size > REGION_WIDE) {
    return suitsCone && wide > 1.25 * tall ? define('aea', cone) : define('laea', { lat_0: lat, lon_0: lon })
  }
  if (size < 2 || tall >= wide) return define('tmerc', { lat_0: lat, lon_0: lon })
  if (Math.abs(lat) <= 15) return define('merc', { lat_ts: lat, lon_0: lon })
  return define('lcc', cone)
}
