import type { Box, Point } from '../../../shared/geo/geometry'

export function boxesMeet(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

export function grownBox([x0, y0, x1, y1]: Box, by: number): Box {
  return [x0 - by, y0 - by, x1 + by, y1 + by]
}

export function movedBox([x0, y0, x1, y1]: Box, [dx, dy]: Point): Box {
  return [x0 + dx, y0 + dy, x1 + dx, y1 + dy]
}

export function boxBetween([x0, y0]: Point, [x1, y1]: Point): Box {
  return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)]
}

export function centreOf([x0, y0, x1, y1]: Box): Point {
  return [(x0 + x1) / 2, (y0 + y1) / 2]
}

/** As a canvas takes it. */
export function rectangleOf([x0, y0, x1, y1]: Box): [x: number, y: number, width: number, height: number] {
  return [x0, y0, x1 - x0, y1 - y0]
}
