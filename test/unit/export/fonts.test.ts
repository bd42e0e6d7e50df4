import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import * as harfbuzz from 'harfbuzzjs'
import { describe, expect, it } from 'vitest'
import { pdfPlates, pdfRaster, run } from '../../support/pdf-raster'
import { pdfWords } from '../../support/pdf-text'
import { exported, group, textAt } from '../../support/test-drawing'
import {
  BUNDLED_FONT,
  collectionOf,
  fontWithComposedAccents,
  fontWithLicence,
  NO_SUBSETTING,
} from '../../support/test-fonts'

const CFF_FONT = 'node_modules/source-sans/OTF/SourceSans3-Regular.otf'

const sheetOf = (text: string, font: string, name = 'sheet.pdf', size = 100) =>
  exported([group([textAt(text, 20, 150, { size, font })])], {}, name)

function fontInSvg(path: string): Buffer {
  return Buffer.from(/base64,([^)]*)/.exec(readFileSync(path, 'utf8'))![1], 'base64')
}

function fontInPdf(path: string): Buffer {
  const [, object] = /"\/FontFile\d": "(\d+)/.exec(run('qpdf', '--json', path))!
  return execFileSync('qpdf', [`--show-object=${object}`, '--filtered-stream-data', path], { maxBuffer: 1 << 26 })
}

describe('accents that a CFF font composes', () => {
  it.each([
    ['cut to a subset', 0],
    ['embedded whole', NO_SUBSETTING],
  ])('print from a font that is %s, and stay text', async (_, licence) => {
    const path = await sheetOf('éè', fontWithLicence(fontWithComposedAccents(), licence))
    const [page, { Black }] = [pdfRaster(path), pdfPlates(path)]
    // From the baseline up: the letter, the gap, and the accent at two heights.
    const column = (x: number) => [125, 95, 85, 65].map((y) => page.at(x, y) === '#000000' && Black.at(x, y) > 50)
    expect(column(50)).toEqual([true, false, true, false])
    expect(column(110)).toEqual([true, false, false, true])
    expect(page.at(28, 80)).toBe('#000000')
    expect(pdfWords(path).map(({ text }) => text)).toEqual(['éè'])
  })

  it("keep their parts in an SVG's font", async () => {
    const bytes = fontInSvg(await sheetOf('éè', fontWithComposedAccents(), 'sheet.svg'))
    const font = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(bytes)))
    const extents = [0xe9, 0xe8].map((code) => font.glyphExtents(font.nominalGlyph(code)!))
    expect(extents).toMatchObject([{ height: -800 }, { height: -900 }])
  })
})

describe('a font that forbids subsetting', () => {
  // "o" stands for two texts here, as it also begins a letter with an accent.
  const NAME = 'Zürich oo̱'

  it.each([
    ['TrueType', BUNDLED_FONT],
    ['CFF', CFF_FONT],
  ])('is whole in a PDF that prints and reads as any other (%s)', async (_, original) => {
    const [cut, whole] = await Promise.all(
      [0, NO_SUBSETTING].map((licence) => sheetOf(NAME, fontWithLicence(original, licence), 'sheet.pdf', 40)),
    )
    expect(run('pdffonts', cut)).toMatch(/^[A-Z]{6}\+SourceSans3.* yes yes yes/m)
    expect(run('pdffonts', whole)).toMatch(/^SourceSans3.* yes no +yes/m)
    const tables = new harfbuzz.Face(new harfbuzz.Blob(readFileSync(original)))
    const outlines = tables.referenceTable('glyf') ?? tables.referenceTable('CFF ')!
    expect(fontInPdf(whole).length).toBeGreaterThan(0.8 * outlines.length)
    expect(pdfRaster(whole).pixels.equals(pdfRaster(cut).pixels)).toBe(true)
    expect(pdfWords(whole)).toEqual(pdfWords(cut))
  })

  it.each([
    ['a file', (path: string) => path],
    ['a collection', collectionOf],
  ])('is embedded unchanged from %s', async (_, pack) => {
    const font = fontWithLicence(BUNDLED_FONT, NO_SUBSETTING)
    expect(fontInPdf(await sheetOf('Bern', pack(font))).equals(readFileSync(font))).toBe(true)
    expect(fontInSvg(await sheetOf('Bern', pack(font), 'sheet.svg')).equals(readFileSync(font))).toBe(true)
  })
})
