import type { Label } from '../label'
import type { Footprint } from './footprint'

/** What it costs for a name's letters to lie on the symbols of the places round it. */
export type TownPrice = (footprint: Footprint, isSpread: boolean) => number

/** The rest are left to the engine, which finds a way round a small town more easily than round a capital. */
const MOST_TOWNS = 24
/** For a place that outranks the name, and so would drive it off the map. */
const OUTRANKING_PRICE = 0.5
/** For a place one step of priority below the name, and the share of that for each step further. */
const NEXT_PRIORITY_PRICE = 0.14
const SHARE_PER_PRIORITY = 0.3
/** For the greatest place on the area, whatever its priority. The second costs half that, and so on. */
const CHIEF_TOWN_PRICE = 0.14
/** In points: the room that a symbol needs from the letters, which have accents and a gap of their own. */
const CLEARANCE = 4.5
/** In em of the town's name. Within this, the area's name takes one side that the town's might have wanted. */
const ELBOW_ROOM = 1
const ELBOW_SHARE = 0.1

export function townPricer(label: Label, places: Label[]): TownPrice {
  const towns = places
    .filter(({ radius, isRepeat }) => radius > 0 && !isRepeat)
    .sort((a, b) => b.priority - a.priority || (b.rank || 0) - (a.rank || 0))
    .slice(0, MOST_TOWNS)
    .map(({ anchor: [x, y], radius, priority, style }, order) => ({
      x,
      y,
      reach: radius + CLEARANCE,
      elbow: ELBOW_ROOM * style.size,
      price: Math.max(
        priority >= label.priority
          ? OUTRANKING_PRICE
          : NEXT_PRIORITY_PRICE * SHARE_PER_PRIORITY ** (label.priority - priority - 1),
        CHIEF_TOWN_PRICE / (1 + order) ** 1.5,
      ),
    }))
  return ({ x, y, width, height, angle, bow }, isSpread) => {
    const cos = Math.cos(angle)
    const sin = Math.sin(angle)
    let total = 0
    for (const town of towns) {
      const along = (town.x - x) * cos + (town.y - y) * sin
      const across = (town.y - y) * cos - (town.x - x) * sin - bow * Math.min(1, ((2 * along) / width) ** 2)
      const gap = Math.max(Math.abs(along) - width / 2, Math.abs(across) - height / 2) - town.reach
      // Between spread letters there may be room for it after all.
      if (gap < 0) total += isSpread ? 0.7 * town.price : town.price
      else if (gap < town.elbow) total += ELBOW_SHARE * town.price
    }
    return total
  }
}
