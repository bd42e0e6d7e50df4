import { Floats, ints } from '../arrays'
import { Box } from '../box'
import { median } from '../ordering'
import { Tile } from '../sheet/tile'
import { Board } from './board'

/** The owner of a keep-out box. */
export const NOBODY = -1
/** Fixtures in one cell, which has about the area of four labels. With more it is a pile, and too slow to search. */
const FULL_CELL = 256

function typical(sizes: Floats, otherwise: f64): f64 {
  const given = sizes.filter((size: f64) => size > 0)
  return given.length ? max(median(StaticArray.fromArray(given)), 1) : otherwise
}

/** A board whose cells suit the tile's labels. */
export function boardFor(tile: Tile, slots: i32): Board {
  const forms = tile.problem.forms
  return new Board(tile.extent, 2 * typical(forms.width, 20), 2 * typical(forms.height, 10), slots)
}

/** The slots that `layFixtures` can take. */
export function fixtureSlots(tile: Tile): i32 {
  return tile.problem.pins.boxes.length / 4 + tile.problem.sites.count
}

/**
 * Lays the pins and the symbols that are drawn whatever happens. A site's symbol is owned by `site + symbolOwners`.
 * The symbols of a full cell go into `heaped` instead. Where overlaps are allowed it is null, and a full cell takes
 * neither symbols nor pins: a label there is in conflict already.
 */
export function layFixtures(board: Board, firstSlot: i32, tile: Tile, symbolOwners: i32, heaped: i32[] | null): void {
  const problem = tile.problem
  const sites = problem.sites
  const pins = problem.pins
  const isPinned = ints(sites.count)
  const box = new Box()
  let slot = firstSlot
  for (let pin = 0; pin < pins.site.length; pin++) {
    isPinned[pins.site[pin]] = 1
    for (let index = pins.firstBox[pin]; index < pins.firstBox[pin + 1]; index++) {
      box.read(pins.boxes, index)
      if (!heaped && board.crowdAt(box) >= FULL_CELL) continue
      board.addBox(slot++, pins.site[pin], box, problem.gapAcross, problem.gapDown)
    }
  }
  // Of a heap of equal symbols two are enough: one is then always another site's.
  const lastWithKey = ints(4 * sites.count, -1)
  const repeats = ints(sites.count)
  for (let site = 0; site < sites.count; site++) {
    const x = sites.x[site]
    const y = sites.y[site]
    const radius = sites.radius[site]
    if (!(sites.keepsSymbol[site] || isPinned[site]) || !(radius > 0)) continue
    const key = i32(u64(i64((x * 4099 + y) * 61)) % lastWithKey.length)
    const other = lastWithKey[key]
    lastWithKey[key] = site
    if (other >= 0 && sites.x[other] === x && sites.y[other] === y && sites.radius[other] === radius) {
      repeats[site] = repeats[other] + 1
    }
    if (repeats[site] >= 2) continue
    box.set(x, y, x, y)
    if (board.crowdAt(box) < FULL_CELL) board.addDisc(slot++, site + symbolOwners, box, radius + problem.clearance)
    else if (heaped) heaped.push(site)
  }
}

/** What no label may cover: keep-out boxes and, unless overlaps are allowed, pins and the symbols that stay. */
export function groundOf(tile: Tile, allowsOverlaps: bool, heaped: i32[]): Board {
  const boxes = tile.problem.obstacles.boxes
  const board = boardFor(tile, boxes.length / 4 + fixtureSlots(tile))
  const box = new Box()
  for (let slot = 0; slot < boxes.length / 4; slot++) board.addBox(slot, NOBODY, box.read(boxes, slot), 0, 0)
  if (!allowsOverlaps) layFixtures(board, boxes.length / 4, tile, 0, heaped)
  return board
}
