import type { FontFace, TypeSpec } from './typesetter'

/** A glyph as the shaper gives it, in font units, y upward. */
export interface RawGlyph {
  id: number
  cluster: number
  advance: number
  dx: number
  dy: number
}

export interface ShapingFace extends FontFace {
  /** The glyphs of a line, from left to right. */
  shape(line: string, options: { ligatures: boolean }): RawGlyph[]
}

/** The fonts at hand. */
export interface FontShelf {
  /** The face of that font nearest in weight and slant; null when there is no such font. */
  find(spec: Omit<TypeSpec, 'tracking'>): ShapingFace | null
  face(id: string): ShapingFace
}
