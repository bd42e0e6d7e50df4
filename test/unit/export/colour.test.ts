import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readProfile } from '../../../src/main/export/icc-profile'
import { Inks } from '../../../src/main/export/inks'
import { cssColour, formatColour, parseColour, rgbOf } from '../../../src/shared/colour/colour'
import { rectangle } from '../../../src/shared/drawing/paths'
import { inksOfRgb, rgbOfInks } from '../../../src/shared/colour/process-inks'
import { colourSchema } from '../../../src/shared/colour/schema'
import { pressSchema } from '../../../src/shared/document/schema/press'
import { UserError } from '../../../src/shared/user-error'
import { pdfPlates, pdfRaster, pdfSource, run } from '../../support/pdf-raster'
import { scratchFolder } from '../../support/scratch-folder'
import { CMYK_PROFILE, exported, group, textAt } from '../../support/test-drawing'

const BROWN = 'spot(Brown 60% cmyk(30 60 90 25))'
const TINT = 'cmyk(40 20 10 0)'
const area = (box, fill) => rectangle(box, { fill, stroke: null })
const line = (y, colour, width) => ({
  ...rectangle([20, y, 120, y], { fill: null, stroke: { colour, width, dash: [] } }),
  closed: false,
})
const inksFor = (settings = {}) => Inks.load(pressSchema.parse({ colourMode: 'cmyk', ...settings }))
const anyRgb = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, '0')}`)

describe('the plates of a CMYK sheet', () => {
  const black = textAt('Bern', 20, 40, { size: 24 })
  const haloed = textAt('Thun', 150, 40, { size: 24, halo: { colour: '#ffffff', width: 2 } })
  const red = textAt('Sion', 20, 80, { size: 24, colour: 'cmyk(0 100 0 0)' })
  const town = { kind: 'symbol', shape: 'circle', x: 160, y: 70, radius: 3, fill: '#000000', stroke: null }
  const groups = [
    group([area([0, 0, 300, 140], TINT), line(100, '#000000', 0.5), line(120, '#000000', 4), town]),
    group([area([20, 150, 60, 190], BROWN), area([80, 150, 120, 190], '#808080'), black, haloed, red], { id: 'top' }),
  ]

  it('have black type on black alone over an unbroken tint, and a spot ink on a plate of its own', async () => {
    const plates = pdfPlates(await exported(groups, { press: { colourMode: 'cmyk' } }))
    const { Cyan, Magenta, Yellow, Black, Brown } = plates
    const amounts = (box) => [Cyan, Magenta, Yellow, Black, Brown].map((plate) => plate.within(box))
    expect(Object.keys(plates).sort()).toEqual(['Black', 'Brown', 'Cyan', 'Magenta', 'Yellow'])
    for (const box of [black.box, [20, 95, 120, 105], [150, 60, 170, 80]]) {
      expect(amounts(box)).toEqual([[40], [20], [10], [0, 100], [0]])
    }
    for (const box of [haloed.box, red.box, [20, 115, 120, 125]]) expect(Cyan.within(box)).toEqual([0, 40])
    expect(amounts([25, 155, 55, 185])).toEqual([[0], [0], [0], [0], [60]])
    expect(amounts([85, 155, 115, 185])).toEqual([[0], [0], [0], [58], [0]])
  })

  it('overprint type that is drawn as outlines too, and nothing when told not to', async () => {
    const cyanUnderType = async (press) =>
      pdfPlates(await exported(groups, { press: { colourMode: 'cmyk', ...press } }), 2).Cyan.within(black.box)
    expect(await cyanUnderType({ outlines: true })).toEqual([40])
    expect(await cyanUnderType({ overprint: false })).toEqual([0, 40])
  })

  it('come from a file that holds no RGB, while an RGB file holds nothing else', async () => {
    const rgb = /^[\d. ]+ (rg|RG)$|RGB/m
    const cmyk = /^[\d. ]+ [kK]$|CMYK|Separation/m
    const tinted = [...groups, group([area([200, 150, 240, 190], '#74aacd')], { id: 'lake' })]
    const press = pdfSource(await exported(tinted, { press: { colourMode: 'cmyk', marks: true } }))
    const office = await exported(tinted, { press: { marks: true } })
    expect([rgb.test(press), cmyk.test(press)]).toEqual([false, true])
    expect([rgb.test(pdfSource(office)), cmyk.test(pdfSource(office))]).toEqual([true, false])
    const plain = pdfRaster(await exported(tinted), 1)
    expect([plain.at(5, 5), plain.at(40, 170)]).toEqual([cssColour(TINT), cssColour(BROWN)])
  })

  it('keep the name of a spot ink, whatever it holds', async () => {
    const names = ['red', 'PANTONE 300 C', 'Grün #2 (a/b)']
    const patches = names.map((name, i) => area([20 * i, 0, 20 * i + 10, 10], `spot(${name} 100% cmyk(0 50 50 0))`))
    const json = run('qpdf', '--json', await exported([group(patches)], { press: { colourMode: 'cmyk' } }))
    expect([...json.matchAll(/"\/Separation",\s+"\/(.*)"/g)].map((match) => match[1])).toEqual(names)
  })
})

describe('converting RGB', () => {
  it('sends black and every grey to black ink alone, with or without a profile', async () => {
    for (const inks of [await inksFor(), await inksFor({ profile: CMYK_PROFILE })]) {
      const greys = ['#000000', '#231f20', '#919191', '#ffffff'].map((grey) => inks.of(grey).cmyk)
      expect(greys).toEqual([1, 1, expect.closeTo(0.5, 2), 0].map((black) => [0, 0, 0, black]))
    }
  })

  it('goes through the printer’s profile as Ghostscript does', async () => {
    const colours = ['#74aacd', '#d9e9f2', '#c0392b', '#3f6130']
    const patches = [group(colours.map((colour, i) => area([20 * i, 0, 20 * i + 20, 20], colour)))]
    const office = await exported(patches)
    const pixels = join(dirname(office), 'cmyk.pam')
    const colourFlags = [`-sOutputICCProfile=${CMYK_PROFILE}`, '-dRenderIntent=1', '-dBlackPtComp=1']
    run('gs', '-q', '-sDEVICE=pamcmyk32', '-r72', ...colourFlags, '-o', pixels, office)
    const theirs = readFileSync(pixels).subarray(-4 * 300 * 200)
    const ours = pdfPlates(await exported(patches, { press: { colourMode: 'cmyk', profile: CMYK_PROFILE } }), 1)
    colours.forEach((_, i) =>
      ['Cyan', 'Magenta', 'Yellow', 'Black'].forEach((ink, plate) => {
        const expected = theirs[4 * (300 * 10 + 20 * i + 10) + plate] / 2.55
        expect(Math.abs(ours[ink].at(20 * i + 10, 10) - expected)).toBeLessThan(2)
      }),
    )
  })

  it('by formula stays under the ink limit, and never alters exact inks', async () => {
    const inks = await inksFor({ inkLimit: 240 })
    const isWithin = (colour) => {
      const { cmyk } = inks.of(colour)
      return cmyk.every((ink) => ink >= 0 && ink <= 1) && cmyk.reduce((sum, ink) => sum + ink) <= 2.4 + 1e-9
    }
    fc.assert(fc.property(anyRgb, isWithin), { seed: 1, examples: [['#000020'], ['#100800']] })
    expect(inks.of('cmyk(100 100 100 100)').cmyk).toEqual([1, 1, 1, 1])
  })

  it('by formula gives map colours nearly the inks that a coated profile does', async () => {
    const profile = await readProfile(CMYK_PROFILE)
    for (const colour of ['#d9e9f2', '#f7f3e8', '#74aacd', '#dfeacf', '#c79a78', '#a8979f', '#ff0000']) {
      const theirs = profile.inksOf(rgbOf(colour))
      inksOfRgb(rgbOf(colour)).forEach((ink, plate) => expect(Math.abs(ink - theirs[plate]), colour).toBeLessThan(0.07))
    }
  })

  it('by formula finds again the look of any light tint', () => {
    const tint = fc.double({ min: 0, max: 0.6, noNaN: true })
    fc.assert(
      fc.property(tint, tint, tint, (cyan, magenta, yellow) => {
        const look = rgbOfInks([cyan, magenta, yellow, 0])
        return rgbOfInks(inksOfRgb(look)).every((channel, i) => Math.abs(channel - look[i]) < 0.03)
      }),
      { seed: 1 },
    )
  })
})

describe('a colour as text', () => {
  it.each(['#8b5a2b', 'cmyk(0 12.5 100 7)', BROWN, 'spot(Warm (Red) 5% 100% cmyk(0 0 0 0))'])(
    '%s is kept',
    (colour) => {
      expect(formatColour(parseColour(colourSchema.parse(colour)))).toBe(colour)
    },
  )

  it.each(['red', '#123', 'cmyk(0 0 0 101)', 'spot(All 50% cmyk(0 0 0 0))', 'spot( 50% cmyk(0 0 0 0))'])(
    '%s is refused',
    (colour) => expect(colourSchema.safeParse(colour).success).toBe(false),
  )
})

it('says what is wrong with a profile', async () => {
  const folder = scratchFolder()
  const good = readFileSync(CMYK_PROFILE)
  const file = (name, bytes) => (writeFileSync(join(folder, name), bytes), join(folder, name))
  const cases = [
    [join(folder, 'gone.icc'), 'does not exist'],
    [folder, 'is not an ICC profile'],
    [file('text.icc', 'hello'), 'is not an ICC profile'],
    [file('short.icc', good.subarray(0, 5000)), 'cut short'],
    [file('hollow.icc', Buffer.from(good).fill(0, 128)), 'damaged'],
    [join(dirname(CMYK_PROFILE), 'srgb.icc'), 'does not describe a CMYK press'],
  ]
  for (const [path, cause] of cases) {
    const error = await readProfile(path).catch((error) => error)
    expect(error).toBeInstanceOf(UserError)
    expect(error.message).toContain(path)
    expect(error.message).toContain(cause)
  }
})
