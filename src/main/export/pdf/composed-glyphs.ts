// A CFF font may compose an accented letter of two glyphs, which it names by their codes in Adobe's standard encoding.
// The format calls this "seac". A font in a PDF has no such codes, so each of these letters needs an outline of its own.
import type { Font } from 'fontkit'
import { traceGlyph } from '../../../shared/drawing/outline'
import type { FontSubset } from './pdf-objects'

/** What we use of fontkit's CFF table, which it does not publish. */
interface CffTable {
  isCIDFont: boolean
  getCharString(glyph: number): Uint8Array
  privateDictForGlyph(glyph: number): { nominalWidthX?: number } | null
}

/** Operators and number prefixes of a Type 2 charstring. */
const OPERATOR = { line: 5, curve: 8, end: 14, move: 21 }
const NUMBER = { whole: 28, fixedPoint: 255 }

/** Makes the subsets of `font` hold a plain outline for each of these glyphs that is composed. */
export async function decomposeGlyphs(font: Font, face: FontSubset['face'], glyphs: number[]): Promise<void> {
  const cff = (font as Font & { 'CFF ': CffTable })['CFF ']
  if (cff.isCIDFont) return
  const harfbuzz = await import('harfbuzzjs')
  const outlines = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(face.bytes), face.index))
  const decomposed = new Map<number, Uint8Array>()
  for (const id of glyphs) {
    // HarfBuzz draws the parts of a composed glyph, and fontkit leaves them out.
    const outline = outlines.glyphToPath(id)
    const { path, advanceWidth } = font.getGlyph(id)
    if (outline.split('M').length <= path.toSVG().split('M').length) continue
    decomposed.set(id, charstringOf(outline, advanceWidth - (cff.privateDictForGlyph(id)?.nominalWidthX ?? 0)))
  }
  const original = cff.getCharString.bind(cff)
  cff.getCharString = (id) => decomposed.get(id) ?? original(id)
}

/** `width` is the glyph's advance less the font's nominal one. */
function charstringOf(outline: string, width: number): Uint8Array {
  const bytes = bytesOfNumber(width)
  const pen = [0, 0]
  const draw =
    (operator: number) =>
    (...coordinates: number[]): void => {
      coordinates.forEach((coordinate, i) => {
        bytes.push(...bytesOfNumber(coordinate - pen[i % 2]))
        pen[i % 2] = coordinate
      })
      bytes.push(operator)
    }
  // The format closes each contour by itself.
  const [moveTo, lineTo, bezierCurveTo] = [OPERATOR.move, OPERATOR.line, OPERATOR.curve].map(draw)
  traceGlyph({ moveTo, lineTo, bezierCurveTo, closePath() {} }, outline)
  return Uint8Array.from([...bytes, OPERATOR.end])
}

function bytesOfNumber(value: number): number[] {
  const fixed = Buffer.alloc(4)
  fixed.writeInt32BE(Math.round(value * 0x10000) | 0)
  return Number.isInteger(value) ? [NUMBER.whole, fixed[0], fixed[1]] : [NUMBER.fixedPoint, ...fixed]
}
