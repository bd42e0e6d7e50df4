import type { GlyphOutline } from '../../../shared/drawing/diff'
import type { FontId } from '../../../shared/text/typesetter'

export interface Glyph {
  outline: GlyphOutline
  /** No ink lies farther than this from the glyph's origin, in em. */
  reach: number
  /** Made when it is first painted. */
  path?: Path2D
}

/** The outlines that the window has been sent. They are all that it knows of fonts. */
export class GlyphStore {
  private readonly fonts = new Map<FontId, Map<number, Glyph>>()

  add(outlines: GlyphOutline[]): void {
    for (const outline of outlines) {
      const glyphs = this.fonts.get(outline.font) ?? new Map<number, Glyph>()
      this.fonts.set(outline.font, glyphs.set(outline.glyph, { outline, reach: reachOf(outline) }))
    }
  }

  get(font: FontId, id: number): Glyph {
    const glyph = this.fonts.get(font)?.get(id)
    if (!glyph) throw new Error(`Glyph ${id} of ${font} was never received.`)
    return glyph
  }
}

function reachOf({ path, unitsPerEm }: GlyphOutline): number {
  const numbers = path.match(/\d*\.?\d+(e-?\d+)?/g) ?? []
  return (numbers.reduce((most, number) => Math.max(most, Number(number)), 0) * Math.SQRT2) / unitsPerEm
}
