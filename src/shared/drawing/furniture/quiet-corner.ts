import type { FrameLayer } from '../../compose/frame-layer'
import { holdsPoint, overlap } from '../../geo/boxes'
import { growBox, type Box } from '../../geo/geometry'

/** The share of the spare width and height that lies to the left and above. */
export type Corner = [across: number, down: number]

/** How much more of the map a true corner may hide than a place along an edge, and still be chosen. */
const CORNER_FAVOUR = 0.02
/** The same on a street plan, in streets. */
const CORNER_STREETS = 1.5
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
  const streets = streetsOf(layers, room)
  const costs = boxes.map((box) =>
    taken.some((other) => overlap(other, box))
      ? Infinity
      : streets.length > 0
        ? hiddenStreets(streets, box)
        : layers.reduce((sum, layer) => sum + hiddenShare(layer, box), 0),
  )
  corners.forEach(
    (corner, i) =>
      (costs[i] += corner.every(Number.isInteger) ? 0 : streets.length > 0 ? CORNER_STREETS : CORNER_FAVOUR),
  )
  return boxes[costs.indexOf(Math.min(...costs))]
}

/** For each street name, the x, y of its vertices near the room. None on a sheet that is no street plan. */
function streetsOf(layers: FrameLayer[], room: Box): number[][] {
  const streets = new Map<string, number[]>()
  const near = growBox(room, 10)
  for (const { named } of layers.flatMap(({ rules }) => rules)) {
    if (named.placing.along !== 'street') continue
    const { coordinates: xy, partStarts, featureStarts } = named.geometry
    for (const row of named.rows) {
      const vertices = streets.get(named.texts[row]) ?? []
      for (let at = 2 * partStarts[featureStarts[row]]; at < 2 * partStarts[featureStarts[row + 1]]; at += 2)
        if (holdsPoint(near, xy[at], xy[at + 1])) vertices.push(xy[at], xy[at + 1])
      if (vertices.length > 0) streets.set(named.texts[row], vertices)
    }
  }
  return [...streets.values()]
}

/** A street that is hidden whole counts 1. One that is only cut can still be named, and counts for less. */
function hiddenStreets(streets: number[][], box: Box): number {
  let cost = 0
  for (const xy of streets) {
    let hidden = 0
    for (let at = 0; at < xy.length; at += 2) if (holdsPoint(box, xy[at], xy[at + 1])) hidden += 2
    cost += (hidden / xy.length) ** 1.5
  }
  return cost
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
