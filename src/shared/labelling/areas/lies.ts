import { RADIANS } from '../../geo/degrees'
import { depthAt, type Area } from './area'
import type { Footprint } from './footprint'
import type { Setting } from './settings'
import type { Axis } from './axis'

/** How a name lies: level, or some way along the area. */
export interface Lie {
  price: number
  /** How much ground there is that way, in points. */
  room: number
  place(x: number, y: number, setting: Setting): Footprint
}

/** An area this many times longer than wide begins to want its name along it, and at the second number insists. */
const THIN = [2, 3.2]
/** A name that cannot spread to claim the length of its area gains less by slanting, and stays level longer. */
const UNSPREAD_ALLOWANCE = 1.5
/** Below this an area has no long way to speak of. */
const ROUNDED = 1.25
/** For a level name across a thin area that is well off level. */
const ACROSS_PRICE = 0.14
/** For a slanting name on an area that is not quite thin; more the steeper it is, and the rounder the area. */
const SLANT_PRICE = 0.06
/** Degrees. A name within this of level looks crooked rather than slanted. */
const NEARLY_LEVEL = 10
/** Degrees to either side of the main axis that are also tried, and what that costs. */
const TURN = { degrees: 14, price: 0.03 }
/** As shares of the name's width. A slighter bow looks like a fault, and a deeper one is hard to read. */
const BOW = { least: 0.02, most: 0.08 }

/** Level comes first. In a crowd of areas, a name slants only along the axis. */
export function liesOf(area: Area, axis: Axis, maySpread: boolean, isInCrowd: boolean): Lie[] {
  const slenderness = axis.slenderness - (maySpread ? 0 : UNSPREAD_ALLOWANCE)
  const steepness = Math.abs(axis.angle)
  // From 0 for a rounded shape to 1 for a strip that a level name would lie across.
  const thinness =
    clamp((slenderness - THIN[0]) / (THIN[1] - THIN[0])) * clamp((steepness / RADIANS - NEARLY_LEVEL) / 15)
  const straight = (angle: number, price: number): Lie => ({
    price,
    room: roomAlong(area, angle),
    place: (x, y, { width, height }) => ({ x, y, width, height, angle: upright(angle), bow: 0 }),
  })
  const level = straight(0, ACROSS_PRICE * thinness)
  if (axis.slenderness < ROUNDED) return [level]
  const slantPrice =
    (1 - thinness) * SLANT_PRICE * (1 + Math.sin(steepness)) * Math.max(1, 1 + 2 * (THIN[0] - axis.slenderness))
  const curved: Lie = {
    price: slantPrice,
    room:
      axis.slenderness > THIN[0]
        ? Math.max(roomAlong(area, axis.angle), 0.8 * axis.length)
        : roomAlong(area, axis.angle),
    place(x, y, { width, height, isStacked }) {
      const heading = axis.angleAt(x, y)
      const angle = upright(heading)
      const bend = axis.bend * Math.cos(heading - axis.angle) ** 3 * Math.sign(Math.cos(heading - angle))
      const depth = Math.min(Math.abs(bend) * (width / 2) ** 2, BOW.most * width)
      return { x, y, width, height, angle, bow: isStacked || depth < BOW.least * width ? 0 : depth * Math.sign(bend) }
    },
  }
  const turns = (isInCrowd ? [] : [-TURN.degrees, TURN.degrees])
    .map((turn) => axis.angle + turn * RADIANS)
    .filter((angle) => Math.abs(angle) > NEARLY_LEVEL * RADIANS)
  const slanted = turns.map((angle) => straight(angle, slantPrice + TURN.price))
  return steepness < NEARLY_LEVEL * RADIANS ? [level, ...slanted] : [level, curved, ...slanted]
}

const clamp = (share: number) => Math.max(0, Math.min(1, share))

/** A name that is all but vertical reads upward. */
function upright(angle: number): number {
  const turned = angle - Math.PI * Math.round(angle / Math.PI)
  return turned > 86 * RADIANS ? -Math.PI / 2 : turned
}

/** The longest of a few straight runs of ground through and beside the heart. */
function roomAlong(area: Area, angle: number): number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const step = area.grid.cell
  const runs = [-0.4, 0, 0.4].map((share) => {
    const [x, y] = [area.heart[0] - share * area.deepest * sin, area.heart[1] + share * area.deepest * cos]
    let length = step
    for (const way of [-step, step]) {
      for (let along = way; depthAt(area, x + along * cos, y + along * sin) > step / 4; along += way) length += step
    }
    return length
  })
  return Math.max(...runs)
}
