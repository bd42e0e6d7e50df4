import type { Pose } from '../../document/schema/frame'
import type { Point } from '../../geo/geometry'

/** The middle line of a name: the place that is `along` it from its centre and `below` it, and its direction there. */
export type Spine = (along: number, below: number) => { x: number; y: number; cos: number; sin: number }

export const RADIANS_PER_DEGREE = Math.PI / 180

export function spineOf([centreX, centreY]: Point, { angle = 0, bow = 0, wave = 0 }: Pose, width: number): Spine {
  const [turnCos, turnSin] = [Math.cos(angle * RADIANS_PER_DEGREE), Math.sin(angle * RADIANS_PER_DEGREE)]
  const half = width / 2 || 1
  const slopeAt = (x: number): number => ((2 * bow + (3 * wave * x) / half) * x) / (half * half)
  const stretchAt = (x: number): number => Math.sqrt(1 + slopeAt(x) ** 2)

  return (along, below) => {
    let x = along
    // Newton's method on Simpson's rule for the length of the curve, so that letters keep their spacing on it.
    for (let step = 0; (bow !== 0 || wave !== 0) && step < 3; step++) {
      x -= ((x * (1 + 4 * stretchAt(x / 2) + stretchAt(x))) / 6 - along) / stretchAt(x)
    }
    const u = x / half
    const cos = 1 / stretchAt(x)
    const sin = slopeAt(x) * cos
    const [localX, localY] = [x - below * sin, (bow + wave * u) * u * u + below * cos]
    return {
      x: centreX + localX * turnCos - localY * turnSin,
      y: centreY + localX * turnSin + localY * turnCos,
      cos: cos * turnCos - sin * turnSin,
      sin: cos * turnSin + sin * turnCos,
    }
  }
}
