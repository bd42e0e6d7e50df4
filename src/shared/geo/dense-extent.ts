import { boundsOf, type Box, featureCount, type Geometry, type Point } from './geometry'
import { type Shapes, toLonLat } from './lon-lat'

/** The share of the features on each side that may be strays. More trims harder, and risks a thinly settled edge. */
const STRAY_SHARE = 0.01
/** An empty strip this wide, as a share of the dense part, sets off strays. Less risks a thinly settled edge. */
const STRAY_GAP = 0.03
/** Fewer features than this do not show where the data is dense, and are framed whole. */
const FEWEST_FEATURES = 50
/** Larger data is judged by a sample of this size. */
const MOST_FEATURES = 100_000
/**
 * A side is a cut if so many lines stop this near it, and are spread this far along it, as shares of the extent.
 * One side may be a coast.
 */
const CUT = { leastLines: 5, nearness: 1e-3, spread: 0.2, leastSides: 3 }

/**
 * The lon/lat box in which the features are dense. Its east side may be past 180°. Null when there is nothing to draw,
 * or no coordinate system to tell where it is.
 *
 * An extract holds whole features that meet its area, so a long river says nothing of where that area ends. The box is
 * therefore the smallest that meets every feature, but for a few that lie beyond an empty strip.
 */
export function denseExtent(datasets: Shapes[]): Box | null {
  const boxes = featureBoxes(datasets.filter(({ crs }) => crs.definition !== null))
  if (boxes.length === 0) return null
  gatherLongitudes(boxes)
  const [[west, east], [south, north]] = [denseRange(boxes, 0), denseRange(boxes, 1)]
  const turn = 360 * Math.floor((west + 180) / 360)
  return [west - turn, south, east - turn, north]
}

/**
 * Lines that were clipped to a rectangle stop exactly on its sides, in their own coordinates or in degrees. This gives
 * the lon/lat of those ends on the west, south, east and north sides. Null for lines that were not clipped.
 */
export function cutEnds(lines: Shapes): Point[][] | null {
  if (featureCount(lines.geometry) < FEWEST_FEATURES) return null
  const lonLat = toLonLat(lines)
  const sides = verticesOnCut(lines.geometry) ?? verticesOnCut(lonLat)
  const pointOf = (vertex: number): Point => [lonLat.coordinates[2 * vertex], lonLat.coordinates[2 * vertex + 1]]
  return sides && sides.map((side) => side.map(pointOf))
}

function verticesOnCut({ coordinates, partStarts }: Geometry): number[][] | null {
  const extent = boundsOf(coordinates)
  if (!extent) return null
  const near = CUT.nearness * Math.min(extent[2] - extent[0], extent[3] - extent[1])
  const sides = extent.map((edge, side) => {
    const vertices: number[] = []
    for (let at = side % 2; at < coordinates.length; at += 2)
      if (Math.abs(coordinates[at] - edge) < near) vertices.push(at >> 1)
    return vertices
  })
  const isEnd = new Uint8Array(coordinates.length / 2 + 1)
  for (const start of partStarts) isEnd[start] = isEnd[Math.max(0, start - 1)] = 1
  const cuts = sides.filter((vertices, side) => {
    const axis = 1 - (side % 2)
    const along = Float64Array.from(
      vertices.filter((vertex) => isEnd[vertex]),
      (vertex) => coordinates[2 * vertex + axis],
    ).sort()
    return along.length >= CUT.leastLines && along.at(-1)! - along[0] > CUT.spread * (extent[axis + 2] - extent[axis])
  })
  return cuts.length >= CUT.leastSides ? sides : null
}

function featureBoxes(datasets: Shapes[]): Box[] {
  const total = datasets.reduce((sum, { geometry }) => sum + featureCount(geometry), 0)
  const step = Math.ceil(total / MOST_FEATURES)
  const boxes: Box[] = []
  for (const dataset of datasets) {
    const { coordinates, partStarts, featureStarts } = toLonLat(dataset)
    for (let row = 0; row + 1 < featureStarts.length; row += step) {
      const box = boundsOf(coordinates, 2 * partStarts[featureStarts[row]], 2 * partStarts[featureStarts[row + 1]])
      if (box) boxes.push(box)
    }
  }
  return boxes
}

/** Data that lies on both sides of 180°, and nowhere near Greenwich, is moved into one piece. */
function gatherLongitudes(boxes: Box[]): void {
  if (boxes.some(([west]) => Math.abs(west) < 90)) return
  for (const box of boxes)
    if (box[0] < 0) {
      box[0] += 360
      box[2] += 360
    }
}

function denseRange(boxes: Box[], axis: 0 | 1): [number, number] {
  const starts = Float64Array.from(boxes, (box) => box[axis]).sort()
  const ends = Float64Array.from(boxes, (box) => box[axis + 2]).sort()
  const last = boxes.length - 1
  let low = Math.ceil(STRAY_SHARE * boxes.length)
  let high = last - low
  const gap = STRAY_GAP * (starts[high] - ends[low])
  if (boxes.length < FEWEST_FEATURES || gap <= 0) return [starts[0], ends[last]]
  while (low > 0 && ends[low] - ends[low - 1] < gap) low--
  while (high < last && starts[high + 1] - starts[high] < gap) high++
  return [ends[low], starts[high]]
}
