import type { Box } from '../../../shared/geo/geometry'
import { georeference } from '../../../shared/geo/georeference'
import type { FrameView } from '../../../shared/geo/page-transform'
import { pdfText, verbatim, type Dictionary } from './pdf-objects'

/** The viewport of ISO 32000 that ties the frame to the ground; null for a sheet that cannot be tied. */
export function viewportOf(sheet: FrameView, frame: Box, rectangleOf: (box: Box) => number[]): Dictionary | null {
  const ground = georeference(sheet)
  if (!ground) return null
  const [left, top, right, bottom] = frame
  // pdfkit would round to six decimals, which is a visible step on a large-scale plan.
  const exact = (numbers: number[]): object => verbatim(`[${numbers.map((number) => number.toFixed(11)).join(' ')}]`)
  // From the bottom left, clockwise, as other writers have them.
  const corners = [3, 0, 1, 2].map((corner) => ground.corners[corner])
  return {
    Type: 'Viewport',
    Name: pdfText('Map'),
    BBox: rectangleOf(frame),
    Measure: {
      Type: 'Measure',
      Subtype: 'GEO',
      Bounds: [0, 0, 0, 1, 1, 1, 1, 0],
      LPTS: exact(corners.flatMap(({ page: [x, y] }) => [(x - left) / (right - left), (bottom - y) / (bottom - top)])),
      GPTS: exact(corners.flatMap(({ lonLat: [lon, lat] }) => [lat, lon])),
      GCS: { Type: ground.isLonLat ? 'GEOGCS' : 'PROJCS', WKT: pdfText(ground.wkt), EPSG: ground.epsg ?? undefined },
    },
  }
}
