import type { Box, Point } from '../../shared/geo/geometry'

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

export function boxAround(boxes: Iterable<Box>): Box {
  const around: Box = [Infinity, Infinity, -Infinity, -Infinity]
  for (const box of boxes) {
    around[0] = Math.min(around[0], box[0])
    around[1] = Math.min(around[1], box[1])
    around[2] = Math.max(around[2], box[2])
    around[3] = Math.max(around[3], box[3])
  }
  return around
}

export function centreOf([x0, y0, x1, y1]: Box): Point {
  return [(x0 + x1) / 2, (y0 + y1) / 2]
}

export function nearestPointOf([x0, y0, x1, y1]: Box, [x, y]: Point): Point {
  return [Math.min(Math.max(x, x0), x1), Math.min(Math.max(y, y0), y1)]
}

export function distanceToBox(box: Box, point: Point): number {
  const [x, y] = nearestPointOf(box, point)
  return Math.hypot(x - point[0], y - point[1])
}
