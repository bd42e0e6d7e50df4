import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { openSync } from 'fontkit'
import { expect, it } from 'vitest'
import { listFontFamilies } from '../../../src/main/fonts/installed-fonts'
import { loadTypesetter } from '../../../src/main/fonts/load-typesetter'
import { resourcePath } from '../../../src/main/installation'
import { DEFAULT_FONT } from '../../../src/shared/text/typesetter'
import { scratchFolder } from '../../support/scratch-folder'

const typesetter = await loadTypesetter()
const regular = { font: DEFAULT_FONT, weight: 400, italic: false, tracking: 0 }
const REGULAR_FILE = resourcePath('fonts', 'SourceSans3-Regular.ttf')
const faceOf = (spec) => typesetter.face(typesetter.shape('A', { ...regular, ...spec }).glyphs[0].font).postscriptName

it('measures kerned text as another shaper does', () => {
  const font = openSync(REGULAR_FILE)
  for (const name of ['Denver', 'AVATAR Town', 'Sheffield', 'Zürich'])
    expect(typesetter.shape(name, regular).width).toBeCloseTo(font.layout(name).advanceWidth / font.unitsPerEm, 6)
})

it('puts tracking between all letters, ligatures too, and none after the last', () => {
  const tight = typesetter.shape('Sheffield', { ...regular, tracking: 0.1 })
  const wide = typesetter.shape('Sheffield', { ...regular, tracking: 0.3 })
  expect(typesetter.shape('Sheffield', regular).glyphs.length).toBeLessThan(9)
  expect(wide.glyphs).toHaveLength(9)
  expect(wide.width - tight.width).toBeCloseTo(8 * 0.2)
})

it('takes the nearest face of a family, or the face in a file', () => {
  expect(faceOf({ weight: 620, italic: true })).toBe('SourceSans3-SemiboldIt')
  expect(faceOf({ font: 'source sans 3', weight: 900 })).toBe('SourceSans3-Bold')
  expect(faceOf({ font: REGULAR_FILE, weight: 900 })).toBe('SourceSans3-Regular')
  expect(listFontFamilies()).toContain(DEFAULT_FONT)
})

it('stands the bundled typeface in for one that is absent or damaged, and admits it', () => {
  const damaged = join(scratchFolder(), 'damaged.ttf')
  writeFileSync(damaged, 'ttcf, but nothing like a font')
  for (const font of ['No Such Sans', damaged]) {
    expect(typesetter.has(font)).toBe(false)
    expect(faceOf({ font })).toBe('SourceSans3-Regular')
  }
})

it('keeps every character, and all ink within the line’s height', () => {
  const letters = fc.constantFrom(...'ÅÉgjpy ffiĄÇộ.-(Жβ')
  fc.assert(
    fc.property(fc.string({ unit: letters }), (text) => {
      const line = typesetter.shape(text, regular)
      expect(line.glyphs.map((glyph) => glyph.text).join('')).toBe(text)
      for (const glyph of line.glyphs) {
        const [, top, , bottom] = typesetter.face(glyph.font).inkBox(glyph.id) ?? [0, 0, 0, 0]
        expect(glyph.y + top).toBeGreaterThanOrEqual(-line.ascent)
        expect(glyph.y + bottom).toBeLessThanOrEqual(line.descent)
      }
    }),
    { seed: 1 },
  )
})
