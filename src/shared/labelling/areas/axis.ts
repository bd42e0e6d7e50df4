import type { Point } from '../../geo/geometry'
import type { Area } from './area'

/** The long way through an area: its main axis, bent to the parabola that follows it best. */
export interface Axis {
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

export function axisOf(area: Area): Axis {
  const { x: offX, y: offY } = momentsOf(area, area.heart, 0)
  const centre: Point = [area.heart[0] + offX, area.heart[1] + offY]
  const level = momentsOf(area, centre, 0)
  const angle = Math.atan2(2 * level.xy, level.xx - level.yy) / 2
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const along = (x: number, y: number) => (x - centre[0]) * cos + (y - centre[1]) * sin

  // Least squares for y = bend * (x² - skew * x - spread), which has no part in common with the straight axis.
  const { xx, yy, xxx, xxy, xxxx } = momentsOf(area, centre, angle)
  const ofOneCell = area.grid.cell ** 2 / 12
  const [spread, girth] = [xx + ofOneCell, yy + ofOneCell]
  const skew = xxx / spread
  const bend = xxy / Math.max(xxxx - skew * xxx - xx * xx, ofOneCell ** 2)
  return {
    slenderness: Math.sqrt(spread / Math.max(girth - bend * xxy, ofOneCell)),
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

/** Means of the products of x and y over the area, on axes through `origin` that are turned by `angle`. */
function momentsOf({ grid, depths }: Area, origin: Point, angle: number) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const sums = { x: 0, y: 0, xx: 0, xy: 0, yy: 0, xxx: 0, xxy: 0, xxxx: 0 }
  let total = 0
  for (let index = 0; index < depths.length; index++) {
    if (depths[index] === 0) continue
    const across = grid.xOf(index) - origin[0]
    const down = grid.yOf(index) - origin[1]
    const x = across * cos + down * sin
    const y = down * cos - across * sin
    // The body of an area counts for more than its capes and fringes.
    const weight = Math.sqrt(depths[index])
    total += weight
    sums.x += weight * x
    sums.y += weight * y
    sums.xx += weight * x * x
    sums.xy += weight * x * y
    sums.yy += weight * y * y
    sums.xxx += weight * x * x * x
    sums.xxy += weight * x * x * y
    sums.xxxx += weight * x * x * x * x
  }
  for (const key of Object.keys(sums) as (keyof typeof sums)[]) sums[key] /= total || 1
  return sums
}
