import type { Pose } from '../../document/schema/frame'
import { RADIANS } from '../../geo/degrees'
import { rounded } from '../label'

/** In degrees clockwise from the right, in the order that cartographers prefer: upper right first. */
export const CLASSIC_BEARINGS = [-45, -135, 45, 135, 0, 180, -90, 90]

/** The centre of a level name whose nearest point is `distance` from its anchor, on a bearing in degrees. */
export function poseOnBearing(bearing: number, distance: number, width: number, height: number): Pose {
  return {
    dx: centreAlong(Math.cos(bearing * RADIANS), distance, width),
    dy: centreAlong(Math.sin(bearing * RADIANS), distance, height),
  }
}

function centreAlong(share: number, distance: number, extent: number): number {
  return Math.abs(share) < 1e-9 ? 0 : rounded(share * distance + (Math.sign(share) * extent) / 2)
}
