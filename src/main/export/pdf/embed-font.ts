import { createHash } from 'node:crypto'
import type { create, Font, Subset } from 'fontkit'
import { UserError } from '../../../shared/user-error'
import { fileOfFace } from '../../fonts/font-file'
import { decomposeGlyphs } from './composed-glyphs'
import {
  type Dictionary,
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
const MOST_GLYPHS = 0xffff
const SYMBOLIC = 4
const ITALIC = 64

interface FontProgram {
  /** The descriptor's entry that holds the outlines. */
  file: Dictionary
  glyphOfCode?: 'Identity' | Indirect
}

export async function embedFont(subset: FontSubset, parse: typeof create): Promise<Indirect> {
  const { bytes, index, subsettable, postscriptName } = subset.face
  const parsed = parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength))
  const font = 'fonts' in parsed ? parsed.fonts[index] : parsed
  // fontkit would read the name of every glyph for nothing, which is half of its work on a subset.
  Object.assign((font as Font & { _tables: object })._tables, { post: null })
  const isCff = 'CFF ' in font
  const name = (subsettable ? `${tagOf(subset)}+` : '') + pdfName(postscriptName)
  const { file, glyphOfCode } = isCff ? await cffProgram(subset, font) : trueTypeProgram(subset, font)
  const descendant = indirect({
    Type: 'Font',
    Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
    BaseFont: name,
    CIDSystemInfo: { Registry: pdfText('Adobe'), Ordering: pdfText('Identity'), Supplement: 0 },
    FontDescriptor: descriptorOf(subset, font, name, file),
    W: [0, subset.widths],
    CIDToGIDMap: glyphOfCode,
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

function trueTypeProgram({ face, glyphs }: FontSubset, font: Font): FontProgram {
  const program = face.subsettable ? fontOfGlyphs(font, glyphs) : fileOfFace(face)
  return {
    file: { FontFile2: indirect({ Length1: program.length }, program) },
    glyphOfCode: face.subsettable ? 'Identity' : indirect({}, Buffer.from(glyphs.map(hexOfCode).join(''), 'hex')),
  }
}

/** A PDF has no table from codes to the glyphs of a CFF font. So a whole one has its unused glyphs after the used. */
async function cffProgram({ face, glyphs: used }: FontSubset, font: Font): Promise<FontProgram> {
  const unused = new Set(face.subsettable ? [] : Array(font.numGlyphs).keys())
  for (const glyph of used) unused.delete(glyph)
  const glyphs = [...used, ...unused]
  if (glyphs.length > MOST_GLYPHS) {
    throw new UserError(
      `The font ${face.postscriptName} forbids subsetting and is too large to embed whole; export the text as outlines, or choose another font.`,
    )
  }
  await decomposeGlyphs(font, face, glyphs)
  return { file: { FontFile3: indirect({ Subtype: 'CIDFontType0C' }, fontOfGlyphs(font, glyphs)) } }
}

function fontOfGlyphs(font: Font, glyphs: number[]): Uint8Array {
  // includeGlyph would merge the codes that share a glyph.
  const subset = font.createSubset() as Subset & { glyphs: number[] }
  subset.glyphs = [...glyphs]
  return subset.encode()
}

function descriptorOf({ face }: FontSubset, font: Font, name: string, file: Dictionary): Indirect {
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
    ...file,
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
