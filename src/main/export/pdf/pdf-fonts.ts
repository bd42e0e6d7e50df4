import { traceGlyph } from '../../../shared/drawing/outline'
import type { FontId, Typesetter } from '../../../shared/text/typesetter'
import { ContentStream } from './content-stream'
import { FontCodes } from './font-codes'
import { type Dictionary, type FontSubset, indirect, type Indirect } from './pdf-objects'

/** A glyph's outline as a drawing of its own, which is not text to any reader. */
interface GlyphShape {
  name: string
  font: FontId
  glyph: number
  /** The widest stroke that it is painted with, in em; 0 for a shape that is only filled. */
  stroke: number
}

/** The fonts and the glyph shapes of one PDF. */
export class PdfFonts {
  private readonly fonts = new Map<FontId, FontCodes>()
  private readonly shapesOfFont = new Map<FontId, Map<number, GlyphShape>>()
  private readonly shapes: GlyphShape[] = []

  constructor(
    readonly typesetter: Typesetter,
    private readonly allAsOutlines: boolean,
  ) {}

  /** Whether text in this font is written as text. */
  isLive(id: FontId): boolean {
    return !this.allAsOutlines && this.typesetter.face(id).embeddable
  }

  font(id: FontId): FontCodes {
    let codes = this.fonts.get(id)
    if (!codes) {
      codes = new FontCodes(`F${this.fonts.size}`, this.typesetter.face(id))
      this.fonts.set(id, codes)
    }
    return codes
  }

  /** The name of a form that paints the glyph in font units; null for a blank. */
  shape(font: FontId, glyph: number, stroke: number): string | null {
    let shapes = this.shapesOfFont.get(font)
    if (!shapes) this.shapesOfFont.set(font, (shapes = new Map()))
    const key = 2 * glyph + Number(stroke > 0)
    let shape = shapes.get(key)
    if (!shape) {
      if (!this.typesetter.face(font).inkBox(glyph)) return null
      shapes.set(key, (shape = { name: `G${this.shapes.length}`, font, glyph, stroke }))
      this.shapes.push(shape)
    }
    shape.stroke = Math.max(shape.stroke, stroke)
    return shape.name
  }

  subsets(): Record<string, FontSubset> {
    return Object.fromEntries([...this.fonts.values()].map(({ name, subset }) => [name, subset]))
  }

  forms(): Dictionary {
    return Object.fromEntries(this.shapes.map((shape) => [shape.name, this.formOf(shape)]))
  }

  private formOf({ font, glyph, stroke }: GlyphShape): Indirect {
    const face = this.typesetter.face(font)
    const [left, top, right, bottom] = face.inkBox(glyph)!
    // A form is clipped to its box, and a tight one would shave the soft edge that screens give to ink.
    const spare = stroke + 0.2
    const BBox = [left - spare, -bottom - spare, right + spare, spare - top].map((em) =>
      Math.round(em * face.unitsPerEm),
    )
    const content = new ContentStream(1)
    traceGlyph(content, face.outline(glyph))
    content.operator(stroke > 0 ? 'B' : 'f')
    return indirect({ Type: 'XObject', Subtype: 'Form', BBox, Resources: {} }, content.take())
  }
}
