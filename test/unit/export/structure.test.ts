import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { POINTS_PER_MM } from '../../../src/shared/geo/geometry'
import { pdfBoxes, pdfPlates, pdfRaster, pdfSource, run } from '../../support/pdf-raster'
import { pdfWords } from '../../support/pdf-text'
import { CMYK_PROFILE, exported, group, textAt } from '../../support/test-drawing'

const bern = [group([textAt('Bern', 100, 80)])]
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 1))

afterEach(() => vi.unstubAllEnvs())

describe('the boxes of a page', () => {
  it('are all the sheet when there is no bleed', async () => {
    const { Media, Bleed, Trim } = pdfBoxes(await exported(bern))
    expect([Media, Bleed, Trim]).toEqual(Array(3).fill([0, 0, 300, 200]))
  })

  it('grow round the trimmed sheet, which keeps its size and its content', async () => {
    const path = await exported(bern, { press: { bleed: 9 } })
    expect(pdfBoxes(path)).toMatchObject({ Media: [0, 0, 318, 218], Bleed: [0, 0, 318, 218], Trim: [9, 9, 309, 209] })
    expect(pdfWords(path)[0].box[0]).toBeCloseTo(109, 2)
  })

  it('leave room for marks that are on every plate, in line with the trim, and clear of the bleed', async () => {
    const spot = [group([textAt('Bern', 100, 80, { colour: 'spot(Brown 100% cmyk(30 60 90 25))' })])]
    const path = await exported(spot, { press: { colourMode: 'cmyk', bleed: 12, marks: true } })
    const border = 12 + 7 * POINTS_PER_MM
    const { Media, Bleed, Trim } = pdfBoxes(path)
    expect(Media).toEqual(near([0, 0, 300 + 2 * border, 200 + 2 * border]))
    expect(Trim).toEqual(near([border, border, 300 + border, 200 + border]))
    expect(Bleed).toEqual(near(Trim.map((edge, i) => edge + (i < 2 ? -12 : 12))))
    const plates = Object.values(pdfPlates(path))
    expect(plates).toHaveLength(5)
    const around = (x, y) => [x - 0.4, y - 0.4, x + 0.4, y + 0.4]
    for (const plate of plates) {
      for (const x of [Trim[0], Trim[2], Media[2] / 2]) expect(plate.within(around(x, 12.8))).toContain(100)
      expect(plate.within([Bleed[0] + 0.5, Bleed[1] + 0.5, Bleed[2] - 0.5, 60])).toEqual([0])
    }
  })

  it('stay within what readers accept on the largest sheet', async () => {
    const source = pdfSource(await exported(bern, { sheet: { width: 14400, height: 9000 }, press: { bleed: 20 } }))
    expect(source.replace(/\s+/g, ' ')).toMatch(
      /MediaBox \[ 0 0 7220 4520 \].*TrimBox \[ 10 10 7210 4510 \].*UserUnit 2/,
    )
  })
})

describe('PDF/X-4', () => {
  const press = {
    colourMode: 'cmyk',
    profile: CMYK_PROFILE,
    pdfx: true,
    title: 'Zürich <&> (1)',
    author: 'Büro \\ Süd',
  }

  it('has its output intent, and XMP that agrees with the information dictionary', async () => {
    const path = await exported(bern, { press })
    expect(run('qpdf', '--check', path)).toContain('No syntax or stream encoding errors')
    const info = run('pdfinfo', '-isodates', path)
    expect(info).toMatch(/Title: +Zürich <&> \(1\)\nAuthor: +Büro \\ Süd\n/)
    expect(info).toMatch(/PDF version: +1\.6\nPDF subtype: +PDF\/X-4/)

    const script = `import json, sys, xml.etree.ElementTree as tree
print(json.dumps({each.tag.split('}')[1]: ''.join(each.itertext()) for each in tree.fromstring(sys.stdin.buffer.read())[0][0]}))`
    const xmp = JSON.parse(execFileSync('python3', ['-c', script], { input: run('pdfinfo', '-meta', path) }).toString())
    const date = /CreationDate: +(.*)/.exec(info)![1]
    expect(xmp).toMatchObject({
      title: press.title,
      creator: press.author,
      GTS_PDFXVersion: 'PDF/X-4',
      Trapped: 'False',
    })
    expect(xmp).toMatchObject({ CreateDate: date, ModifyDate: date, MetadataDate: date })
    expect(xmp).toMatchObject({
      VersionID: '1',
      RenditionClass: 'default',
      DocumentID: expect.stringMatching(/^uuid:/),
    })

    const [, objects] = JSON.parse(run('qpdf', '--json', path)).qpdf
    const trailer = objects.trailer.value
    const [intent] = objects[`obj:${trailer['/Root']}`].value['/OutputIntents']
    expect(trailer['/ID']).toHaveLength(2)
    expect(intent).toMatchObject({ '/S': '/GTS_PDFX', '/Info': expect.stringContaining('CMYK') })
    const show = [`--show-object=${parseInt(intent['/DestOutputProfile'])}`, '--filtered-stream-data', path]
    expect(execFileSync('qpdf', show).equals(readFileSync(CMYK_PROFILE))).toBe(true)
  })

  it('is claimed only when asked for, and never without a profile', async () => {
    expect(pdfSource(await exported(bern, { press: { ...press, pdfx: false } }))).not.toMatch(/pdfx/i)
    expect(pdfSource(await exported(bern, { press: { ...press, colourMode: 'rgb' } }))).not.toMatch(/pdfx/i)
    await expect(exported(bern, { press: { ...press, profile: null } })).rejects.toThrow(/needs the printer's ICC/)
  })

  it('is the same bytes every time, dates aside', async () => {
    const bytesAt = async (seconds, groups = bern) => {
      vi.stubEnv('SOURCE_DATE_EPOCH', seconds)
      return readFileSync(await exported(groups, { press }), 'latin1')
    }
    const undated = (bytes) => bytes.replace(/D:\d{14}|\d{4}-\d\d-\d\dT[\d:]{8}/g, '')
    const [first, later] = [await bytesAt('1000000000'), await bytesAt('1500000000')]
    expect(later === first).toBe(false)
    expect(undated(later) === undated(first)).toBe(true)
    const identifier = (bytes) => /uuid:[\w-]+/.exec(bytes)![0]
    expect(identifier(await bytesAt('1000000000', []))).not.toBe(identifier(first))
  })
})

it('has a layer for each group that GDAL lists and can switch off', async () => {
  const square = (x, fill) => ({ kind: 'symbol', shape: 'square', x, y: 50, radius: 20, fill, stroke: null })
  const path = await exported([
    group([square(50, '#ff0000')], { id: 'map:1', name: 'Towns' }),
    group([square(150, '#0000ff')], { id: 'map:2', name: 'Towns' }),
    group(bern[0].items, { id: 'labels:1', name: 'Städte', role: 'labels' }),
  ])
  const { metadata } = JSON.parse(run('gdalinfo', '-json', '-mdd', 'LAYERS', path))
  expect(Object.values(metadata.LAYERS)).toEqual(['Städte', 'Towns_2', 'Towns'])
  expect([pdfRaster(path, 1).at(50, 50), pdfRaster(path, 1).at(150, 50)]).toEqual(['#ff0000', '#0000ff'])
  const pixels = join(path, '..', 'off.ppm')
  run('gdal_translate', '-q', '-of', 'PNM', '-oo', 'DPI=72', '--config', 'GDAL_PDF_LAYERS_OFF', 'Towns', path, pixels)
  const at = (x) =>
    readFileSync(pixels)
      .subarray(-3 * 300 * 200)
      .toString('hex', 3 * (50 * 300 + x), 3 * (50 * 300 + x + 1))
  expect([at(50), at(150)]).toEqual(['ffffff', '0000ff'])
})
