import { floats, ints } from '../arrays'
import { Sheet } from './sheet'
import { TilePlan } from './tiling'

/** Tiles that should come between two that touch: a share of all, within bounds. It is how many can be solved at once. */
const SPACING_SHARE = 5
const LEAST_SPACING = 2
const MOST_SPACING = 24

/** For each tile, the others that may read or move one of the same sites. */
function neighboursOf(plans: TilePlan[], sheet: Sheet): i32[][] {
  const neighbours: i32[][] = []
  const extents = floats(4 * plans.length)
  const touchedBy = ints(sheet.problem.sites.count, -1)
  for (let tile = 0; tile < plans.length; tile++) {
    const near = plans[tile].near
    neighbours.push([])
    const extent = sheet.extentOf(near)
    extent.write(extents, tile)
    for (let at = 0; at < near.length; at++) touchedBy[near[at]] = tile
    for (let other = 0; other < tile; other++) {
      if (!extent.meetsAt(extents, other)) continue
      const theirs = plans[other].near
      let at = 0
      while (at < theirs.length && touchedBy[theirs[at]] !== tile) at++
      if (at === theirs.length) continue
      neighbours[tile].push(other)
      neighbours[other].push(tile)
    }
  }
  return neighbours
}

/**
 * The order in which tiles take effect, with what each waits for. Neighbours are kept apart, and the tiles with most of
 * them come first, so that the last are not left to wait for each other.
 */
export function inOrder(plans: TilePlan[], sheet: Sheet): TilePlan[] {
  const count = plans.length
  const neighbours = neighboursOf(plans, sheet)
  const spacing = max(LEAST_SPACING, min(count / SPACING_SHARE, MOST_SPACING))
  const isTaken = ints(count)
  // For each tile, the turn from which none of its neighbours is too recent.
  const clearFrom = ints(count)
  const ordered: TilePlan[] = []
  for (let turn = 0; turn < count; turn++) {
    let next = 0
    let least = i32.MAX_VALUE
    for (let tile = 0; tile < count; tile++) {
      const neighboursLeft = neighbours[tile].length - plans[tile].waitsFor.length
      const cost = max(clearFrom[tile] - turn, 0) * count - neighboursLeft
      if (isTaken[tile] || cost >= least) continue
      least = cost
      next = tile
    }
    isTaken[next] = 1
    ordered.push(plans[next])
    for (let at = 0; at < neighbours[next].length; at++) {
      const other = neighbours[next][at]
      if (isTaken[other]) continue
      plans[other].waitsFor.push(turn)
      clearFrom[other] = turn + 1 + spacing
    }
  }
  return ordered
}
