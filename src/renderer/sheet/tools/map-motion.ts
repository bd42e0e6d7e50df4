import type { Box, Point } from '../../../shared/geo/geometry'
import { frameBoxOf } from '../../../shared/geo/page'
import type { FrameView } from '../../../shared/geo/page-transform'
import { centreOf } from '../paint/boxes'

/** How the map has been moved on the page: what was at p is now at p * factor + shift. */
export interface MapMotion {
  factor: number
  shift: Point
}

export const NO_MOTION: MapMotion = { factor: 1, shift: [0, 0] }

export function panned({ factor, shift }: MapMotion, [dx, dy]: Point): MapMotion {
  return { factor, shift: [shift[0] + dx, shift[1] + dy] }
}

/** Enlarges the map, and keeps what is at x, y there. */
export function scaled({ factor, shift }: MapMotion, by: number, [x, y]: Point): MapMotion {
  return { factor: factor * by, shift: [x + (shift[0] - x) * by, y + (shift[1] - y) * by] }
}

/** Brings as much of `box` as lies in the frame to fill it. */
export function filling(frame: Box, box: Box): MapMotion {
  const part = box.map((edge, side) => Math.min(Math.max(edge, frame[side % 2]), frame[2 + (side % 2)])) as Box
  const factor = Math.min(...[0, 1].map((axis) => (frame[axis + 2] - frame[axis]) / (part[axis + 2] - part[axis])))
  if (!Number.isFinite(factor)) return NO_MOTION
  const [from, to] = [centreOf(part), centreOf(frame)]
  return { factor, shift: [to[0] - from[0] * factor, to[1] - from[1] * factor] }
}

export function viewAfter(view: FrameView, { factor, shift }: MapMotion): FrameView {
  const [x, y] = centreOf(frameBoxOf(view))
  // Where the point that is now in the middle of the frame used to be, from that middle.
  const [across, down] = [(x - shift[0]) / factor - x, (y - shift[1]) / factor - y]
  const { centre, unitsPerPoint } = view
  return {
    ...view,
    centre: [centre[0] + across * unitsPerPoint, centre[1] - down * unitsPerPoint],
    unitsPerPoint: unitsPerPoint / factor,
  }
}
