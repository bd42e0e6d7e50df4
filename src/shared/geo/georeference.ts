import { entryByCode } from './crs/crs-table'
import { writeDefinition } from './crs/definition'
import { projectionOf } from './crs/projection'
import { writeWkt } from './crs/write-wkt'
import type { Box, Point } from './geometry'
import { frameBoxOf } from './page'
import { pageTransform, type FrameView } from './page-transform'
import { crsName } from './search-crs'

interface Corner {
  page: Point
  /** On the datum of the WKT, which may not be WGS 84. */
  lonLat: Point
}

/** What ties a page to the ground, as ISO 32000 asks for it. */
export interface Georeference {
  wkt: string
  isLonLat: boolean
  /** Only when that system is exactly the one in `wkt`. */
  epsg: number | null
  /** The corners of the frame, or of a smaller box where the frame's are off the globe. From the top left, clockwise. */
  corners: Corner[]
}

/** Null for a sheet with no CRS, with its middle off the globe, or in a projection that WKT has no name for. */
export function georeference(sheet: FrameView): Georeference | null {
  const transform = pageTransform(sheet)
  if (!transform.globe || sheet.crs === null) return null
  const { projection } = transform.globe
  const { parameters } = projection
  const entry = entryByCode(sheet.crs)
  const isWgs84 = entry ? entry.datum.code === 'EPSG:4326' : parameters.get('datum') === 'WGS84'
  const datum = isWgs84 ? 'WGS_1984' : entry ? crsName(entry.datum.code) : 'Unknown'
  const wkt = writeWkt(projection, { system: crsName(sheet.crs), datum })
  const unshifted = projectionOf(writeDefinition(new Map(parameters).set('towgs84', '0,0,0')))
  const frame = frameBoxOf(sheet)
  const page = [1, 0.7, 0.5, 0.3, 0.1]
    .map((share) => cornersOf(frame, share))
    .find((corners) => corners.every((corner) => transform.toLonLat(corner)))
  if (!wkt || !unshifted || !page) return null

  const isRegistered =
    entry?.code.startsWith('EPSG') && !['axis', 'pm', 'to_degree'].some((word) => parameters.has(word))
  const corners = page.map((corner) => {
    const lonLat = transform.toMap(corner)
    projection.axes.toMap(lonLat)
    unshifted.inverse(lonLat)
    return { page: corner, lonLat }
  })
  return { wkt, isLonLat: projection.isLonLat, epsg: isRegistered ? Number(entry!.code.slice(5)) : null, corners }
}

function cornersOf([left, top, right, bottom]: Box, share: number): Point[] {
  const [across, down] = [((right - left) * (1 - share)) / 2, ((bottom - top) * (1 - share)) / 2]
  const [x0, y0, x1, y1] = [left + across, top + down, right - across, bottom - down]
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]
}
