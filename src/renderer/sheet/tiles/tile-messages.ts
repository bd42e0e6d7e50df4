import type { GlyphOutline, SheetUpdate } from '../../../shared/protocol/sheet-updates'
import type { Item } from '../../../shared/drawing/drawing'
import type { Box } from '../../../shared/geo/geometry'

/** Pixels along a tile's side. Larger tiles walk the drawing fewer times; smaller ones repaint less after an edit. */
export const TILE_SIZE = 384

/** Tiles are counted from the page's top left corner, at exactly the scale that they are shown at. */
export interface TileAddress {
  /** Device pixels to one point. */
  scale: number
  column: number
  row: number
}

/** In points. */
export function tileBox({ scale, column, row }: TileAddress): Box {
  const side = TILE_SIZE / scale
  return [column * side, row * side, (column + 1) * side, (row + 1) * side]
}

/** How the screen departs from what is printed. */
export interface Emphasis {
  /** Owners whose items are left out, but for their symbols, because a tool is showing them elsewhere. */
  lifted: string[]
  /** Owners whose text is painted in the colour of conflict. */
  conflicts: string[]
}

/** What unprinted labels would print. They lie above the drawing, in a colour of their own. */
export interface GhostChange {
  added: Item[]
  outlines: GlyphOutline[]
  /** Owners, whose earlier items go. */
  dropped: string[]
}

export type ToPainter =
  | { kind: 'update'; update: SheetUpdate }
  | { kind: 'emphasis'; emphasis: Emphasis }
  | { kind: 'ghosts'; ghosts: GhostChange }
  | { kind: 'paint'; address: TileAddress }

/** Every message gets one answer, in order, so a tile is never older than a change that was announced before it. */
export type FromPainter =
  { kind: 'changed'; boxes: Box[] | 'everything' } | { kind: 'tile'; address: TileAddress; bitmap: ImageBitmap }
