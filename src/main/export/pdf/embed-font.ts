import { createHash } from 'node:crypto'
import type { create, Font, Subset } from 'fontkit'
import {
  type FontSubset,
  GLYPH_UNITS,
  hexOfCode,
  indirect,
  type Indirect,
  pdfName,
  pdfText,
  utf16Hex,
} from './pdf-objects'

// The most entries that one section of a CMap may have.
const CMAP_SECTION = 100
// For a mark whose characters stand on its letter. Given no text at all, some readers would copy the code itself.
const NO_TEXT = '\u200b'
const SYMBOLIC = 4
const ITALIC = 64

export function embedFont(subset: FontSubset, parse: typeof create): Indirect {
  const { bytes, index, postscriptName } = subset.face
  const parsed = parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength))
  const font = 'fonts' in parsed ? parsed.fonts[index] : parsed
  // fontkit would read the name of every glyph for nothing, which is half of its work on a subset.
  Object.assign((font as Font & { _tables: object })._tables, { post: null })
  const isCff = 'CFF ' in font
  const name = `${tagOf(subset)}+${pdfName(postscriptName)}`
  const descendant = indirect({
    Type: 'Font',
    Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
    BaseFont: name,
    CIDSystemInfo: { Registry: pdfText('Adobe'), Ordering: pdfText('Identity'), Supplement: 0 },
    FontDescriptor: descriptorOf(subset, font, name, isCff),
    W: [0, subset.widths],
    CIDToGIDMap: isCff ? undefined : 'Identity',
  })
  return indirect({
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: name,
    Encoding: 'Identity-H',
    DescendantFonts: [descendant],
    ToUnicode: indirect({}, Buffer.from(unicodeMap(subset.texts))),
  })
}

/** Six capitals that differ between subsets, so that a printer who merges two files keeps both fonts. */
function tagOf({ face, glyphs }: FontSubset): string {
  const digest = createHash('sha1').update(`${face.postscriptName} ${glyphs.join()}`).digest()
  return String.fromCharCode(...digest.subarray(0, 6).map((byte) => 65 + (byte % 26)))
}

function descriptorOf({ face, glyphs }: FontSubset, font: Font, name: string, isCff: boolean): Indirect {
  // includeGlyph would merge the codes that share a glyph.
  const subset = font.createSubset() as Subset & { glyphs: number[] }
  subset.glyphs = [...glyphs]
  const program = subset.encode()
  const scale = GLYPH_UNITS / font.unitsPerEm
  const { minX, minY, maxX, maxY } = font.bbox
  return indirect({
    Type: 'FontDescriptor',
    FontName: name,
    FontFamily: pdfText(face.family),
    Flags: SYMBOLIC | (face.italicAngle ? ITALIC : 0),
    FontBBox: [minX, minY, maxX, maxY].map((length) => Math.round(length * scale)),
    ItalicAngle: face.italicAngle,
    // The height of the letters, as PDF defines it, and not the font's line spacing. Readers take a word's box from it.
    Ascent: Math.ceil(face.ascent * GLYPH_UNITS) - 1,
    Descent: 1 - Math.ceil(face.descent * GLYPH_UNITS),
    CapHeight: Math.round(font.capHeight * scale || face.ascent * GLYPH_UNITS),
    StemV: 0,
    ...(isCff
      ? { FontFile3: indirect({ Subtype: 'CIDFontType0C' }, program) }
      : { FontFile2: indirect({ Length1: program.length }, program) }),
  })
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
