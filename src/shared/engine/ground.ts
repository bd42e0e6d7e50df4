import { Board } from './board'
import type { Tile } from './tile'

/** The owner of a keep-out box. */
export const NOBODY = -1
export const NO_GAP = [0, 0]

/** A board whose cells suit the tile's labels. */
export function boardFor({ problem, extent }: Tile, slots: number): Board {
  const { forms } = problem
  const typical = (sizes: Float64Array, otherwise: number) => {
    const sorted = sizes.filter((size) => size > 0).sort()
    return sorted.length ? Math.max(sorted[sorted.length >> 1], 1) : otherwise
  }
  return new Board(extent, 2 * typical(forms.width, 20), 2 * typical(forms.height, 10), slots)
}

/** The slots that `layFixtures` can take. */
export function fixtureSlots({ problem, pins }: Tile): number {
  return pins.reduce((sum, pin) => sum + pin.boxes.length / 4, problem.sites.count)
}

/** Lays the pins and the symbols that are drawn whatever happens. A site's symbol is owned by `site + symbolOwners`. */
export function layFixtures(board: Board, firstSlot: number, { problem, pins }: Tile, symbolOwners: number): void {
  const { sites, gap, clearance } = problem
  const drawn = sites.keepsSymbol.slice()
  let slot = firstSlot
  for (const { site, boxes } of pins) {
    drawn[site] = 1
    for (let at = 0; at < boxes.length; at += 4) board.addBox(slot++, site, boxes, at, gap)
  }
  // Of a heap of equal symbols two are enough: one is then always another site's.
  const earlier = new Map<number, number>()
  const repeats = new Uint8Array(sites.count)
  for (let site = 0; site < sites.count; site++) {
    if (!drawn[site] || !(sites.radius[site] > 0)) continue
    const key = ((sites.x[site] * 4099 + sites.y[site]) * 61) & 0x3fffffff
    const other = earlier.get(key) ?? site
    earlier.set(key, site)
    const isSame =
      sites.x[other] === sites.x[site] && sites.y[other] === sites.y[site] && sites.radius[other] === sites.radius[site]
    if (other !== site && isSame && (repeats[site] = Math.min(repeats[other] + 1, 2)) === 2) continue
    board.addDisc(slot++, site + symbolOwners, sites.x[site], sites.y[site], sites.radius[site] + clearance)
  }
}

/** What no label may cover: keep-out boxes and, unless overlaps are allowed, pins and the symbols that stay. */
export function groundOf(tile: Tile, allowsOverlaps: boolean): Board {
  const { boxes } = tile.problem.obstacles
  const board = boardFor(tile, boxes.length / 4 + fixtureSlots(tile))
  for (let slot = 0; slot < boxes.length / 4; slot++) board.addBox(slot, NOBODY, boxes, 4 * slot, NO_GAP)
  if (!allowsOverlaps) layFixtures(board, boxes.length / 4, tile, 0)
  return board
}
