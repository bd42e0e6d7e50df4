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
const LEADER_LENGTHS = [1.2, 2.4, 4]
const PRICE_PER_EM = 0.025
/** Radians clockwise from the right, and the price of each: beside reads best, then above and below. */
const DIRECTIONS = [0, 180, -90, 90, -30, 30, -150, 150, -60, 60, -120, 120].map((degrees, order) => ({
  angle: (degrees * Math.PI) / 180,
  price: 0.004 * order,
}))
/** The wordings worth trying outside, where there is room for any. */
const MOST_SETTINGS = 2

/** Where the name of an area too small for it can stand. `leaderPrice` is null when leaders are not allowed. */
export function spotsOutside(area: Area, settings: Setting[], leaderPrice: number | null): Spot[] {
  const spots: Spot[] = []
  for (const setting of settings.slice(0, MOST_SETTINGS)) {
    for (const { angle, price } of DIRECTIONS) {
      const base = BESIDE_PRICE + setting.price + price
      const beside = clearOfArea(area, setting, angle, SHORE_GAP * setting.size)
      if (groundUnder(area, beside).taken <= MOST_TAKEN_UNLED && !isCutOff(area, beside)) {
        spots.push({ setting, footprint: beside, price: base })
      }
      if (leaderPrice === null) continue
      for (const length of LEADER_LENGTHS) {
        const footprint = clearOfArea(area, setting, angle, length * setting.size)
        const onNeighbours = TAKEN_PRICE * groundUnder(area, footprint).taken
        spots.push({
          setting,
          footprint,
          isLed: true,
          price: base + leaderPrice + PRICE_PER_EM * length + onNeighbours,
        })
      }
    }
  }
  return spots
}

/** Moves a level name out from the heart until it is `gap` clear of the area. */
function clearOfArea(area: Area, { width, height }: Setting, angle: number, gap: number): Footprint {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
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
  return at(reach + gap)
}

/** Whether a neighbour lies between the area and the name, as it does for a country with no coast. */
function isCutOff({ heart, isTaken }: Area, { x, y, width, height }: Footprint): boolean {
  const nearestX = Math.max(x - width / 2, Math.min(x + width / 2, heart[0]))
  const nearestY = Math.max(y - height / 2, Math.min(y + height / 2, heart[1]))
  const steps = Math.ceil(Math.hypot(nearestX - heart[0], nearestY - heart[1]))
  let taken = 0
  for (let step = 1; step <= steps; step++) {
    taken += Number(
      isTaken(heart[0] + ((nearestX - heart[0]) * step) / steps, heart[1] + ((nearestY - heart[1]) * step) / steps),
    )
  }
  return taken > 2
}
