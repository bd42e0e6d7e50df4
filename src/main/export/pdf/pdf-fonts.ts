import type { Font, FontCollection } from 'fontkit'
import { traceGlyph } from '../../../shared/drawing/outline'
import type { FontId, Typesetter } from '../../../shared/text/typesetter'
import { ContentStream } from './content-stream'
import { EmbeddedFont } from './embedded-font'
import type { Dictionary, PdfFile } from './pdf-file'

/** A glyph's outline as a drawing of its own, which is not text to any reader. */
interface GlyphShape {
  name: string
  font: FontId
  glyph: number
  /** The widest stroke that it is painted with, in em. */
  stroke: number
}

/** The fonts and the glyph shapes of one PDF. */
export class PdfFonts {
  private readonly fonts = new Map<FontId, EmbeddedFont>()
  private readonly shapes = new Map<FontId, Map<number, GlyphShape | null>>()
  private shapeCount = 0

  private constructor(
    readonly typesetter: Typesetter,
    private readonly parse: (bytes: Buffer) => Font | FontCollection,
  ) {}

  static async create(typesetter: Typesetter): Promise<PdfFonts> {
    return new PdfFonts(typesetter, (await import('fontkit')).create)
  }

  font(id: FontId): EmbeddedFont {
    let embedded = this.fonts.get(id)
    if (!embedded) {
      const face = this.typesetter.face(id)
      const parsed = this.parse(Buffer.from(face.bytes.buffer, face.bytes.byteOffset, face.bytes.byteLength))
      embedded = new EmbeddedFont(`F${this.fonts.size}`, face, 'fonts' in parsed ? parsed.fonts[face.index] : parsed)
      this.fonts.set(id, embedded)
    }
    return embedded
  }

  /** The name of a form that fills and strokes the glyph, in font units; null for a blank. */
  haloShape(font: FontId, glyph: number, stroke: number): string | null {
    let shapes = this.shapes.get(font)
    if (!shapes) this.shapes.set(font, (shapes = new Map()))
    let shape = shapes.get(glyph)
    if (shape === undefined) {
      shape = this.typesetter.face(font).inkBox(glyph) && { name: `G${this.shapeCount++}`, font, glyph, stroke }
      shapes.set(glyph, shape)
    }
    if (!shape) return null
    shape.stroke = Math.max(shape.stroke, stroke)
    return shape.name
  }

  embed(file: PdfFile): Dictionary {
    const shapes = [...this.shapes.values()].flatMap((ofFont) => [...ofFont.values()].filter((shape) => shape !== null))
    return {
      Font: Object.fromEntries([...this.fonts.values()].map((font) => [font.name, font.embed(file)])),
      XObject: Object.fromEntries(shapes.map((shape) => [shape.name, this.embedShape(file, shape)])),
    }
  }

  private embedShape(file: PdfFile, { font, glyph, stroke }: GlyphShape): unknown {
    const face = this.typesetter.face(font)
    const [left, top, right, bottom] = face.inkBox(glyph)!
    const box = [left - stroke, -bottom - stroke, right + stroke, -top + stroke]
    const content = new ContentStream(1)
    traceGlyph(content, face.outline(glyph))
    const BBox = box.map((length) => Math.round(length * face.unitsPerEm))
    return file.add({ Type: 'XObject', Subtype: 'Form', BBox, Resources: {} }, content.operator('B').bytes())
  }
}
