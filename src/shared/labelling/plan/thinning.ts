import type { Box } from '../../geo/geometry'
import { byImportance, roughWidthOf, type Label } from '../label'

/** In points. A place is weighed against the greater ones this near it. */
const NEIGHBOURHOOD = 30
/** With this many greater places near it, a place is left out. Fewer leaves more of the land to be seen. */
const MOST_GREATER = 9
/** Of n places, the n to this power greatest are never left out so. */
const CHIEF_POWER = 0.62
/**
 * Where this share of the places are left out, the map is small in scale. Its short lines go unnamed, and the lesser a
 * place is, the fewer greater ones may be near it: for the least, none.
 */
const OVERFULL_SHARE = 0.5
/** In lengths of its name: the shortest line that is named then, but for those of the highest priority. */
const SHORTEST_LINE = 2.2

/** Up to this many places, the search is offered them all. */
const MOST_SEARCHED = 50_000
/** In points: a cell is smaller than any name, so of the places in one, hardly more than one can be named. */
const CULLING_CELL = 12
/** With so many to choose from in a cell, the search has little to gain from more. */
const MOST_IN_CELL = 8

/** Among very many places, only the greatest on each spot of the sheet are shaped and searched for. */
export function culled(labels: Label[]): Label[] {
  if (labels.length <= MOST_SEARCHED) return labels
  const cells = new Map<number, number[]>()
  const isCulled = new Uint8Array(labels.length)
  labels.forEach((label, site) => {
    if (label.kind !== 'point' || label.omitted || label.follows) return
    const cell = Math.floor(label.anchor[1] / CULLING_CELL) * 2 ** 15 + Math.floor(label.anchor[0] / CULLING_CELL)
    const greatest = cells.get(cell) ?? []
    if (greatest.length === 0) cells.set(cell, greatest)
    let place = greatest.length
    while (place > 0 && byImportance(label, labels[greatest[place - 1]]) < 0) place--
    if (place === MOST_IN_CELL) return void (isCulled[site] = 1)
    greatest.splice(place, 0, site)
    if (greatest.length > MOST_IN_CELL) isCulled[greatest.pop()!] = 1
  })
  return labels.map((label, site) => (isCulled[site] ? { ...label, omitted: 'minor' } : label))
}

/**
 * The search would fill every gap with whatever name is short enough, and bury the countries under villages.
 * So on a sheet with named areas, the least places of a dense cluster are not offered to it.
 */
export function thinned(labels: Label[], frame: Box): Label[] {
  if (!labels.some((label) => label.kind === 'polygon' && !label.street)) return labels
  const places = labels.filter((label) => label.kind === 'point' && !label.omitted).sort(byImportance)
  const greater = greaterNear(places, frame)
  const chief = places.length ** CHIEF_POWER
  const crowded = greater.filter((count, order) => count === MOST_GREATER && order > chief).length
  const fullness = Math.min(1, crowded / (OVERFULL_SHARE * places.length || 1))
  const mostFor = (order: number): number =>
    Math.ceil(MOST_GREATER * (1 - (fullness ** 2 * order) / places.length) ** 1.5)
  const minor = new Set(places.filter((_, order) => order > chief && greater[order] >= mostFor(order)))

  const mainLine = labels.reduce((most, { line, priority }) => (line ? Math.max(most, priority) : most), 0)
  const isShort = ({ line, street, text, style, priority }: Label): boolean =>
    fullness === 1 &&
    !street &&
    line !== undefined &&
    line.stretch.course.length < (priority < mainLine ? SHORTEST_LINE : 1) * roughWidthOf(text, style)
  return labels.map((label) => (minor.has(label) || isShort(label) ? { ...label, omitted: 'minor' } : label))
}

/** For places in order of importance, how many greater ones are near each, up to MOST_GREATER. */
function greaterNear(places: Label[], [left, top, right]: Box): number[] {
  const columns = Math.ceil((right - left) / NEIGHBOURHOOD) + 3
  const cells = new Map<number, Label[]>()
  return places.map((place) => {
    const [x, y] = place.anchor
    const cell = Math.floor((y - top) / NEIGHBOURHOOD) * columns + Math.floor((x - left) / NEIGHBOURHOOD)
    let greater = 0
    for (let near = 0; near < 9 && greater < MOST_GREATER; near++) {
      for (const other of cells.get(cell + (Math.floor(near / 3) - 1) * columns + (near % 3) - 1) ?? []) {
        const isNear = (other.anchor[0] - x) ** 2 + (other.anchor[1] - y) ** 2 < NEIGHBOURHOOD ** 2
        if (isNear && byImportance(other, place) < 0 && ++greater === MOST_GREATER) break
      }
    }
    if (!cells.get(cell)?.push(place)) cells.set(cell, [place])
    return greater
  })
}
