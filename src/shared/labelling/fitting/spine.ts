import type { Pose } from '../../document/schema/frame'
import type { Point } from '../../geo/geometry'

/** The middle line of a name: the place that is `along` it from its centre and `below` it, and its direction there. */
export type Spine = (along: number, below: number) => { x: number; y: number; cos: number; sin: number }

export const RADIANS_PER_DEGREE = Math.PI / 180

export function spineOf(
  [centreX, centreY]: Point,
  { angle = 0, bow = 0, wave = 0, curve }: Pose,
  width: number,
): Spine {
  if (curve)
    return curvedSpine(
      [centreX, centreY],
      curve.map((turn) => (angle + turn) * RADIANS_PER_DEGREE),
      width,
    )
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

/** `headings` are in radians, at even steps along the name. Beyond its ends the spine runs straight on. */
function curvedSpine([centreX, centreY]: Point, headings: number[], width: number): Spine {
  const steps = headings.length - 1
  const step = width / steps || 1
  const [xs, ys] = [[0], [0]]
  for (let at = 0; at < steps; at++) {
    const heading = (headings[at] + headings[at + 1]) / 2
    xs.push(xs[at] + step * Math.cos(heading))
    ys.push(ys[at] + step * Math.sin(heading))
  }
  const fromStart: Spine = (along, below) => {
    const place = along / step + steps / 2
    const at = Math.max(0, Math.min(steps - 1, Math.floor(place)))
    const heading = headings[at] + (headings[at + 1] - headings[at]) * Math.max(0, Math.min(1, place - at))
    const [mean, run] = [(headings[at] + heading) / 2, (place - at) * step]
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)]
    return { x: xs[at] + run * Math.cos(mean) - below * sin, y: ys[at] + run * Math.sin(mean) + below * cos, cos, sin }
  }
  const middle = fromStart(0, 0)
  return (along, below) => {
    const place = fromStart(along, below)
    place.x += centreX - middle.x
    place.y += centreY - middle.y
    return place
  }
}
