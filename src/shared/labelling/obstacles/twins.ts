import { CellIndex } from '../../geo/cell-index'
import type { Box } from '../../geo/geometry'
import { byImportance, offsetOf, type Label } from '../label'

/** Of n places, the n to this power greatest may be twins. */
const CHIEF_POWER = 0.63
/** And no more than this: a symbol that is there already takes positions from its greater twin. */
const MOST_CHIEF = 64
/** In radii of the larger symbol. Closer than this, the smaller one would be lost beneath it. */
const LEAST_APART = 0.7
/** In points. No other greater place may be this near, or the twins' symbols could leave its name no position. */
const ALONE = 20
/** In points beyond the least that would do, so that a twin's name has a choice of positions. */
const LEEWAY = 0.6
/** In points. A symbol that stands out no further than this from under another is hidden by it. */
const HIDDEN_FRINGE = 0.2

/**
 * Pairs of great places whose symbols are too close for the search to choose both, such as Islamabad and Rawalpindi.
 * An atlas lets those symbols touch, and so the search is told that they are there already.
 * Gives, by key, how far from its anchor the name of each must stand to have room beside the other's symbol.
 */
export function twinsOf(labels: readonly Label[], clearance: number): Map<string, number> {
  const places = labels.filter((label) => label.radius > 0)
  const least = places.reduce((least, { priority }) => Math.min(least, priority), Infinity)
  const chief = places
    .filter(({ priority }) => priority > least)
    .sort(byImportance)
    .slice(0, Math.min(MOST_CHIEF, places.length ** CHIEF_POWER))
    .filter(({ omitted }) => !omitted)
  const apart = ({ anchor: [ax, ay] }: Label, { anchor: [bx, by] }: Label): number =>
    Math.sqrt((ax - bx) ** 2 + (ay - by) ** 2)
  const offsetBeside = (place: Label, twin: Label): number =>
    Math.max(offsetOf(place), twin.radius + clearance + LEEWAY - apart(place, twin))
  const twins = new Map<string, number>()
  const standing: Label[] = []
  for (const place of chief) {
    const near = standing.filter((other) => apart(place, other) < ALONE)
    const twin = near.find((other) => apart(place, other) < place.radius + other.radius + clearance)
    if (twin) {
      if (
        near.length > 1 ||
        twins.has(twin.key) ||
        apart(place, twin) < LEAST_APART * Math.max(place.radius, twin.radius)
      )
        continue
      twins.set(place.key, offsetBeside(place, twin)).set(twin.key, offsetBeside(twin, place))
    }
    standing.push(place)
  }
  return twins
}

/**
 * A place on or against a symbol that has no name would find no room for its own, so its symbol too counts as there
 * already. Gives how far from its anchor the name of each must stand, and the nameless symbols that no place hides.
 */
export function namelessTwinsOf(
  places: readonly Label[],
  nameless: Box[],
): { offsets: Map<string, number>; uncovered: Box[] } {
  const offsets = new Map<string, number>()
  if (nameless.length === 0) return { offsets, uncovered: nameless }
  const index = new CellIndex(Float64Array.from(nameless.flat()))
  const isCovered = new Uint8Array(nameless.length)
  for (const place of places) {
    const { key, radius, style, omitted } = place
    const [x, y] = place.anchor
    for (let at = omitted ? 0 : index.search(x - radius, y - radius, x + radius, y + radius); at--;) {
      const [x0, y0, x1, y1] = nameless[index.found[at]]
      const apart = Math.max(Math.abs((x0 + x1) / 2 - x), Math.abs((y0 + y1) / 2 - y))
      const reach = (x1 - x0) / 2
      const isHidden = apart + reach <= radius + HIDDEN_FRINGE
      if (isHidden) isCovered[index.found[at]] = 1
      offsets.set(
        key,
        Math.max(offsets.get(key) ?? offsetOf(place), isHidden ? 0 : reach - apart + style.offset + LEEWAY),
      )
    }
  }
  return { offsets, uncovered: nameless.filter((_, at) => !isCovered[at]) }
}
