import { growBox, type Box, type Point } from './geometry'

/** In points. Boxes that the engine slid together may cross by a rounding error. */
const TOUCH = 0.005
/** In points. Keeps letters and their halos off the neatline. */
const FRAME_INSET = 1.5

/** The part of the frame that names may take. */
export function roomIn(frame: Box): Box {
  return growBox(frame, -FRAME_INSET)
}

export function boxAround(centre: Point, width: number, height = width): Box {
  return [centre[0] - width / 2, centre[1] - height / 2, centre[0] + width / 2, centre[1] + height / 2]
}

export function boundsOf(boxes: readonly Box[]): Box {
  const bounds: Box = [Infinity, Infinity, -Infinity, -Infinity]
  for (const box of boxes) {
    bounds[0] = Math.min(bounds[0], box[0])
    bounds[1] = Math.min(bounds[1], box[1])
    bounds[2] = Math.max(bounds[2], box[2])
    bounds[3] = Math.max(bounds[3], box[3])
  }
  return bounds
}

export function holdsPoint(box: Box, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3]
}

export function holdsBox(outer: Box, inner: Box): boolean {
  return inner[0] >= outer[0] && inner[1] >= outer[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
}

export function overlap(a: Box, b: Box): boolean {
  return a[0] + TOUCH < b[2] && b[0] + TOUCH < a[2] && a[1] + TOUCH < b[3] && b[1] + TOUCH < a[3]
}

export function nearestInBox(box: Box, to: Point): Point {
  return [Math.min(Math.max(to[0], box[0]), box[2]), Math.min(Math.max(to[1], box[1]), box[3])]
}

export function distanceToBox(box: Box, from: Point): number {
  const across = Math.max(box[0] - from[0], 0, from[0] - box[2])
  const down = Math.max(box[1] - from[1], 0, from[1] - box[3])
  return Math.sqrt(across * across + down * down)
}

export function overlapsDisc(box: Box, centre: Point, radius: number): boolean {
  return distanceToBox(box, centre) + TOUCH < radius
}
