import { RADIANS } from '../../geo/degrees'
import type { Point } from '../../geo/geometry'
import { depthAt, type Area } from './area'
import { groundUnder, type Footprint } from './footprint'
import type { Spot } from './inside'
import type { Setting } from './settings'
import type { Towns } from './towns'

/** For standing off the area at all. */
export const BESIDE_PRICE = 0.24
/** A name on a neighbour needs a leader to say whose it is. One on open ground beside its shore does not. */
const MOST_TAKEN_UNLED = 0.05
/** For a led name that lies wholly on neighbours. */
const TAKEN_PRICE = 0.12
/** In em: the gaps between the shore and the name that are tried, without a leader and with one. */
const SHORE_GAPS = [0.35, 0.7, 1.05, 1.4]
const LEADER_LENGTHS = [1.1, 2.1, 3.3]
const PRICE_PER_EM = 0.025
/** When a led name may stand on a neighbour. */
interface Stay {
  /** In sizes of the name: a neighbour with room to spare, and an area that is no speck, whose name would be taken for a region of the neighbour. */
  leastHost: number
  leastGuest: number
  /** In points: how far the leader may run over a third feature. */
  longestTrespass: number
}
const WELCOME: Stay = { leastHost: 40, leastGuest: 0.03, longestTrespass: 3 }
const TOLERATED: Stay = { leastHost: 4, leastGuest: 0.01, longestTrespass: 16 }
/** In points: how far into the area a leader reaches, and the least length that does not look like a flaw. */
const FOOT_DEPTH = 2
const SHORTEST_LEADER = 5
/** In points: how far a leader may start from where it should. */
const FURTHEST_FOOT = 6
/** For each point of a leader that runs over a third feature. */
const TRESPASS_PRICE = 0.015
/** Degrees clockwise from the right, best first. Beside a shore, level reads best; a level leader reads as a dash. */
const BESIDE_BEARINGS = [0, 180, -90, 90, -30, 30, -150, 150, -60, 60, -120, 120]
const LEADER_BEARINGS = [-30, 30, -150, 150, -60, 60, -120, 120, -90, 90, 0, 180]
const PRICE_PER_BEARING = 0.004
/** The whole wordings worth trying outside, beside one that is cut. */
const MOST_WHOLE_SETTINGS = 2
/** In em. Spaced capitals that can be set this much closer are, outside. */
const CLOSER = 0.05
/** For each em by which a name is longer than the second number. */
const LENGTH_PRICE = 0.015
const LONG_NAME = 7

export interface Leaders {
  price: number
  /** In points. */
  longest: number
}

/** Where the name of an area too small for it can stand. `leaders` is null when they are not allowed. */
export function spotsOutside(area: Area, settings: Setting[], leaders: Leaders | null, towns: Towns): Spot[] {
  return modestOf(settings).flatMap((setting) => [
    ...beside(area, setting, towns),
    ...(leaders ? led(area, setting, leaders, towns, WELCOME) : []),
  ])
}

/** For a name with nowhere else to go, such as that of Paris among the départements: led onto any larger neighbour. */
export function spotsAsGuest(area: Area, settings: Setting[], leaders: Leaders, towns: Towns): Spot[] {
  return modestOf(settings).flatMap((setting) => led(area, setting, leaders, towns, TOLERATED))
}

/** Off its area, a name no longer shows the area's size, and should take little room: a long one is better stacked. */
function modestOf(settings: Setting[]): Setting[] {
  const unshrunk = settings.filter(({ fit, isCut }) => !isCut || fit.abbreviated)
  const close = unshrunk.filter(({ fit }) => (fit.tracking ?? 0) < -CLOSER)
  const small = close.length > 0 ? close : unshrunk.filter(({ fit }) => (fit.scale ?? 1) <= 1)
  const offered = small.length > 0 ? small : unshrunk
  const whole = offered.filter(({ isCut }) => !isCut).slice(0, MOST_WHOLE_SETTINGS)
  const rest = offered.find(({ isCut }) => isCut) ?? settings.find(({ isCut }) => isCut)
  return [...whole, ...(rest ? [rest] : [])].map((setting) => ({
    ...setting,
    price: setting.price - offered[0].price + LENGTH_PRICE * Math.max(0, setting.width / setting.size - LONG_NAME),
  }))
}

function beside(area: Area, setting: Setting, towns: Towns): Spot[] {
  return BESIDE_BEARINGS.flatMap((bearing, order) => {
    const at = offShore(area, setting, bearing)
    // An island may be smaller than the symbol of its capital.
    const gap = SHORE_GAPS.find((ems) => !towns.touch(at(ems * setting.size))) ?? SHORE_GAPS[0]
    const footprint = at(gap * setting.size)
    // It must be clearly nearer its own shore than any other.
    const margin = (gap + SHORE_GAPS[0]) * setting.size
    const around = { ...footprint, width: footprint.width + 2 * margin, height: footprint.height + 2 * margin }
    if (groundUnder(area, around).taken > MOST_TAKEN_UNLED) return []
    const way = wayTo(area.heart, footprint)
    if (way.filter(([x, y]) => area.neighbourAt(x, y) > 0).length > 2) return []
    const price = BESIDE_PRICE + setting.price + PRICE_PER_BEARING * order + PRICE_PER_EM * (way.length / setting.size)
    return [{ setting, footprint, price, townPrice: towns.priceOf(footprint), isOutside: true }]
  })
}

function led(area: Area, setting: Setting, leaders: Leaders, towns: Towns, stay: Stay): Spot[] {
  const nameSize = setting.width * setting.height
  return LEADER_BEARINGS.flatMap((bearing, order) => {
    const at = offShore(area, setting, bearing)
    return LEADER_LENGTHS.flatMap((length) => {
      if (length * setting.size > leaders.longest) return []
      const footprint = at(length * setting.size)
      const { taken, smallestNeighbour } = groundUnder(area, footprint)
      const mayBeGuest = smallestNeighbour >= stay.leastHost * nameSize && area.size >= stay.leastGuest * nameSize
      const foot = (taken <= MOST_TAKEN_UNLED || mayBeGuest) && footOf(area, footprint, towns)
      if (!foot) return []
      const isThird = ([x, y]: Point) => ![0, smallestNeighbour].includes(area.neighbourAt(x, y))
      const trespass = wayTo(foot, footprint).filter(isThird).length
      if (taken > MOST_TAKEN_UNLED && trespass > stay.longestTrespass) return []
      const price =
        leaders.price +
        PRICE_PER_BEARING * order +
        PRICE_PER_EM * length +
        TAKEN_PRICE * taken +
        TRESPASS_PRICE * trespass
      return [
        {
          setting,
          footprint,
          foot,
          isOutside: true,
          price: BESIDE_PRICE + setting.price + price,
          townPrice: towns.priceOf(footprint),
        },
      ]
    })
  })
}

/** Moves a level name out from the heart until it is off the area, and then by a gap more. */
function offShore(area: Area, { width, height }: Setting, bearing: number): (gap: number) => Footprint {
  const [cos, sin] = [Math.cos(bearing * RADIANS), Math.sin(bearing * RADIANS)]
  // As round a symbol: the name's nearest side or corner keeps to the ray.
  const acrossBy = (width / 2) * Math.max(-1, Math.min(1, 1.5 * cos))
  const downBy = (height / 2) * Math.max(-1, Math.min(1, 2 * sin))
  const at = (reach: number): Footprint => {
    const [x, y] = [area.heart[0] + reach * cos + acrossBy, area.heart[1] + reach * sin + downBy]
    return { x, y, width, height, angle: 0, bow: 0 }
  }
  const step = Math.max(area.grid.cell, height / 4)
  let reach = area.deepest
  // The ground is sampled short of a name's ends, so ask for a longer name.
  while (groundUnder(area, { ...at(reach), width: width + height }).own > 0) reach += step
  return (gap) => at(reach + gap)
}

/** A place for each point of the way to the nearest edge of a level name. */
function wayTo([fromX, fromY]: Point, { x, y, width, height }: Footprint): Point[] {
  const across = Math.max(x - width / 2, Math.min(x + width / 2, fromX)) - fromX
  const down = Math.max(y - height / 2, Math.min(y + height / 2, fromY)) - fromY
  const steps = Math.ceil(Math.hypot(across, down))
  return Array.from({ length: steps }, (_, step) => [fromX + (across * step) / steps, fromY + (down * step) / steps])
}

/** Where a leader starts: a little way into the area, or else just clear of a town's symbol that hides it. */
function footOf(area: Area, name: Footprint, towns: Towns): Point | null {
  const way = wayTo(area.heart, name)
  const isDeep = ([x, y]: Point) => depthAt(area, x, y) >= Math.min(FOOT_DEPTH, 0.9 * area.deepest)
  const inside = Math.max(0, way.findLastIndex(isDeep))
  const isOnTown = ([x, y]: Point) => towns.touch({ x, y, width: 0, height: 0, angle: 0, bow: 0 })
  const start = way.findIndex((place, step) => step >= inside && !isOnTown(place))
  // A leader that starts far off, or beyond some other town, would point at the wrong thing.
  if (start < 0 || start - inside > FURTHEST_FOOT || way.slice(start).some(isOnTown)) return null
  return way.length - start >= SHORTEST_LEADER ? way[start] : null
}
