import type { Pose } from '../project/schema/lettering'

/** In degrees clockwise from the right, in the order that cartographers prefer: upper right first. */
export const CLASSIC_BEARINGS = [-45, -135, 45, 135, 0, 180, -90, 90]

/** The centre of a level name whose nearest point is `distance` from its anchor, on a bearing in degrees. */
export function poseOnBearing(bearing: number, distance: number, width: number, height: number): Pose {
  const [across, down] = [Math.cos((bearing * Math.PI) / 180), Math.sin((bearing * Math.PI) / 180)]
  const centreFrom = (share: number, extent: number): number =>
    Math.abs(share) < 1e-9 ? 0 : Math.round(1e4 * (share * distance + (Math.sign(share) * extent) / 2)) / 1e4
  return { dx: centreFrom(across, width), dy: centreFrom(down, height) }
}
