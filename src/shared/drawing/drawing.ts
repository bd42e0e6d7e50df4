import type { Box } from '../geo/geometry'
import type { Colour } from '../colour/schema'
import type { MarkerShape, Stroke } from '../document/schema/style'
import type { FontId } from '../text/typesetter'

/**
 * The display list that the screen and every export paint, in points from the top left of the trimmed page.
 * Items are never changed: one that is the same object as in the last drawing needs no repainting.
 */
export interface Drawing {
  page: [width: number, height: number]
  frame: Box
  /** From the bottom up. */
  groups: Group[]
  /** The furniture that can be dragged. */
  pieces?: { id: string; name: string; box: Box }[]
}

/** Painted in three passes: paths and symbols in order, then every halo, then the text. */
export interface Group {
  id: string
  name: string
  role: 'map' | 'labels' | 'furniture'
  clip: Box | null
  items: Item[]
}

export type Item = PathItem | SymbolItem | TextItem

interface Owned {
  /** The key of the label, or the id of the piece of furniture, that this item moves with. */
  owner?: string
}

/** Filled by the even-odd rule, stroked with round joins. */
export interface PathItem extends Owned {
  kind: 'path'
  /** x, y of each vertex. Part p has the vertices partStarts[p] up to partStarts[p + 1]. */
  coordinates: Float32Array
  partStarts: Uint32Array
  closed: boolean
  fill: Colour | null
  stroke: Stroke | null
}

export interface SymbolItem extends Owned {
  kind: 'symbol'
  shape: MarkerShape
  x: number
  y: number
  radius: number
  fill: Colour | null
  stroke: Stroke | null
}

export interface TextItem extends Owned {
  kind: 'text'
  /** As it reads, and as it should copy out of a PDF. */
  text: string
  size: number
  colour: Colour
  /** `width` is how far the halo reaches beyond the letters. */
  halo: { colour: Colour; width: number } | null
  runs: GlyphRun[]
}

/** Glyphs of one font on one straight baseline. A curved name has a run for each cluster. */
export interface GlyphRun {
  font: FontId
  x: number
  y: number
  /** Radians, clockwise, about x, y. */
  angle: number
  glyphs: number[]
  /** For each glyph, its distance along and below the baseline from x, y. */
  offsets: number[]
  /** For each glyph, the characters that it stands for; empty on all but the first glyph of a cluster. */
  texts: string[]
}
