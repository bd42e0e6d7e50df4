import type { Font, FontCollection } from 'fontkit'
import type { FontFace, FontId, Typesetter } from '../../shared/text/typesetter'

// A face lasts as long as its typesetter, and a large font is slow to open.
const opened = new WeakMap<FontFace, Font>()

/** The tables of the typesetter's fonts, which a file needs in order to name and embed them. */
export class FontFiles {
  private readonly advances = new Map<FontId, Map<number, number>>()

  private constructor(
    readonly typesetter: Typesetter,
    private readonly parse: (bytes: Buffer) => Font | FontCollection,
  ) {}

  static async create(typesetter: Typesetter): Promise<FontFiles> {
    return new FontFiles(typesetter, (await import('fontkit')).create)
  }

  font(id: FontId): Font {
    const face = this.typesetter.face(id)
    let font = opened.get(face)
    if (!font) {
      const parsed = this.parse(Buffer.from(face.bytes.buffer, face.bytes.byteOffset, face.bytes.byteLength))
      opened.set(face, (font = 'fonts' in parsed ? parsed.fonts[face.index] : parsed))
    }
    return font
  }

  /** The width that a reader gives the glyph, in em, before any kerning or tracking. */
  advance(id: FontId, glyph: number): number {
    let advances = this.advances.get(id)
    if (!advances) this.advances.set(id, (advances = new Map()))
    let advance = advances.get(glyph)
    if (advance === undefined) {
      const font = this.font(id)
      advances.set(glyph, (advance = font.getGlyph(glyph).advanceWidth / font.unitsPerEm))
    }
    return advance
  }

  /** As CSS would ask for the face. */
  styleOf(id: FontId): { family: string; weight: number; italic: boolean } {
    const font = this.font(id)
    const os2 = font['OS/2']
    const italic = Boolean(font.italicAngle || os2?.fsSelection.italic)
    return { family: this.typesetter.face(id).family, weight: os2?.usWeightClass ?? 400, italic }
  }

  /** False when its licence forbids it, or when its outlines are of a kind that PDF has no place for. */
  canEmbed(id: FontId): boolean {
    const font = this.font(id)
    return this.typesetter.face(id).embeddable && ('glyf' in font || 'CFF ' in font)
  }
}
