import type { FontFace } from '../../../shared/text/typesetter'
import { type FontSubset, GLYPH_UNITS, hexOfCode } from './pdf-objects'

/** A glyph together with the text that it stands for. One glyph that stands for two texts has two codes. */
export interface Code {
  hex: string
  /** In glyph units. */
  width: number
}

/** Numbers the glyphs of one face as a PDF comes to use them. */
export class FontCodes {
  readonly subset: FontSubset
  private readonly codes = new Map<number, Map<string, Code>>()

  constructor(
    readonly name: string,
    private readonly face: FontFace,
  ) {
    const { bytes, index, subsettable, family, postscriptName, italicAngle, ascent, descent } = face
    this.subset = {
      face: { bytes, index, subsettable, family, postscriptName, italicAngle, ascent, descent },
      glyphs: [],
      widths: [],
      texts: [],
    }
    // Code 0 is the font's missing glyph.
    this.add(0, '')
  }

  code(glyph: number, text: string): Code {
    let codes = this.codes.get(glyph)
    if (!codes) this.codes.set(glyph, (codes = new Map()))
    let code = codes.get(text)
    if (!code) codes.set(text, (code = this.add(glyph, text)))
    return code
  }

  private add(glyph: number, text: string): Code {
    const { glyphs, widths, texts } = this.subset
    const width = Math.round(1000 * GLYPH_UNITS * this.face.advance(glyph)) / 1000
    widths.push(width)
    texts.push(text)
    return { hex: hexOfCode(glyphs.push(glyph) - 1), width }
  }
}
