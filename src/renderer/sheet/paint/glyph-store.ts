import type { GlyphOutline } from '../../../shared/protocol/sheet-updates'
import type { FontId } from '../../../shared/text/typesetter'

export interface Glyph {
  outline: GlyphOutline
  /** No ink lies farther than this from the glyph's origin, in em. */
  reach: number
  /** Where its ink ends along the baseline, in em. */
  right: number
  /** Made when it is first painted. */
  path?: Path2D
}

/** The outlines that the window has been sent. They are all that it knows of fonts. */
export class GlyphStore {
  private readonly fonts = new Map<FontId, Map<number, Glyph>>()

  add(outlines: GlyphOutline[]): void {
    for (const outline of outlines) {
      const glyphs = this.fonts.get(outline.font) ?? new Map<number, Glyph>()
      this.fonts.set(outline.font, glyphs.set(outline.glyph, { outline, ...extentOf(outline) }))
    }
  }

  get(font: FontId, id: number): Glyph {
    const glyph = this.fonts.get(font)?.get(id)
    if (!glyph) throw new Error(`Glyph ${id} of ${font} was never received.`)
    return glyph
  }
}

/** The path has only absolute commands, so its numbers are x and y in turn. */
function extentOf({ path, unitsPerEm }: GlyphOutline): Pick<Glyph, 'reach' | 'right'> {
  const numbers = (path.match(/-?\d*\.?\d+(e-?\d+)?/g) ?? []).map((number) => Number(number) / unitsPerEm)
  let [reach, right] = [0, 0]
  for (let i = 0; i + 1 < numbers.length; i += 2) {
    reach = Math.max(reach, Math.hypot(numbers[i], numbers[i + 1]))
    right = Math.max(right, numbers[i])
  }
  return { reach, right }
}
