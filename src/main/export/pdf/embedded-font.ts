import { createHash } from 'node:crypto'
import type { Font, Subset } from 'fontkit'
import type { FontFace } from '../../../shared/text/typesetter'
import { type PdfFile, pdfName, pdfText, type Reference, utf16Hex } from './pdf-file'

// PDF measures glyphs in thousandths of an em.
export const GLYPH_UNITS = 1000
// The most entries that one section of a CMap may have.
const CMAP_SECTION = 100
// For a mark whose characters stand on its letter. Given no text at all, some readers would copy the code itself.
const NO_TEXT = '\u200b'
const SYMBOLIC = 4
const ITALIC = 64

/** A glyph together with the text that it stands for. One glyph that stands for two texts has two codes. */
export interface Code {
  hex: string
  /** In glyph units. */
  width: number
}

/** The subset of one face that a PDF uses. */
export class EmbeddedFont {
  private readonly codes = new Map<string, Code>()
  // Code 0 is the font's missing glyph.
  private readonly glyphs = [0]
  private readonly texts = ['']

  constructor(
    readonly name: string,
    private readonly face: FontFace,
    private readonly font: Font,
  ) {}

  code(glyph: number, text: string): Code {
    const key = `${glyph} ${text}`
    let code = this.codes.get(key)
    if (!code) {
      code = { hex: hexOfCode(this.glyphs.length), width: this.width(glyph) }
      this.codes.set(key, code)
      this.glyphs.push(glyph)
      this.texts.push(text)
    }
    return code
  }

  embed(file: PdfFile): Reference {
    const isCff = 'CFF ' in this.font
    const name = `${this.subsetTag()}+${pdfName(this.face.postscriptName)}`
    const descendant = file.add({
      Type: 'Font',
      Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
      BaseFont: name,
      CIDSystemInfo: { Registry: pdfText('Adobe'), Ordering: pdfText('Identity'), Supplement: 0 },
      FontDescriptor: this.addDescriptor(file, name, isCff),
      W: [0, this.glyphs.map((glyph) => this.width(glyph))],
      CIDToGIDMap: isCff ? undefined : 'Identity',
    })
    return file.add({
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: name,
      Encoding: 'Identity-H',
      DescendantFonts: [descendant],
      ToUnicode: file.add({}, Buffer.from(unicodeMap(this.texts))),
    })
  }

  private width(glyph: number): number {
    return Math.round((1000 * GLYPH_UNITS * this.font.getGlyph(glyph).advanceWidth) / this.font.unitsPerEm) / 1000
  }

  /** Six capitals that differ between subsets, so that a printer who merges two files keeps both fonts. */
  private subsetTag(): string {
    const digest = createHash('sha1').update(`${this.face.postscriptName} ${this.glyphs.join()}`).digest()
    return String.fromCharCode(...digest.subarray(0, 6).map((byte) => 65 + (byte % 26)))
  }

  private addDescriptor(file: PdfFile, name: string, isCff: boolean): Reference {
    const { face, font } = this
    // includeGlyph would merge the codes that share a glyph.
    const subset = font.createSubset() as Subset & { glyphs: number[] }
    subset.glyphs = [...this.glyphs]
    const program = subset.encode()
    const scale = GLYPH_UNITS / font.unitsPerEm
    const { minX, minY, maxX, maxY } = font.bbox
    return file.add({
      Type: 'FontDescriptor',
      FontName: name,
      FontFamily: pdfText(face.family),
      Flags: SYMBOLIC | (font.italicAngle ? ITALIC : 0),
      FontBBox: [minX, minY, maxX, maxY].map((length) => Math.round(length * scale)),
      ItalicAngle: font.italicAngle,
      // The height of the letters, as PDF defines it, and not the font's line spacing. Readers take a word's box from it.
      Ascent: Math.ceil(face.ascent * GLYPH_UNITS) - 1,
      Descent: 1 - Math.ceil(face.descent * GLYPH_UNITS),
      CapHeight: Math.round(font.capHeight * scale || face.ascent * GLYPH_UNITS),
      StemV: 0,
      ...(isCff
        ? { FontFile3: file.add({ Subtype: 'CIDFontType0C' }, program) }
        : { FontFile2: file.add({ Length1: program.length }, program) }),
    })
  }
}

function hexOfCode(code: number): string {
  return code.toString(16).padStart(4, '0')
}

function unicodeMap(texts: string[]): string {
  const entries = texts.flatMap((text, code) => (code > 0 ? `<${hexOfCode(code)}> <${utf16Hex(text || NO_TEXT)}>` : []))
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
  ]
  for (let first = 0; first < entries.length; first += CMAP_SECTION) {
    const section = entries.slice(first, first + CMAP_SECTION)
    lines.push(`${section.length} beginbfchar`, ...section, 'endbfchar')
  }
  return [...lines, 'endcmap CMapName currentdict /CMap defineresource pop end end'].join('\n')
}
