import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { chooseSheet, parseBbox } from '../../../src/shared/geo/choose-sheet'
import { wrapLongitude } from '../../../src/shared/geo/degrees'
import { boundsOf, POINTS_PER_MM, type Box, type Geometry } from '../../../src/shared/geo/geometry'
import { identifyCrs } from '../../../src/shared/data/identify-crs'
import { frameBoxOf, parsePage } from '../../../src/shared/geo/page'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { projectLayer } from '../../../src/shared/geo/project-layer'
import { UserError } from '../../../src/shared/user-error'
import { pairs, points, rectangle, shapes } from './shapes'

const region = (...box: Box) => shapes('polygon', [[rectangle(...box)]])
const inGrid = (code: string, positions: number[][]) =>
  points(positions, identifyCrs({ prj: code, bounds: boundsOf(positions.flat()), file: 'grid' }).crs)

/** The share of the frame's width or height, whichever is more, that a layer spans. */
function filling(page: Geometry, frame: Box) {
  const [x0, y0, x1, y1] = boundsOf(page.coordinates)!
  return Math.max((x1 - x0) / (frame[2] - frame[0]), (y1 - y0) / (frame[3] - frame[1]))
}

describe('a sheet with no settings', () => {
  it.each<[string, Box, RegExp]>([
    ['the world', [-180, -90, 180, 84], /ESRI:54042/],
    ['Africa', [-18, -35, 52, 37], /proj=laea \+lat_0=1 \+lon_0=17/],
    ['the contiguous United States', [-125, 24, -67, 49], /proj=aea/],
    ['Austria', [9.5, 46.4, 17.2, 49], /proj=lcc/],
    ['Sweden', [11, 55, 24, 69], /proj=tmerc/],
    ['Java', [105, -9, 115, -6], /proj=merc/],
    ['Bern', [7.3, 46.9, 7.5, 47], /proj=tmerc \+lat_0=46.95 \+lon_0=7.4/],
    ['Antarctica', [-180, -90, 180, -63], /proj=laea \+lat_0=-90/],
  ])('suits %s', (_, box, crs) => {
    const sheet = chooseSheet([region(...box)])
    expect(sheet.crs).toMatch(crs)
    expect(filling(projectLayer(region(...box), sheet), frameBoxOf(sheet))).toBeGreaterThan(0.9)
  })

  it('keeps a country in one piece across 180°, however its longitudes are written', () => {
    const country = (attu: number) => points(pairs(attu, 52.8, -150, 61, -158, 21, -122, 37, -67, 45))
    const sheet = chooseSheet([country(173)])
    expect(sheet.crs).toContain('+lon_0=-127')
    expect(chooseSheet([country(-187)])).toEqual(sheet)
  })

  it('shows every point of any set', () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true })
    const offsets = fc.array(fc.tuple(between(-1, 1), between(-1, 1)), { minLength: 1, maxLength: 8 })
    fc.assert(
      fc.property(between(-180, 180), between(-90, 90), between(-3, 2.2), offsets, (lon, lat, size, spread) => {
        const data = points(
          spread.map(([x, y]) => [
            wrapLongitude(lon + x * 10 ** size),
            Math.max(-90, Math.min(90, lat + y * 10 ** size)),
          ]),
        )
        expect(projectLayer(data, chooseSheet([data]), 0).coordinates).toHaveLength(2 * spread.length)
      }),
      { seed: 1, numRuns: 150 },
    )
  })

  it('keeps a national grid that the data came in, but not the web’s Mercator', () => {
    const towns = pairs(530000, 180000, 325000, 673000)
    expect(chooseSheet([inGrid('EPSG:27700', towns)]).crs).toBe('EPSG:27700')
    expect(chooseSheet([inGrid('EPSG:3857', towns)]).crs).toMatch(/^\+proj=/)
  })

  it('draws data in an unknown system in its own coordinates, and will not project it', () => {
    const data = points(pairs(1000, 5000, 3000, 6000), { name: 'Unknown', code: null, definition: null })
    const sheet = chooseSheet([data])
    const [x0, y0, x1, y1] = projectLayer(data, sheet).coordinates
    expect(sheet.crs).toBeNull()
    expect((x1 - x0) / (y0 - y1)).toBeCloseTo(2)
    expect(() => chooseSheet([data], { crs: 'EPSG:3857' })).toThrow(/--source-crs/)
  })
})

describe('the user’s choices', () => {
  it('fits the box in the system that was asked for', () => {
    const sheet = chooseSheet([], { crs: 'epsg:5070', bbox: [-109, 37, -102, 41], page: 'a3' })
    expect(sheet.crs).toBe('EPSG:5070')
    expect(filling(projectLayer(region(-109, 37, -102, 41), sheet), frameBoxOf(sheet))).toBeCloseTo(1, 3)
    // GDAL's position for this point.
    const transform = pageTransform(chooseSheet([], { crs: '5070', bbox: [-100, 30, -90, 40] }))
    const [x, y] = transform.toMap(transform.toPage([-92.956, 38.144])!)
    expect(Math.hypot(x - 264208.94, y - 1683196.61)).toBeLessThan(0.1)
  })

  it('shows a national grid’s own country, when the data is of the whole world', () => {
    const sheet = chooseSheet([region(-180, -90, 180, 90)], { crs: 'EPSG:27700' })
    expect(pageTransform(sheet).metresPerPoint()).toBeLessThan(2000)
  })

  it('centres a box across 180° there, in a cylindrical projection too', () => {
    for (const crs of [undefined, 'EPSG:4326', 'EPSG:3857']) {
      const sheet = chooseSheet([], { crs, bbox: parseBbox('170,-25,-170,-10') })
      const { toPage } = pageTransform(sheet)
      expect(toPage([180, -17])![0]).toBeCloseTo(sheet.width / 2, 1)
      expect(toPage([-175, -17])![0]).toBeGreaterThan(sheet.width / 2)
    }
  })

  it.each([
    ['A3', false, 420, 297],
    ['a4', true, 210, 297],
    ['letter', false, 279.4, 215.9],
    ['297x420mm', false, 297, 420],
    ['420mm × 297mm', true, 297, 420],
    ['11x8.5in', false, 279.4, 215.9],
  ])('reads the page %s', (text, portrait, width, height) => {
    const size = parsePage(text, portrait).map((side) => side / POINTS_PER_MM)
    expect(size).toEqual([expect.closeTo(width), expect.closeTo(height)])
  })

  it.each([
    [() => parsePage('A9'), /not a page size/],
    [() => parsePage('1x1mm'), /cannot be made/],
    [() => parseBbox('1,2,3'), /four numbers/],
    [() => parseBbox('1,,3,4'), /four numbers/],
    [() => parseBbox('37,-109,41,-102'), /not in longitude and latitude/],
    [() => parseBbox('0,50,10,40'), /south/],
    [() => chooseSheet([], { crs: 'EPSG:99999' }), /EPSG:99999.*not a coordinate system/],
    [() => chooseSheet([], { crs: '+proj=nonsense' }), /cannot draw/],
    [() => chooseSheet([], { crs: 'ESRI:54052' }), /cannot draw a map in World.Goode/],
    [() => chooseSheet([], { crs: '+proj=ortho +lon_0=0', bbox: [150, -10, 170, 10] }), /does not show/],
  ])('refuses what makes no map, case %#', (attempt, cause) => {
    expect(attempt).toThrow(UserError)
    expect(attempt).toThrow(cause)
  })
})
