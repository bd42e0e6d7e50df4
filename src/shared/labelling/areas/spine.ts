import type { Point } from '../../geo/geometry'
import type { Area } from './area'

/** The long way through an area: its main axis, bent to the parabola that follows it best. */
export interface Spine {
  /** How many times longer than wide the area is. */
  slenderness: number
  /** Of the straight axis, in radians clockwise, within a quarter turn of level. */
  angle: number
  /** Of the straight axis, in points. */
  length: number
  /** Half the second derivative of the parabola, in 1/points; positive when its ends drop below its middle. */
  bend: number
  /** The parabola's direction abreast of a place. */
  angleAt(x: number, y: number): number
  /** How far a place is from another, as a share of the area's reach in that direction. */
  remoteness(from: Point, x: number, y: number): number
}

export function spineOf({ grid, depths }: Area): Spine {
  const xs: number[] = []
  const ys: number[] = []
  const weights: number[] = []
  for (let index = 0; index < depths.length; index++) {
    if (depths[index] === 0) continue
    xs.push(grid.xOf(index))
    ys.push(grid.yOf(index))
    // The body of an area counts for more than its capes and fringes.
    weights.push(Math.sqrt(depths[index]))
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1
  const mean = (valueOf: (cell: number) => number) => {
    let sum = 0
    for (let cell = 0; cell < weights.length; cell++) sum += weights[cell] * valueOf(cell)
    return sum / total
  }
  const [centreX, centreY] = [mean((i) => xs[i]), mean((i) => ys[i])]
  const covariance = mean((i) => (xs[i] - centreX) * (ys[i] - centreY))
  const angle =
    Math.atan2(
      2 * covariance,
      mean((i) => (xs[i] - centreX) ** 2 - (ys[i] - centreY) ** 2),
    ) / 2
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const along = (x: number, y: number) => (x - centreX) * cos + (y - centreY) * sin
  const us = xs.map((x, i) => along(x, ys[i]))
  const vs = xs.map((x, i) => (ys[i] - centreY) * cos - (x - centreX) * sin)

  // Least squares for v = bend * (u² - skew * u - spread), which has no part in common with the straight axis.
  const least = grid.cell ** 2 / 12
  const spread = mean((i) => us[i] ** 2) + least
  const skew = mean((i) => us[i] ** 3) / spread
  const curve = (u: number) => u * u - skew * u - spread
  const bend = mean((i) => vs[i] * curve(us[i])) / (mean((i) => curve(us[i]) ** 2) || 1)
  const girth = mean((i) => vs[i] ** 2) + least
  return {
    slenderness: Math.sqrt(spread / (mean((i) => (vs[i] - bend * curve(us[i])) ** 2) + least)),
    angle,
    length: Math.sqrt(14 * spread),
    bend,
    angleAt: (x, y) => angle + Math.atan(bend * (2 * along(x, y) - skew)),
    remoteness([fromX, fromY], x, y) {
      const [u, v] = [(x - fromX) * cos + (y - fromY) * sin, (y - fromY) * cos - (x - fromX) * sin]
      return Math.sqrt((u * u) / spread + (v * v) / girth) / 2
    },
  }
}
