import type { Box } from '../geo/geometry'
import type { HanLanguage } from './han-language'

/** Names one face of one font file. */
export type FontId = string

export interface TypeSpec {
  /** A family name, or the path of a font file. */
  font: string
  /** 100 to 900. */
  weight: number
  italic: boolean
  /** Extra space between letters, in em. */
  tracking: number
  /** Whose forms of the Han characters to use. Without it, each line is judged by itself. */
  language?: HanLanguage
}

/** Lengths are in em, from the left end of the baseline, y downward. */
export interface ShapedGlyph {
  font: FontId
  id: number
  x: number
  y: number
  /** How far the pen moves after it, kerning and tracking included. */
  advance: number
  /** Where its cluster starts in the line's text. The glyphs of one cluster are never pulled apart. */
  cluster: number
  /** The characters of its cluster, on the cluster's first glyph; empty on the others. */
  text: string
}

/** One line of text at size 1. Multiply by the type size for points. */
export interface ShapedLine {
  text: string
  /** From left to right. */
  glyphs: ShapedGlyph[]
  width: number
  /** The height above and the depth below the baseline that hold the typeface's letters and all of this line's ink. */
  ascent: number
  descent: number
  rightToLeft: boolean
  /** Its letters join, as in Arabic or Hindi. It takes no tracking, and must not be spread. */
  joined: boolean
  /** Characters that no font has. */
  missing: string[]
  /** Worked out when the line is first set on a curve. */
  clusters?: Cluster[]
}

/** Glyphs that turn together. Lengths are in em, without the tracking that follows. */
export interface Cluster {
  glyphs: ShapedGlyph[]
  middle: number
  width: number
  blank: boolean
}

/** Glyphs of one font on one straight baseline. A curved name has a run for each cluster. */
export interface GlyphRun {
  font: FontId
  x: number
  y: number
  /** Radians, clockwise, about x, y. */
  angle: number
  /** Multiplies all lengths along the baseline, of the glyphs and of their offsets. It is 1 when left out. */
  condensed?: number
  glyphs: number[]
  /** For each glyph, its distance along and below the baseline from x, y. */
  offsets: number[]
  /** For each glyph, the characters that it stands for; empty on all but the first glyph of a cluster. */
  texts: string[]
}

export interface FontFace {
  id: FontId
  family: string
  postscriptName: string
  /** As CSS would ask for the face. */
  weight: number
  italic: boolean
  /** Degrees anticlockwise from upright. */
  italicAngle: number
  unitsPerEm: number
  spaceGlyph: number
  /** The reach of the typeface's ascenders and descenders, in em. A line that uses it is at least this tall. */
  ascent: number
  descent: number
  /** The whole font file, and which face of a collection this is. */
  bytes: Uint8Array
  index: number
  /** False when the font's licence bits forbid embedding. */
  embeddable: boolean
  /** False when they allow only the whole font to be embedded. */
  subsettable: boolean
  /** A glyph as SVG path data (absolute M, L, Q, C and Z), in font units, y upward. */
  outline(glyph: number): string
  /** A glyph's ink in em, y downward; null for a blank. */
  inkBox(glyph: number): Box | null
  /** The width that a reader gives the glyph, in em, before any kerning or tracking. */
  advance(glyph: number): number
}

/** The only thing that measures text. Results are cached, so never change one. */
export interface Typesetter {
  shape(line: string, spec: TypeSpec): ShapedLine
  /** Whether the type's own face has every character, so that none can be missing. Far quicker than shaping. */
  covers(text: string, spec: TypeSpec): boolean
  face(id: FontId): FontFace
  /** False when another typeface stands in for this one. */
  has(font: string): boolean
}

export const DEFAULT_FONT = 'Source Sans 3'
