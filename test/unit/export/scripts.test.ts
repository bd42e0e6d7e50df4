import { resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { pdfRaster, pdfSource, run } from '../../support/pdf-raster'
import { exported, group, restrictedFont, textAt, typesetter } from '../../support/test-drawing'

// Debian's Noto packages supply the fonts: TrueType files, and for Chinese, Japanese and Korean a collection of CFF.
const NAMES = [
  'Sheffield Office',
  'Đà Nẵng',
  'القاهرة',
  'الولايات المتحدة',
  'مَكَّة',
  'תל אביב',
  'יְרוּשָׁלַיִם',
  'नई दिल्ली',
  'श्रीलंका',
  'தமிழ்நாடு',
  'กรุงเทพมหานคร',
  '東京タワー',
  '서울 Seoul',
]

const SETTINGS = {
  level: {},
  tracked: { tracking: 0.2 },
  spread: { tracking: 1 },
  turned: { angle: -0.4 },
  upright: { angle: -Math.PI / 2 },
  curved: { angle: -0.4, bend: 0.01, halo: { colour: '#ffffff', width: 1 } },
}

const copied = (path) =>
  run('pdftotext', path, '-')
    .replace(/[\u202a-\u202e\f]/g, '')
    .split('\n')
    .filter(Boolean)

describe('names in every script', () => {
  it.each(Object.entries(SETTINGS))('copy out whole and in reading order when %s', async (_, options) => {
    const items = NAMES.map((name, i) => textAt(name, 30 + 40 * i, 250 + 250 * i, options))
    const path = await exported([group(items)], { sheet: { width: 900, height: 3500 } })
    expect(copied(path).sort()).toEqual([...NAMES].sort())
  })

  it('look the same in embedded subsets as in the typesetter’s own outlines', async () => {
    const otherKinds = ['OTF/SourceSans3-It.otf', 'VF/SourceSans3VF-Upright.ttf'].map((file, i) =>
      textAt('Ærøskøbing Ř', 10, 480 + 40 * i, { size: 30, font: resolve('node_modules/source-sans', file) }),
    )
    const names = NAMES.map((name, i) => textAt(name, 10, 30 + 34 * i, { size: 22, bend: i % 2 ? 1e-3 : 0 }))
    const groups = [group([...names, ...otherKinds])]
    const sheet = { width: 260, height: 540 }
    const [live, outlined] = [
      await exported(groups, { sheet }),
      await exported(groups, { sheet, press: { outlines: true } }),
    ]
    const fonts = run('pdffonts', live).trim().split('\n').slice(2)
    expect(fonts.filter((font) => !/ yes yes yes /.test(font))).toEqual([])
    for (const kind of [/CJK.*CID Type 0C/, /SourceSans3-It.*CID Type 0C/, /SourceSans3VF.*CID TrueType/]) {
      expect(fonts.join('\n')).toMatch(kind)
    }
    expect(run('pdffonts', outlined).trim().split('\n')).toHaveLength(2)
    expect(run('qpdf', '--check', live)).toContain('No syntax or stream encoding errors')

    const [a, b] = [live, outlined].map((path) => pdfRaster(path, 4).pixels)
    expect(a.filter((value) => value === 0).length).toBeGreaterThan(100_000)
    // Poppler rounds text and shapes differently, so edges may differ by one pixel.
    const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => 3 * (4 * sheet.width * down + across)))
    const strays = (from, to) => from.filter((value, i) => value === 0 && around.every((step) => to[i + step] === 255))
    expect([strays(a, b).length, strays(b, a).length]).toEqual([0, 0])
  })

  it('keep their own letters when two share a glyph', async () => {
    const names = ['\u03a9mega', '\u2126mega', 'a\u00a0b']
    const path = await exported([group(names.map((name, i) => textAt(name, 20, 40 + 50 * i)))])
    expect(copied(path).slice(0, 2)).toEqual(names.slice(0, 2))
  })
})

it('sets a straight name as one run of text, even when it is tracked and comes in pieces', async () => {
  const item = textAt('AVON VALLEY', 20, 50, { tracking: 0.3 })
  const [{ glyphs, offsets, texts, ...whole }] = item.runs
  const runs = glyphs.map((glyph, i) => ({
    ...whole,
    x: 20 + offsets[2 * i],
    glyphs: [glyph],
    offsets: [0, 0],
    texts: [texts[i]],
  }))
  const source = pdfSource(await exported([group([{ ...item, runs }])]))
  expect(source.match(/\]TJ/g)).toHaveLength(1)
  expect(source).toMatch(/^3 Tc$/m)
})

it('draws a font that forbids embedding as outlines', async () => {
  const item = textAt('Bern', 20, 60, { size: 40, font: restrictedFont() })
  expect(typesetter.face(item.runs[0].font).embeddable).toBe(false)
  const path = await exported([group([item])])
  expect(pdfSource(path)).not.toContain('FontFile')
  expect(pdfRaster(path).boxOf('#000000')[2]).toBeGreaterThan(item.box[2] - 4)
})
