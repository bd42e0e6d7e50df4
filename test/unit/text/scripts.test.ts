import fc from 'fast-check'
import { openSync } from 'fontkit'
import { describe, expect, it } from 'vitest'
import { readCoverage } from '../../../src/main/fonts/coverage'
import { installedFaces } from '../../../src/main/fonts/installed-fonts'
import { loadTypesetter } from '../../../src/main/fonts/load-typesetter'
import { hanLanguageOf } from '../../../src/shared/text/han-language'
import { DEFAULT_FONT } from '../../../src/shared/text/typesetter'

const typesetter = await loadTypesetter()
const shape = (text, spec = {}) =>
  typesetter.shape(text, { font: DEFAULT_FONT, weight: 400, italic: false, tracking: 0, ...spec })
const leftToRight = (text) =>
  shape(text)
    .glyphs.map((glyph) => glyph.text)
    .join('')
const facesOf = (text, spec = {}) => [
  ...new Set(shape(text, spec).glyphs.map((glyph) => typesetter.face(glyph.font).postscriptName)),
]
const reversed = (text) => [...text].reverse().join('')

describe('right to left', () => {
  it('reverses the letters, and neither the digits nor the Latin among them', () => {
    expect(leftToRight('כביש 431 צפון')).toBe(`${reversed('צפון')} 431 ${reversed('כביש')}`)
    expect(leftToRight('شارع 26 يوليو')).toBe(`${reversed('يوليو')} 26 ${reversed('شارع')}`)
    expect(leftToRight('Haifa חיפה 2')).toBe(`Haifa 2 ${reversed('חיפה')}`)
    expect([shape('חיפה Haifa').rightToLeft, shape('Haifa חיפה').rightToLeft]).toEqual([true, false])
  })

  it('mirrors brackets', () => {
    expect(shape('עכו (צפון)').glyphs[0]).toMatchObject({ text: ')', id: shape('(').glyphs[0].id })
  })

  it('joins Arabic letters, and never tracks them apart', () => {
    const [last, middle, first] = shape('ممم').glyphs.map((glyph) => glyph.id)
    expect(new Set([first, middle, last, shape('م').glyphs[0].id]).size).toBe(4)
    expect(shape('مصر', { tracking: 0.5 })).toMatchObject({ joined: true, width: shape('مصر').width })
  })
})

it('puts the Hindi vowel sign i before its consonant, in one cluster', () => {
  const [first, second] = shape('दिल्ली').glyphs
  expect([first.text, second.text, second.id]).toEqual(['दि', '', shape('द').glyphs[0].id])
})

it('keeps a Thai tone mark above its vowel when the letters are tracked', () => {
  const inkOf = ({ font, id, x, y }) =>
    typesetter
      .face(font)
      .inkBox(id)
      .map((edge, side) => edge + (side % 2 ? y : x))
  const [consonant, vowel, tone] = shape('ที่นา', { tracking: 0.5 }).glyphs.map(inkOf)
  expect(tone[3]).toBeLessThan(vowel[3])
  expect(tone[0]).toBeLessThan(consonant[2])
})

describe('fallback', () => {
  it('takes the font made for the script, in the same weight, and leaves the Latin alone', () => {
    expect(facesOf('भारत India')).toEqual(['NotoSansDevanagari-Regular', 'SourceSans3-Regular'])
    expect(facesOf('مصر', { weight: 700 })).toEqual(['NotoSansArabic-Bold'])
    expect(facesOf('ไทย', { font: 'Noto Serif' })).toEqual(['NotoSerifThai-Regular'])
    expect(facesOf('Россия')).toEqual(['SourceSans3-Regular'])
  })

  it('takes the right face of a collection for Chinese, Japanese and Korean', () => {
    const faces = ['景德镇', '臺灣說', 'さいたま市', '서울'].flatMap((name) => facesOf(name))
    expect(faces).toEqual(['sc', 'tc', 'jp', 'kr'].map((region) => `NotoSansCJK${region}-Regular`))
    expect(facesOf('北京', { language: 'ja' })).toEqual(['NotoSansCJKjp-Regular'])
  })

  it('judges a layer’s language by all its names', () => {
    expect(hanLanguageOf(['北京', '广州'])).toBe('zh-Hans')
    expect(hanLanguageOf(['北京', '渋谷駅'])).toBe('ja')
    expect(hanLanguageOf(['Bern'])).toBeUndefined()
  })

  it('lists a character that no font has, and prints nothing for a control character', () => {
    expect(shape('A\u{10fffd}B').missing).toEqual(['\u{10fffd}'])
    expect(shape('H\u0001H\tH')).toMatchObject({ missing: [], width: shape('HH H').width })
  })

  it('reads which characters a font has as another reader does', () => {
    for (const name of ['NotoSansHebrew-Regular', 'NotoSansCJKjp-Regular']) {
      const header = installedFaces().find((face) => face.postscriptName === name)
      const file = openSync(header.path)
      const font = file.fonts?.[header.index] ?? file
      const covers = readCoverage(header)
      const disagree = (_, code) => covers(code) !== font.hasGlyphForCodePoint(code)
      expect(Array.from({ length: 0x6000 }, disagree).indexOf(true, 1)).toBe(-1)
    }
  })
})

it('gives every character of any mixture to exactly one cluster, with a glyph for it', () => {
  const pieces = fc.constantFrom(
    'Bern',
    ' ',
    '12',
    '(',
    ')',
    '-',
    'القاهرة',
    '٣٤',
    'חיפה',
    'दिल्ली',
    'น้ำ',
    '東京',
    '서울',
    'e\u0301',
    '𠮷',
  )
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 6 }), (parts) => {
      const { glyphs, width, missing } = shape(parts.join(''), { tracking: 0.1 })
      const inReadingOrder = [...glyphs].sort((a, b) => a.cluster - b.cluster)
      expect(inReadingOrder.map((glyph) => glyph.text).join('')).toBe(parts.join(''))
      expect(glyphs.reduce((sum, glyph) => sum + glyph.advance, 0)).toBeCloseTo(width)
      expect(missing).toEqual([])
    }),
    { seed: 7, numRuns: 300 },
  )
})
