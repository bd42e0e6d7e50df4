import { readFileSync, statSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { preflight } from '../../../src/main/export/preflight/preflight'
import { pathOfLines, rectangle } from '../../../src/shared/drawing/paths'
import { SheetComposer } from '../../../src/shared/pipeline/compose-sheet'
import { EVERY_PART, PICTOGRAMS } from '../../support/every-part'
import { pdfPlates, pdfRaster, pdfSource, run } from '../../support/pdf-raster'
import { bareSheet } from '../../support/bare-sheet'
import { CMYK_PROFILE, exported, group, testJob, textAt, typesetter } from '../../support/test-drawing'

const { project, data } = bareSheet(EVERY_PART, { pictograms: PICTOGRAMS })
const { groups: everyPart } = new SheetComposer(typesetter).compose(project, data).drawing

const area = (box, fill, rest = {}) => ({ ...rectangle(box, { fill, stroke: null }), ...rest })
const inn = (x, y, fill = '#a02020') => ({ kind: 'symbol', shape: PICTOGRAMS.inn, x, y, radius: 4, fill, stroke: null })
const near = (numbers: number[], within = 2) =>
  numbers.map((number) => expect.toSatisfy((found) => Math.abs(found - number) <= within))
const channels = (colour: string) => [...Buffer.from(colour.slice(1), 'hex')]

describe('in a PDF', () => {
  it('casings leave a junction open, and cross a road only along a bridge', async () => {
    const { at } = pdfRaster(await exported(everyPart.filter(({ id }) => id === 'map:roads')))
    const [ROAD, CASING] = ['#ffe060', '#000000']
    // Across the mouth of the side road, and along the middle of the bridge past both of its ends.
    for (let y = 118; y < 130; y += 0.25) expect(at(180, y)).toBe(ROAD)
    for (let y = 96; y < 138; y += 0.25) expect(at(240, y)).toBe(ROAD)
    expect([at(236.5, 120), at(243.5, 120), at(200, 123.5), at(180, 183.5)]).toEqual(Array(4).fill(CASING))
  })

  it('a layer fades as one picture, a part by itself, and multiply darkens', async () => {
    const pair = (y, rest = {}) => [
      area([10, y, 50, y + 20], '#ff0000', rest),
      area([30, y, 70, y + 20], '#0000ff', rest),
    ]
    const cross = pathOfLines(
      [
        [150, 50, 190, 50],
        [170, 30, 170, 70],
      ],
      { fill: null, stroke: { colour: '#000000', width: 6, dash: [] } },
    )
    const { at } = pdfRaster(
      await exported([
        group(pair(10), { id: 'a', opacity: 0.5 }),
        group([...pair(50, { opacity: 0.5 }), { ...cross, opacity: 0.5 }, area([10, 100, 50, 120], '#ff8000')], {
          id: 'b',
        }),
        group([area([30, 100, 70, 120], '#80ffff')], { id: 'c', blend: 'multiply' }),
      ]),
      1,
    )
    expect([at(40, 20), at(40, 60), at(170, 50), at(40, 110), at(60, 110)].map(channels)).toEqual(
      [
        [128, 128, 255],
        [128, 64, 191],
        [128, 128, 128],
        [128, 128, 0],
        [128, 255, 255],
      ].map((each) => near(each)),
    )
  })

  it('inks blend plate by plate, spot inks too, and black type still overprints', async () => {
    const name = textAt('Bern', 20, 90, { size: 24 })
    const plates = pdfPlates(
      await exported(
        [
          group([area([10, 10, 200, 100], 'cmyk(40 0 60 0)')]),
          group(
            [area([10, 10, 50, 100], 'cmyk(50 20 0 0)'), area([60, 10, 100, 50], 'spot(Brown 80% cmyk(30 60 90 25))')],
            { id: 'a', blend: 'multiply' },
          ),
          group([area([110, 10, 150, 50], 'cmyk(0 100 0 0)')], { id: 'b', opacity: 0.5 }),
          group([name], { id: 'c' }),
        ],
        { press: { colourMode: 'cmyk' } },
      ),
      // Ghostscript 10.00 drops a blended spot plate at 144 dpi when it is given a page range.
      3,
    )
    const inks = (x, y) => ['Cyan', 'Magenta', 'Yellow', 'Black', 'Brown'].map((ink) => plates[ink].at(x, y))
    expect([inks(30, 30), inks(80, 30), inks(130, 30)]).toEqual([
      near([70, 20, 60, 0, 0]),
      near([40, 0, 60, 0, 80]),
      near([20, 50, 30, 0, 0]),
    ])
    expect([plates.Black.within(name.box), plates.Yellow.within([20, 70, 70, 95])]).toEqual([[0, 100], [60]])
  })

  it('PDF/X-4 with every part is sound, holds no RGB, and blends in CMYK', async () => {
    const path = await exported(everyPart, { press: { colourMode: 'cmyk', pdfx: true, profile: CMYK_PROFILE } })
    expect(run('qpdf', '--check', path)).toContain('No syntax or stream encoding errors')
    expect(run('gs', '-q', '-dPDFSTOPONERROR', '-dPDFSTOPONWARNING', '-sDEVICE=nullpage', '-o', '-', path)).toBe('')
    const source = pdfSource(path)
    expect(source).toMatch(/\/Group <<\s+\/CS \/DeviceCMYK\s+\/S \/Transparency/)
    expect(source).not.toMatch(/^[\d. ]+ (rg|RG)$|DeviceRGB/m)
  })

  it('an opaque sheet has no transparency', async () => {
    expect(pdfSource(await exported([group([area([10, 10, 50, 50], '#ff0000')])]))).not.toMatch(/Transparency|\/ca /)
  })

  it('a pictogram is described once, and each copy takes a few bytes', async () => {
    const sizeOf = async (count) =>
      statSync(
        await exported([group(Array.from({ length: count }, (_, i) => inn((i * 7.31) % 300, (i * 3.17) % 200)))]),
      ).size
    expect(((await sizeOf(2001)) - (await sizeOf(1))) / 2000).toBeLessThan(10)
  })

  it('the groups of one map layer share one layer of the file', async () => {
    const source = pdfSource(await exported(['a', 'a/1'].map((id) => group([], { id, fileLayer: 'a' }))))
    expect(source.match(/\/Type \/OCG/g)).toHaveLength(1)
  })
})

it('SVG has the opacity, the blend mode, the caps and the joins, and each pictogram once', async () => {
  const svg = readFileSync(await exported(everyPart, {}, 'sheet.svg'), 'utf8')
  expect(svg).toMatch(/<g id="shade"[^>]* opacity="0.8" style="mix-blend-mode:multiply">/)
  expect(svg).toContain('stroke-opacity="0.6" stroke-linecap="square" stroke-linejoin="miter"')
  expect(svg.match(/<g id="marker\.\d+">/g)).toHaveLength(1)
  expect(svg).toContain('<use xlink:href="#marker.0" transform="translate(272 150) rotate(20)"/>')
})

describe('the ink check', () => {
  const DARK = 'cmyk(90 90 0 0)'
  const heavyIn = async (...groups) => {
    const findings = await preflight(
      testJob([group([area([10, 10, 100, 100], DARK)]), ...groups], { press: { colourMode: 'cmyk' } }),
    )
    return findings
      .filter(({ kind }) => kind === 'too-much-ink')
      .flatMap(({ places }) => places.map(({ name }) => name))
  }
  const over = (item, rest) => group([item], { id: 'over', name: 'Over', ...rest })

  it('adds the inks that multiply, where they meet', async () => {
    const brown = 'cmyk(0 0 90 60)'
    const line = pathOfLines([[50, 50, 200, 50]], { fill: null, stroke: { colour: brown, width: 2, dash: [] } })
    expect(await heavyIn(over(area([50, 50, 150, 150], brown), { blend: 'multiply' }))).toEqual(['Over'])
    expect(await heavyIn(over(line, { blend: 'multiply' }))).toEqual(['Over'])
    expect(await heavyIn(over(area([101, 50, 150, 150], brown), { blend: 'multiply' }))).toEqual([])
    expect(await heavyIn(over(area([50, 50, 150, 150], brown), { blend: 'multiply', opacity: 0.5 }))).toEqual([])
    expect(await heavyIn(over(area([50, 50, 150, 150], brown), { opacity: 0.9 }))).toEqual([])
  })

  it('lightens a colour by its opacity, and looks into pictograms', async () => {
    const rich = 'cmyk(90 90 90 90)'
    expect(await heavyIn(over(area([150, 50, 190, 90], rich, { opacity: 0.5 }), {}))).toEqual([])
    const picture = { paths: [{ data: 'M0 0L1 0L1 1Z', fill: rich }] }
    expect(await heavyIn(over({ ...inn(200, 50), shape: picture }, {}))).toEqual(['Over'])
  })

  it('counts black type over multiplied areas', async () => {
    const shade = over(area([10, 10, 100, 100], 'cmyk(0 0 60 0)'), { blend: 'multiply' })
    expect(await heavyIn(shade, group([textAt('Bern', 20, 50)], { id: 'names' }))).toEqual(['Bern'])
  })
})
