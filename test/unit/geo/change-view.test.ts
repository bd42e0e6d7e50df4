import { describe, expect, it } from 'vitest'
import { scaleOf, withCrs, withPageFormat, withScale } from '../../../src/shared/geo/change-view'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import { boundsOf, POINTS_PER_MM, type Box } from '../../../src/shared/geo/geometry'
import { frameBoxOf, parsePage } from '../../../src/shared/geo/page'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { worldOutline } from '../../../src/shared/geo/project-layer'
import { formatScale, parseScale } from '../../../src/shared/geo/scale'
import { crsName, searchCrs } from '../../../src/shared/geo/search-crs'
import { pairs, points } from './shapes'

const SWITZERLAND: Box = [6, 45.8, 10.5, 47.8]
const swiss = chooseSheet([], { crs: 'EPSG:2056', bbox: SWITZERLAND })
const middleOf = (sheet: typeof swiss) => pageTransform(sheet).toLonLat([sheet.width / 2, sheet.height / 2])!

describe('a scale', () => {
  it.each([
    ['1:500,000', 500_000],
    ['1 : 500 000', 500_000],
    ['1/500.000', 500_000],
    ['1:5,00,000', 500_000],
    ['63360', 63_360],
    ['25k', 25_000],
    ['1:2.5M', 2_500_000],
  ])('is read from %s', (text, denominator) => expect(parseScale(text)).toBe(denominator))

  it.each(['', 'large', '2:500', '1:0', '1:-5', '1:9999999999999'])('is refused as "%s"', (text) => {
    expect(() => parseScale(text)).toThrow(/1:/)
  })

  it.each(['EPSG:2056', 'EPSG:3857', 'EPSG:4326', 'EPSG:3035'])('is true on the ground in %s', (crs) => {
    const sheet = withScale(chooseSheet([], { crs, bbox: [7, 46, 9, 48] }), 500_000)
    const { toPage } = pageTransform(sheet)
    // A degree along the 47th parallel is 76,056 m.
    const millimetres = (toPage([8.5, 47])![0] - toPage([7.5, 47])![0]) / POINTS_PER_MM
    expect(millimetres / (76_056 / 500)).toBeCloseTo(1, 2)
    expect(formatScale(scaleOf(sheet)!)).toBe('1:500,000')
  })
})

describe('a change of system', () => {
  it.each(['EPSG:4326', 'EPSG:3857', 'EPSG:2154', 'ESRI:54030', '+proj=ortho +lat_0=30'])(
    'to %s keeps the middle and the scale',
    (crs) => {
      const changed = withCrs(swiss, crs)
      expect(middleOf(changed)).toEqual(middleOf(swiss).map((degrees) => expect.closeTo(degrees, 4)))
      expect(scaleOf(changed)! / scaleOf(swiss)!).toBeCloseTo(1, 4)
    },
  )

  it('keeps a whole world whole', () => {
    const sheet = withCrs(chooseSheet([], { bbox: [-180, -90, 180, 90], page: 'A2' }), 'EPSG:8859')
    const [left, , right] = boundsOf(worldOutline(sheet).coordinates)!
    expect([left - frameBoxOf(sheet)[0], frameBoxOf(sheet)[2] - right]).toEqual([
      expect.closeTo(6, 1),
      expect.closeTo(6, 1),
    ])
  })

  it('is refused when the place is not on it', () => {
    expect(() => withCrs(swiss, 'EPSG:27200')).toThrow(/does not show/)
  })
})

describe('a change of paper', () => {
  const paper = (name: string, portrait = false) => {
    const [width, height] = parsePage(name, portrait)
    return { width, height }
  }

  it('shows all that was shown', () => {
    const sheet = withPageFormat(swiss, paper('A4', true))
    const [left, top] = frameBoxOf(swiss)
    const [x, y] = pageTransform(sheet).toPage(pageTransform(swiss).toLonLat([left, top])!)!
    expect(x).toBeCloseTo(frameBoxOf(sheet)[0], 2)
    expect(y).toBeGreaterThan(frameBoxOf(sheet)[1])
  })

  it('keeps a fitted sheet fitted', () => {
    const data = [points(pairs(7, 40, 8, 50))]
    expect(withPageFormat(chooseSheet(data), paper('A3', true), data)).toEqual(chooseSheet(data, { portrait: true }))
  })

  it('is refused when the margins meet', () => {
    expect(() => withPageFormat(swiss, { margins: { ...swiss.margins, left: 1150 } })).toThrow(/no room/)
  })
})

describe('the search', () => {
  it.each([
    ['27700', 'EPSG:27700'],
    ['epsg:2056', 'EPSG:2056'],
    ['british national', 'EPSG:27700'],
    ['wgs 84 utm 33n', 'EPSG:32633'],
    ['lambert 93', 'EPSG:2154'],
    ['robinson', 'ESRI:54030'],
    ['winkel', 'ESRI:54042'],
    ['equal earth', 'EPSG:8857'],
    ['web mercator', 'EPSG:3857'],
    ['RD new', 'EPSG:28992'],
  ])('for "%s" leads with %s', (query, code) => expect(searchCrs(query)[0].code).toBe(code))

  it('suggests a fitted projection and the country’s own grid', () => {
    const codes = searchCrs('', { near: SWITZERLAND }).map(({ code }) => code)
    expect(crsName(codes[0])).toBe('Lambert conformal conic at 46.8°N 8.3°E')
    expect(codes).toContain('EPSG:2056')
  })

  it('offers a sheet only what it can be drawn in', () => {
    expect(searchCrs('goode')).toEqual([])
    expect(searchCrs('goode', { purpose: 'source' })).not.toEqual([])
  })
})
