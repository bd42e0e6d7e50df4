import { SMALLEST_INSET } from '../../../shared/document/frames'
import type { Box, Point } from '../../../shared/geo/geometry'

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
