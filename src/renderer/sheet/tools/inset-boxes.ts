import type { Box, Point } from '../../../shared/geo/geometry'
import { boxesMeet, grownBox } from '../paint/boxes'

/** Points. A smaller frame could hold no name. */
export const SMALLEST_INSET = 36

/** Which edges a handle pulls, across and down: -1 for the left or the top, 1 for the right or the bottom. */
export type Pull = [across: -1 | 0 | 1, down: -1 | 0 | 1]

/** The corners come first, so that they win where a small box brings the handles together. */
export const PULLS: Pull[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
]

export function handleOf([x0, y0, x1, y1]: Box, [across, down]: Pull): Point {
  return [(x0 + x1 + across * (x1 - x0)) / 2, (y0 + y1 + down * (y1 - y0)) / 2]
}

/** The pulled edges follow `offset`, but stay on the page and keep their distance from the others. */
export function resizedBox(box: Box, pull: Pull, offset: Point, page: Point): Box {
  const resized: Box = [...box]
  for (const axis of [0, 1]) {
    const [near, far] = [box[axis], box[axis + 2]]
    if (pull[axis] < 0) resized[axis] = Math.min(Math.max(near + offset[axis], 0), far - SMALLEST_INSET)
    if (pull[axis] > 0) resized[axis + 2] = Math.max(Math.min(far + offset[axis], page[axis]), near + SMALLEST_INSET)
  }
  return resized
}

/** A new inset takes this share of the main frame's width and height, if it has the same shape. */
const NEW_SHARE = 0.3
/** Points between a new inset and the edge of the main frame. */
const NEW_GAP = 10
/** How many places are tried along each edge. */
const PLACES_A_SIDE = 8

/**
 * A box of this width to height along the edge of `frame`. It covers as little as it can of what must be `kept`, and
 * then as few `names`. A corner wins a tie.
 */
export function quietPlace(frame: Box, shape: number, kept: Box[], names: Box[]): Box {
  const [left, top, right, bottom] = grownBox(frame, -NEW_GAP)
  const area = NEW_SHARE ** 2 * (right - left) * (bottom - top)
  const [width, height] = [Math.sqrt(area * shape), Math.sqrt(area / shape)].map((side, axis) =>
    Math.max(SMALLEST_INSET, Math.min(side, (axis === 0 ? right - left : bottom - top) / 2)),
  )
  const at = (across: number, down: number): Box => {
    const [x, y] = [left + across * (right - left - width), top + down * (bottom - top - height)]
    return [x, y, x + width, y + height]
  }
  const between = Array.from({ length: PLACES_A_SIDE - 1 }, (_, step) => (step + 1) / PLACES_A_SIDE)
  const places = [
    at(1, 1),
    at(0, 1),
    at(1, 0),
    at(0, 0),
    ...between.flatMap((t) => [at(t, 1), at(t, 0), at(0, t), at(1, t)]),
  ]
  const count = (boxes: Box[], place: Box): number => boxes.filter((box) => boxesMeet(box, place)).length
  const costs = places.map((place) => count(kept, place) * (names.length + 1) + count(names, place))
  return places[costs.indexOf(Math.min(...costs))]
}
