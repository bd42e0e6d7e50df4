import type { FlatShape } from 'shpjs'
import { boundsOf, type Box, type Geometry, GeometryBuilder, growBox } from '../../../shared/geo/geometry'
import type { ReadOptions } from '../file-layer'
import { addLine, addPoints, addPolygon, areVertices, flatten, type Vertices } from '../add-parts'
import { flatLength, HEADER_BYTES, POLYGON, POLYLINE, RECORD_HEADER_BYTES, UNREADABLE } from './locate-records'
import { nestRings } from './nest-rings'

/** shpjs makes an array of every vertex. Small batches let those die young, which keeps memory low and time linear. */
const BATCH_BYTES = 1 << 16

export interface Shapes {
  geometry: Geometry
  /** How many were damaged, and are left without parts. */
  unreadable: number
}

/** One feature for each offset. */
export async function readShapes(
  shp: Buffer,
  type: number,
  offsets: number[],
  { onProgress }: ReadOptions,
): Promise<Shapes> {
  // Only its ES module runs under Node.
  const { parseShp } = await import('shpjs')
  const kind = type === POLYGON ? 'polygon' : type === POLYLINE ? 'line' : 'point'
  const builder = new GeometryBuilder(kind, kind === 'point' ? 2 * offsets.length : shp.length >>> 3)
  let unreadable = 0
  for (let row = 0; row < offsets.length;) {
    for (const shape of parseShp(plainBatch(shp, type === POLYGON ? POLYLINE : type, offsets, row))) {
      const parts = partsOf(shape)
      if (offsets[row++] === UNREADABLE || !parts.every(areVertices)) unreadable++
      else if (type === POLYGON) for (const rings of nestRings(parts.map(flatten))) addPolygon(builder, rings)
      else if (type === POLYLINE) for (const line of parts) addLine(builder, flatten(line))
      else for (const points of parts) addPoints(builder, points)
      builder.endFeature()
    }
    onProgress(row / offsets.length)
  }
  return { geometry: builder.finish(), unreadable }
}

/**
 * Shapes far outside the extent in the file's header, the only sign that a shapefile gives of a changed number.
 * When most are, it is the header that is wrong, and they are not counted.
 */
export function countStrays(shp: Buffer, { coordinates, featureStarts, partStarts }: Geometry): number {
  const extent = [36, 44, 52, 60].map((at) => shp.readDoubleLE(at)) as Box
  const [west, south, east, north] = growBox(extent, Math.max(extent[2] - extent[0], extent[3] - extent[1]))
  const isOutside = (box: Box | null): boolean =>
    box !== null && (box[0] < west || box[1] < south || box[2] > east || box[3] > north)
  if (!(east > west) || !isOutside(boundsOf(coordinates))) return 0
  const count = featureStarts.length - 1
  let strays = 0
  for (let row = 0; row < count; row++)
    if (isOutside(boundsOf(coordinates, 2 * partStarts[featureStarts[row]], 2 * partStarts[featureStarts[row + 1]])))
      strays++
  return strays < count / 2 ? strays : 0
}

/**
 * A small, sound .shp of the records from `firstRow` on, in the one form that shpjs always reads right: no gaps,
 * heights or measures, and rings as plain lines, since it gives holes to the wrong ring and drops some.
 */
function plainBatch(shp: Buffer, type: number, offsets: number[], firstRow: number): Buffer {
  const lengths: number[] = []
  let size = HEADER_BYTES
  for (let row = firstRow; row < offsets.length && size < BATCH_BYTES; row++) {
    const length = flatLength(shp, offsets[row])
    lengths.push(length > 4 ? length : 0)
    size += RECORD_HEADER_BYTES + (length > 4 ? length : 0)
  }
  const batch = Buffer.alloc(size)
  batch.writeInt32LE(type || POLYLINE, 32)
  let at = HEADER_BYTES
  lengths.forEach((length, i) => {
    const start = offsets[firstRow + i] + RECORD_HEADER_BYTES
    batch.writeInt32BE(length / 2, at + 4)
    at += RECORD_HEADER_BYTES
    if (length) at += shp.copy(batch, at, start, start + length)
  })
  return batch
}

function partsOf(shape: FlatShape): Vertices[] {
  if (!shape) return []
  if (shape.type === 'Point') return [[shape.coordinates]]
  return shape.type === 'MultiLineString' ? shape.coordinates : [shape.coordinates]
}
