import type { FrameLayer } from '../../compose/frame-layer'
import { holdsPoint, overlap } from '../../geo/boxes'
import type { Box } from '../../geo/geometry'

/** The share of the spare width and height that lies to the left and above. */
export type Corner = [across: number, down: number]

/** How much more of the map a true corner may hide than a place along an edge, and still be chosen. */
const CORNER_FAVOUR = 0.02
/** How many vertices of a layer are looked at. */
const SAMPLE = 20_000
/** A hidden place is lost, where a hidden line or shore is only interrupted. */
const WORTH = { point: 3, line: 1, polygon: 1 }

/**
 * A box of this size in the corner of `room` where it hides least of the map, and none of `taken` if that can be.
 * Among equals the first corner wins.
 */
export function quietCorner(
  [width, height]: number[],
  corners: Corner[],
  room: Box,
  layers: FrameLayer[],
  taken: Box[],
): Box {
  const boxes = corners.map(([across, down]): Box => {
    const [x, y] = [room[0] + across * (room[2] - room[0] - width), room[1] + down * (room[3] - room[1] - height)]
    return [x, y, x + width, y + height]
  })
  const costs = boxes.map((box) =>
    taken.some((other) => overlap(other, box))
      ? Infinity
      : layers.reduce((sum, layer) => sum + hiddenShare(layer, box), 0),
  )
  corners.forEach((corner, i) => (costs[i] += corner.every(Number.isInteger) ? 0 : CORNER_FAVOUR))
  return boxes[costs.indexOf(Math.min(...costs))]
}

function hiddenShare({ geometry, classOf }: FrameLayer, box: Box): number {
  const { coordinates, featureStarts, partStarts } = geometry
  const stride = Math.ceil(coordinates.length / 2 / SAMPLE)
  let [seen, hidden, feature] = [0, 0, 0]
  for (let vertex = 0; 2 * vertex < coordinates.length; vertex += stride) {
    while (partStarts[featureStarts[feature + 1]] <= vertex) feature++
    if (classOf[feature] < 0) continue
    seen++
    if (holdsPoint(box, coordinates[2 * vertex], coordinates[2 * vertex + 1])) hidden++
  }
  return seen && (WORTH[geometry.kind] * hidden) / seen
}
