import type { HanLanguage } from './han-language'
import type { FontFace, TypeSpec } from './typesetter'

/** A glyph as the shaper gives it, in font units, y upward. */
export interface RawGlyph {
  id: number
  cluster: number
  advance: number
  dx: number
  dy: number
}

/** A stretch of a line in one script and one direction. */
export interface Stretch {
  start: number
  end: number
  script: string
  /** Its depth in the Unicode bidirectional algorithm. An odd one reads from right to left. */
  level: number
  language?: HanLanguage
}

export interface ShapingFace extends FontFace {
  has(codePoint: number): boolean
  /** The glyphs of one stretch, from left to right. The rest of the line is context for joining. */
  shape(line: string, stretch: Stretch, options: { ligatures: boolean }): RawGlyph[]
}

/** The fonts at hand. */
export interface FontShelf {
  /** The face of that font nearest in weight and slant; null when there is no such font. */
  find(spec: Omit<TypeSpec, 'tracking'>): ShapingFace | null
  /** The face that has all these characters and best suits the type beside it; null when there is none. */
  findFor(codePoints: number[], stretch: Stretch, beside: TypeSpec): ShapingFace | null
  face(id: string): ShapingFace
}
