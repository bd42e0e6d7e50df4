import type { Label } from '../label'
import type { Footprint } from './footprint'

/** The chief places on and round an area. */
export interface Towns {
  count: number
  /** What it costs for a name's letters to lie on or near their symbols. */
  priceOf(footprint: Footprint, isSpread?: boolean): number
  /** Whether it comes too near the symbol of one that will surely be printed. */
  touch(footprint: Footprint): boolean
}

/** The rest are left to the engine, which finds a way round a small town more easily than round a capital. */
const MOST_TOWNS = 24
/** For a place that ranks with the name or above it: one of the two would be driven off the map. */
const OUTRANKING_PRICE = 0.5
/** For a place one step of priority below the name, and the share of that for each step further. */
const NEXT_PRIORITY_PRICE = 0.14
const SHARE_PER_PRIORITY = 0.3
/** For the greatest place on the area, whatever its priority. The second costs half that, and so on. */
const CHIEF_TOWN_PRICE = 0.14
/** In points: the room that a symbol needs from a name's box, and the room in that box for accents. */
const CLEARANCE = 2.7
const BOX_ROOM = 1.8
/** In em of the town's name. Within this, the area's name takes one side that the town's might have wanted. */
const ELBOW_ROOM = 1
const ELBOW_SHARE = 0.1

export function townsOf(label: Label, places: Label[]): Towns {
  const towns = places
    .filter(({ radius, omitted }) => radius > 0 && !omitted)
    .sort((a, b) => b.priority - a.priority || (b.rank || 0) - (a.rank || 0))
    .slice(0, MOST_TOWNS)
    .map(({ anchor: [x, y], radius, priority, style }, order) => ({
      x,
      y,
      reach: radius + CLEARANCE,
      elbow: ELBOW_ROOM * style.size,
      price: Math.max(
        priority > label.priority - 1
          ? OUTRANKING_PRICE
          : NEXT_PRIORITY_PRICE * SHARE_PER_PRIORITY ** (label.priority - priority - 1),
        CHIEF_TOWN_PRICE / (1 + order) ** 1.5,
      ),
    }))
  const outranking = towns.filter(({ price }) => price >= OUTRANKING_PRICE)
  return {
    count: towns.length,
    touch: (footprint) => outranking.some((town) => gapTo(footprint, town) < 0),
    priceOf(footprint, isSpread = false) {
      let total = 0
      for (const town of towns) {
        const gap = gapTo(footprint, town)
        // Between spread letters there may be room for it after all.
        if (gap < 0) total += isSpread ? 0.7 * town.price : town.price
        else if (gap < town.elbow) total += ELBOW_SHARE * town.price
      }
      return total
    },
  }
}

function gapTo({ x, y, width, height, angle, bow }: Footprint, town: { x: number; y: number; reach: number }): number {
  const cos = angle ? Math.cos(angle) : 1
  const sin = angle ? Math.sin(angle) : 0
  const along = (town.x - x) * cos + (town.y - y) * sin
  const across = (town.y - y) * cos - (town.x - x) * sin - (bow && bow * Math.min(1, ((2 * along) / width) ** 2))
  // The box of a line of type stands off its letters above and below, but not at the ends.
  return Math.max(Math.abs(along) - width / 2, Math.abs(across) - height / 2 - (height && BOX_ROOM)) - town.reach
}
