import { RADIANS } from '../../geo/degrees'
import { growBox, type Point } from '../../geo/geometry'
import { depthAt, neighbourAt, type Area } from './area'
import { groundUnder, isOnOwnGround, type Footprint } from './footprint'
import type { Spot } from './inside'
import type { Setting } from './settings'
import type { Towns } from './towns'

/** For standing off the area at all. */
export const BESIDE_PRICE = 0.24
/** A name on a neighbour needs a leader to say whose it is. One on open ground beside its shore does not. */
const MOST_TAKEN_UNLED = 0.05
/** For a led name that lies wholly on neighbours. */
const TAKEN_PRICE = 0.12
/** With less open ground within reach than this share of its own size, a name cannot stand on any. */
const LEAST_OPEN = 0.5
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

/** By bearing: where a level name stands when it is a gap beyond the area's edge. */
type Shores = Map<number, (gap: number) => Footprint>

export interface Leaders {
  price: number
  /** In points. */
  longest: number
  /** The share of the lengths of leader that are tried, shortest first. */
  thoroughness: number
}

/** Where the name of an area too small for it can stand. `leaders` is null when they are not allowed. */
export function spotsOutside(area: Area, settings: Setting[], leaders: Leaders | null, towns: Towns): Spot[] {
  return modestOf(settings).flatMap((setting) => {
    if (isHemmedIn(area, setting, leaders && WELCOME)) return []
    const shores = shoresOf(area, setting)
    return beside(area, setting, shores, towns).concat(
      leaders ? led(area, setting, shores, leaders, towns, WELCOME) : [],
    )
  })
}

/** For a name with nowhere else to go, such as that of Paris among the départements: led onto any larger neighbour. */
export function spotsAsGuest(area: Area, settings: Setting[], leaders: Leaders, towns: Towns): Spot[] {
  // A name that found no open ground to be led to can only be led onto a host.
  return modestOf(settings).flatMap((setting) =>
    mayFindHost(area, setting, TOLERATED) ? led(area, setting, shoresOf(area, setting), leaders, towns, TOLERATED) : [],
  )
}

/** As a parcel is, in the midst of others: no open ground within reach, and no neighbour with room to spare. */
function isHemmedIn(area: Area, setting: Setting, stay: Stay | null): boolean {
  // Its own outlying parts are as good as open ground.
  const open = groundAround(area, setting).open + area.neighbours.sizeOf(area.feature) - area.size
  return open < LEAST_OPEN * setting.width * setting.height && !(stay && mayFindHost(area, setting, stay))
}

function mayFindHost(area: Area, setting: Setting, stay: Stay): boolean {
  return groundAround(area, setting).largest >= leastHostOf(area, setting, stay)
}

function groundAround({ bounds, neighbours }: Area, { width, height, size }: Setting) {
  const [x0, y0, x1, y1] = growBox(bounds, LEADER_LENGTHS.at(-1)! * size + 2 * height)
  return neighbours.around([x0 - width, y0, x1 + width, y1])
}

/** Infinity for an area that is too small to be a guest. */
function leastHostOf(area: Area, { width, height }: Setting, stay: Stay): number {
  return area.size >= stay.leastGuest * (width * height) ? stay.leastHost * (width * height) : Infinity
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

function beside(area: Area, setting: Setting, shores: Shores, towns: Towns): Spot[] {
  return BESIDE_BEARINGS.flatMap((bearing, order) => {
    const at = shores.get(bearing)!
    // An island may be smaller than the symbol of its capital.
    const gap = SHORE_GAPS.find((ems) => !towns.touch(at(ems * setting.size))) ?? SHORE_GAPS[0]
    const footprint = at(gap * setting.size)
    // It must be clearly nearer its own shore than any other.
    const margin = (gap + SHORE_GAPS[0]) * setting.size
    const around = { ...footprint, width: footprint.width + 2 * margin, height: footprint.height + 2 * margin }
    if (!groundUnder(area, around, MOST_TAKEN_UNLED)) return []
    const way = wayTo(area.heart, footprint)
    if (way.filter(([x, y]) => neighbourAt(area, x, y) > 0).length > 2) return []
    const price = BESIDE_PRICE + setting.price + PRICE_PER_BEARING * order + PRICE_PER_EM * (way.length / setting.size)
    return [{ setting, footprint, price, townPrice: towns.priceOf(footprint), isOutside: true }]
  })
}

function led(area: Area, setting: Setting, shores: Shores, leaders: Leaders, towns: Towns, stay: Stay): Spot[] {
  const leastHost = leastHostOf(area, setting, stay)
  const lengths = LEADER_LENGTHS.slice(0, Math.ceil(Math.sqrt(leaders.thoroughness) * LEADER_LENGTHS.length))
  return LEADER_BEARINGS.flatMap((bearing, order) => {
    const at = shores.get(bearing)!
    return lengths.flatMap((length) => {
      if (length * setting.size > leaders.longest) return []
      const footprint = at(length * setting.size)
      const ground = groundUnder(area, footprint, MOST_TAKEN_UNLED, leastHost)
      const foot = ground && footOf(area, footprint, towns)
      if (!foot) return []
      const { taken, smallestNeighbour } = ground
      const isThird = ([x, y]: Point) => ![0, smallestNeighbour].includes(neighbourAt(area, x, y))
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

function shoresOf(area: Area, setting: Setting): Shores {
  return new Map(BESIDE_BEARINGS.map((bearing) => [bearing, offShore(area, setting, bearing)]))
}

/** Moves a level name out from the heart until it is off the area, and then by a gap more. */
function offShore(area: Area, { width, height }: Setting, bearing: number): (gap: number) => Footprint {
  const [cos, sin] = [Math.cos(bearing * RADIANS), Math.sin(bearing * RADIANS)]
  // As round a symbol: the name's nearest side or corner keeps to the ray.
  const acrossBy = (width / 2) * Math.max(-1, Math.min(1, 1.5 * cos))
  const downBy = (height / 2) * Math.max(-1, Math.min(1, 2 * sin))
  const xAt = (reach: number): number => area.heart[0] + reach * cos + acrossBy
  const yAt = (reach: number): number => area.heart[1] + reach * sin + downBy
  const step = Math.max(area.grid.cell, height / 4)
  let reach = area.deepest
  // The ground is sampled short of a name's ends, so ask for a longer name.
  while (isOnOwnGround(area, xAt(reach), yAt(reach), width + height, height)) reach += step
  return (gap) => ({ x: xAt(reach + gap), y: yAt(reach + gap), width, height, angle: 0, bow: 0 })
}

/** A place for each point of the way to the nearest edge of a level name. */
function wayTo([fromX, fromY]: Point, { x, y, width, height }: Footprint): Point[] {
  const across = Math.max(x - width / 2, Math.min(x + width / 2, fromX)) - fromX
  const down = Math.max(y - height / 2, Math.min(y + height / 2, fromY)) - fromY
  const steps = Math.ceil(Math.hypot(across, down))
  const way: Point[] = []
  for (let step = 0; step < steps; step++) way.push([fromX + (across * step) / steps, fromY + (down * step) / steps])
  return way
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
