import type { Box } from '../geo/geometry'
import type { Colour } from '../colour/schema'
import type { BlendMode } from '../document/schema/layer'
import type { MarkerShape, Pictogram, Stroke } from '../document/schema/symbol'
import type { GlyphRun } from '../text/typesetter'

/**
 * The display list that the screen and every export paint, in points from the top left of the trimmed page.
 * Items are never changed: one that is the same object as in the last drawing needs no repainting.
 */
export interface Drawing {
  page: [width: number, height: number]
  /** The main frame. */
  frame: Box
  /** From the bottom up. */
  groups: Group[]
  /** The furniture and the inset frames, which can be dragged. */
  pieces?: { id: string; name: string; box: Box }[]
}

/** Painted in three passes: paths and symbols in order, then every halo, then the text. */
export interface Group {
  id: string
  name: string
  role: 'map' | 'labels' | 'furniture'
  /** Groups with the same one go in one named layer of a file. It is the group's own id when left out. */
  fileLayer?: string
  clip: Box | null
  /** The group is painted by itself, and then laid on what is beneath with these. They are 1 and `normal` when left out. */
  opacity?: number
  blend?: BlendMode
  items: Item[]
}

export type Item = PathItem | SymbolItem | TextItem

interface Owned {
  /** The key of the label, or the id of the piece of furniture, that this item moves with. */
  owner?: string
}

/** Filled by the even-odd rule, and then stroked. */
export interface PathItem extends Owned {
  kind: 'path'
  /** x, y of each vertex. Part p has the vertices partStarts[p] up to partStarts[p + 1]. */
  coordinates: Float32Array
  partStarts: Uint32Array
  closed: boolean
  fill: Colour | null
  stroke: Stroke | null
  /** Of the fill and of the stroke, each by itself. It is 1 when left out. */
  opacity?: number
}

export interface SymbolItem extends Owned {
  kind: 'symbol'
  shape: MarkerShape | Pictogram
  x: number
  y: number
  radius: number
  /** Radians, clockwise, about x, y. */
  angle?: number
  fill: Colour | null
  /** Round a pictogram, it is a halo beneath the picture. */
  stroke: Stroke | null
  opacity?: number
  /** Whether it is left out beneath a label. */
  givesWay?: boolean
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

export type { GlyphRun }
