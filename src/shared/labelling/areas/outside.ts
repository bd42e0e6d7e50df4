import type { Area } from './area'
import { groundUnder, type Footprint } from './footprint'
import type { Spot } from './inside'
import type { Setting } from './settings'

/** For standing off the area at all. */
const BESIDE_PRICE = 0.24
/** A name on a neighbour needs a leader to say whose it is. One on open ground beside its shore does not. */
const MOST_TAKEN_UNLED = 0.05
/** For a led name that lies wholly on neighbours. */
const TAKEN_PRICE = 0.12
/** In em: between the shore and the name, and then the lengths of leader that are tried. */
const SHORE_GAP = 0.35
const LEADER_LENGTHS = [1.1, 2.1, 3.3]
const PRICE_PER_EM = 0.025
/** A led name may stand on a neighbour this many times its own size, where it takes no room that is needed. */
const LEAST_HOST = 25
/** Degrees clockwise from the right, best first. Beside a shore, level reads best; a level leader reads as a dash. */
const BESIDE_BEARINGS = [0, 180, -90, 90, -30, 30, -150, 150, -60, 60, -120, 120]
const LEADER_BEARINGS = [-30, 30, -150, 150, -60, 60, -120, 120, -90, 90, 0, 180]
const PRICE_PER_BEARING = 0.004
/** The wordings worth trying outside, where there is room for any. */
const MOST_SETTINGS = 2

export interface Leaders {
  price: number
  /** In points. */
  longest: number
}

/** Where the name of an area too small for it can stand. `leaders` is null when they are not allowed. */
export function spotsOutside(area: Area, settings: Setting[], leaders: Leaders | null): Spot[] {
  // Off its area, a name no longer shows the area's size, and should take little room.
  const modest = settings.filter(({ fit }) => (fit.scale ?? 1) <= 1)
  return (modest.length > 0 ? modest : settings)
    .slice(0, MOST_SETTINGS)
    .flatMap((setting) => [...beside(area, setting), ...(leaders ? led(area, setting, leaders) : [])])
}

function beside(area: Area, setting: Setting): Spot[] {
  return BESIDE_BEARINGS.flatMap((bearing, order) => {
    const footprint = clearOfArea(area, setting, bearing)(SHORE_GAP * setting.size)
    // It must be clearly nearer its own shore than any other.
    const margin = 2 * SHORE_GAP * setting.size
    const around = { ...footprint, width: footprint.width + 2 * margin, height: footprint.height + 2 * margin }
    if (groundUnder(area, around).taken > MOST_TAKEN_UNLED || isCutOff(area, footprint)) return []
    return [{ setting, footprint, townPrice: 0, price: BESIDE_PRICE + setting.price + PRICE_PER_BEARING * order }]
  })
}

function led(area: Area, setting: Setting, leaders: Leaders): Spot[] {
  return LEADER_BEARINGS.flatMap((bearing, order) => {
    const at = clearOfArea(area, setting, bearing)
    return LEADER_LENGTHS.flatMap((length) => {
      if (length * setting.size > leaders.longest) return []
      const footprint = at(length * setting.size)
      const { taken, smallestNeighbour } = groundUnder(area, footprint)
      if (taken > MOST_TAKEN_UNLED && smallestNeighbour < LEAST_HOST * setting.width * setting.height) return []
      const price = leaders.price + PRICE_PER_BEARING * order + PRICE_PER_EM * length + TAKEN_PRICE * taken
      return [{ setting, footprint, isLed: true, townPrice: 0, price: BESIDE_PRICE + setting.price + price }]
    })
  })
}

/** Moves a level name out from the heart until it is off the area, and then by a gap more. */
function clearOfArea(area: Area, { width, height }: Setting, bearing: number): (gap: number) => Footprint {
  const [cos, sin] = [Math.cos((bearing * Math.PI) / 180), Math.sin((bearing * Math.PI) / 180)]
  // As round a symbol: the name's nearest side or corner keeps to the ray.
  const [acrossBy, downBy] = [
    (width / 2) * Math.max(-1, Math.min(1, 1.5 * cos)),
    (height / 2) * Math.max(-1, Math.min(1, 2 * sin)),
  ]
  const at = (reach: number): Footprint => {
    const [x, y] = [area.heart[0] + reach * cos + acrossBy, area.heart[1] + reach * sin + downBy]
    return { x, y, width, height, angle: 0, bow: 0 }
  }
  const step = Math.max(area.grid.cell, height / 4)
  let reach = area.deepest
  while (groundUnder(area, at(reach)).own > 0) reach += step
  return (gap) => at(reach + gap)
}

/** Whether a neighbour lies between the area and the name, as it does for a country with no coast. */
function isCutOff({ heart, neighbourAt }: Area, { x, y, width, height }: Footprint): boolean {
  const nearestX = Math.max(x - width / 2, Math.min(x + width / 2, heart[0]))
  const nearestY = Math.max(y - height / 2, Math.min(y + height / 2, heart[1]))
  const steps = Math.ceil(Math.hypot(nearestX - heart[0], nearestY - heart[1]))
  let taken = 0
  for (let step = 1; step <= steps; step++) {
    if (
      neighbourAt(
        heart[0] + ((nearestX - heart[0]) * step) / steps,
        heart[1] + ((nearestY - heart[1]) * step) / steps,
      ) > 0
    )
      taken++
  }
  return taken > 2
}
