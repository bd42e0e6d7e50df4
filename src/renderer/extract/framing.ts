import { footRoom } from '../../shared/drawing/furniture/draughtsman'
import type { Box, Point } from '../../shared/geo/geometry'
import { frameBoxOf, namedFormat } from '../../shared/geo/page'
import { RADIANS } from '../../shared/geo/degrees'
import { METRES_PER_POINT } from '../../shared/geo/scale'
import type { Framing } from '../../shared/protocol/extract-requests'

// The overview is in the web's Mercator, whose metres are true ones divided by the cosine of the latitude.

const EARTH_RADIUS = 6378137
const FARTHEST_LATITUDE = 85

/** The scales that a pull on the outline can reach. */
const SCALE_RANGE = { least: 500, most: 20_000_000 }

export function toMercator([lon, lat]: Point): Point {
  const within = Math.max(-FARTHEST_LATITUDE, Math.min(FARTHEST_LATITUDE, lat))
  return [EARTH_RADIUS * lon * RADIANS, EARTH_RADIUS * Math.asinh(Math.tan(within * RADIANS))]
}

export function fromMercator([x, y]: number[]): Point {
  return [x / EARTH_RADIUS / RADIANS, Math.atan(Math.sinh(y / EARTH_RADIUS)) / RADIANS]
}

export function mercatorBox([west, south, east, north]: Box): Box {
  return [...toMercator([west, south]), ...toMercator([east, north])]
}

/** The width and the height of what the frame shows, in metres on the ground. */
export function groundSize({ scale, page, portrait }: Framing): Point {
  const format = namedFormat(page, portrait)
  const [left, top, right, margin] = frameBoxOf(format)
  // The legend stands beneath the frame.
  const bottom = margin - footRoom(format)
  return [(right - left) * scale * METRES_PER_POINT, (bottom - top) * scale * METRES_PER_POINT]
}

/** What the frame shows, in the overview's coordinates. */
export function outlineOf(framing: Framing): Box {
  const [x, y] = toMercator(framing.centre)
  const [across, up] = groundSize(framing).map((metres) => metres / 2 / Math.cos(framing.centre[1] * RADIANS))
  return [x - across, y - up, x + across, y + up]
}

/** To two figures, as the scale of a printed map usually is. */
export function printedScale(scale: number): number {
  return Number(Math.max(SCALE_RANGE.least, Math.min(SCALE_RANGE.most, scale)).toPrecision(2))
}

/** The framing in which this page, turned as suits it, shows a lon/lat box, to within the rounding of its scale. */
export function framingOf(extent: Box, page: string): Framing {
  const [x0, y0, x1, y1] = mercatorBox(extent)
  const centre = fromMercator([(x0 + x1) / 2, (y0 + y1) / 2])
  const portrait = y1 - y0 > x1 - x0
  const [left, bottom, right, top] = outlineOf({ centre, scale: 1, page, portrait })
  return {
    centre,
    page,
    portrait,
    scale: printedScale(Math.max((x1 - x0) / (right - left), (y1 - y0) / (top - bottom))),
  }
}

/** The framing after a corner is pulled to `to`, while the opposite one stays. `corner` is -1 or 1, across and up. */
export function withCornerAt(framing: Framing, corner: Point, to: number[]): Framing {
  const box = outlineOf(framing)
  const sides = [box[2] - box[0], box[3] - box[1]]
  const fixed = [0, 1].map((axis) => box[corner[axis] > 0 ? axis : axis + 2])
  const pulled = Math.max(...[0, 1].map((axis) => (corner[axis] * (to[axis] - fixed[axis])) / sides[axis]))
  const scale = printedScale(framing.scale * pulled)
  const middle = [0, 1].map((axis) => fixed[axis] + (corner[axis] * sides[axis] * scale) / framing.scale / 2)
  return { ...framing, scale, centre: fromMercator(middle) }
}
