import { Box } from '../box'
import { Problem } from '../problem'

export const QUADRANTS = 4

export function signAcross(quadrant: i32): f64 {
  return 1 - (quadrant & 2)
}

export function signDown(quadrant: i32): f64 {
  return 2 * (quadrant & 1) - 1
}

/** How far across the centre is at `step`. It is that less `step` above or below. */
export function acrossAt(step: f64, halfWidth: f64, halfHeight: f64, offset: f64): f64 {
  const pastCorner = step - halfWidth + halfHeight
  if (pastCorner <= -offset) return step + halfHeight + offset
  if (pastCorner >= offset) return halfWidth + offset
  return halfWidth + (pastCorner + sqrt(2 * offset * offset - pastCorner * pastCorner)) / 2
}

/** The first step at which the centre is `across`. With width and height swapped, it is minus the last step at a height. */
export function stepAt(across: f64, halfWidth: f64, halfHeight: f64, offset: f64): f64 {
  const beyond = across - halfWidth
  if (beyond <= 0) return across - halfHeight - offset
  return across - halfHeight - (beyond < offset ? sqrt(offset * offset - beyond * beyond) : 0)
}

/**
 * The centre of a sliding label runs round its site on a rectangle with rounded corners: its track. In each quadrant
 * a place on the track is one number, its step: how far the centre is across from the site, less how far it is above or
 * below. The step grows from the top or bottom of the track to its side, and needs no trigonometry.
 *
 * Quadrants are 0 upper right, 1 lower right, 2 upper left and 3 lower left.
 */
export class Track {
  /** Of the site. */
  x: f64 = 0
  y: f64 = 0
  halfWidth: f64 = 0
  halfHeight: f64 = 0
  offset: f64 = 0

  follow(problem: Problem, site: i32, form: i32): Track {
    this.x = problem.sites.x[site]
    this.y = problem.sites.y[site]
    this.halfWidth = problem.forms.width[form] / 2
    this.halfHeight = problem.forms.height[form] / 2
    this.offset = problem.forms.offset[form]
    return this
  }

  /** `acrossAt` for a pair of steps. */
  @inline acrossAtBoth(steps: v128): v128 {
    const offset = f64x2.splat(this.offset)
    const pastCorner = f64x2.sub(steps, f64x2.splat(this.halfWidth - this.halfHeight))
    const onCorner = f64x2.pmin(f64x2.pmax(pastCorner, f64x2.neg(offset)), offset)
    const root = f64x2.sqrt(f64x2.sub(f64x2.splat(2 * this.offset * this.offset), f64x2.mul(onCorner, onCorner)))
    const beforeCorner = f64x2.pmin(f64x2.add(pastCorner, offset), f64x2.splat(0))
    const beyond = f64x2.mul(f64x2.add(onCorner, root), f64x2.splat(0.5))
    return f64x2.add(f64x2.add(f64x2.splat(this.halfWidth), beyond), beforeCorner)
  }

  /** `stepAt` for a pair of a distance across and one down. */
  @inline stepsAt(distances: v128): v128 {
    const offset = f64x2.splat(this.offset)
    const beyond = f64x2.sub(distances, f64x2(this.halfWidth, this.halfHeight))
    const onCorner = f64x2.pmin(f64x2.pmax(beyond, f64x2.splat(0)), offset)
    const root = f64x2.sqrt(f64x2.sub(f64x2.mul(offset, offset), f64x2.mul(onCorner, onCorner)))
    return f64x2.sub(f64x2.sub(distances, f64x2(this.halfHeight, this.halfWidth)), root)
  }

  /** The step of a label with this top left corner. */
  stepOf(left: f64, top: f64): f64 {
    return abs(left + this.halfWidth - this.x) - abs(top + this.halfHeight - this.y)
  }

  /** Makes `box` that of the label at a step. */
  place(box: Box, quadrant: i32, step: f64): Box {
    const across = acrossAt(step, this.halfWidth, this.halfHeight, this.offset)
    const x = this.x + signAcross(quadrant) * across
    return box.around(x, this.y + signDown(quadrant) * (across - step), this.halfWidth, this.halfHeight)
  }
}
