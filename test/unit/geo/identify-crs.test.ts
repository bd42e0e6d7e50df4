import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { groundDistance } from '../../../src/shared/geo/crs/datum-shift'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import { identifyCrs } from '../../../src/shared/data/identify-crs'
import { toLonLat } from '../../../src/shared/geo/lon-lat'
import { UserError } from '../../../src/shared/user-error'
import { sharedPath, withoutSharedData } from '../../support/shared-data'
import { points } from './shapes'

const identify = (prj: string | null, [x, y]: number[], override?: string) =>
  identifyCrs({ prj, override, bounds: [x, y, x, y], file: 'towns.shp' })

function metresOff(prj: string, xy: number[], lonLat: number[]) {
  const [lon, lat] = toLonLat(points([xy], identify(prj, xy).crs)).coordinates
  return groundDistance([lon, lat], lonLat as Point)
}

const said = ({ notices }: { notices: { message: string }[] }) => notices.map(({ message }) => message).join('\n')

const DEGREES = 'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]'
const geographic = (datum: string, ellipsoid: string) =>
  `GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID["Any",${ellipsoid}]],${DEGREES}]`
const WGS_1984 = geographic('WGS_1984', '6378137,298.257223563')
const projected = (base: string, method: string, parameters: Record<string, number>, metres = 1) =>
  `PROJCS["Custom",${base},PROJECTION["${method}"],${Object.entries(parameters)
    .map(([name, value]) => `PARAMETER["${name}",${value}]`)
    .join()},UNIT["Unit",${metres}]]`
const BRITISH = projected(geographic('OSGB_1936', '6377563.396,299.3249646'), 'Transverse_Mercator', {
  False_Easting: 400000,
  False_Northing: -100000,
  Central_Meridian: -2,
  Scale_Factor: 0.9996012717,
  Latitude_Of_Origin: 49,
})

describe('positions agree with GDAL', () => {
  // Each has a code, a point, and the text that GDAL 3.6 writes for the system in three dialects.
  const known = JSON.parse(readFileSync(`${__dirname}/gdal-positions.json`, 'utf8'))

  it.each(known)('$code, $name', ({ code, xy, lonLat, forms }) => {
    for (const [dialect, text] of Object.entries<string>(forms).filter(([, written]) => written)) {
      expect(metresOff(text, xy, lonLat), dialect).toBeLessThan(10)
      expect(identify(text, xy), dialect).toMatchObject({ crs: { code }, notices: [] })
    }
  })

  it.skipIf(withoutSharedData('the 33 checked coordinate systems'))('in the 33 checked systems', () => {
    const checks = JSON.parse(readFileSync(sharedPath('data', 'crs-checks.json'), 'utf8'))
    expect(checks).toHaveLength(33)
    for (const { code, prj, xy, lonLat } of checks) {
      expect(metresOff(prj, xy, lonLat), code).toBeLessThan(10)
      expect(metresOff(code, xy, lonLat), code).toBeLessThan(10)
    }
  })
})

describe('a .prj', () => {
  it('gets its datum’s shift, and its code, from the datum’s name and the parameters alone', () => {
    expect(identify(BRITISH, [341135.85, 672619.6]).crs.code).toBe('EPSG:27700')
    expect(metresOff(BRITISH, [341135.85, 672619.6], [-2.944, 55.943])).toBeLessThan(1)
  })

  it('is followed where it differs from the code that it claims', () => {
    const moved = BRITISH.replace('400000', '500000').replace(/\]$/, ',AUTHORITY["EPSG","27700"]]')
    expect(identify(moved, [441135.85, 672619.6]).crs.code).toBeNull()
    expect(metresOff(moved, [441135.85, 672619.6], [-2.944, 55.943])).toBeLessThan(1)
  })

  it('takes the shift that suits where the data is', () => {
    const nad27 = geographic('North_American_1927', '6378206.4,294.9786982')
    const [alaska, kansas] = [
      [-150, 62],
      [-98, 39],
    ].map((at) => identify(nad27, at).crs.definition)
    expect(alaska).toContain('+towgs84=-5,135,172')
    expect(kansas).not.toBe(alaska)
  })

  it('keeps a shift that it spells out', () => {
    const own = BRITISH.replace('299.3249646]', '299.3249646],TOWGS84[375,-111,431]')
    expect(identify(own, [341135, 672619]).crs.definition).toContain('+towgs84=375,-111,431')
  })

  it('is read through a byte order mark, line breaks and padding', () => {
    expect(identify(`\ufeff${BRITISH.replaceAll(',', ',\r\n  ')}\n\0\0`, [341135, 672619]).crs.code).toBe('EPSG:27700')
  })

  it('in ARC/INFO’s keyword form is read for UTM and lon/lat', () => {
    const utm = 'Projection    UTM\r\nZone          33\r\nDatum         WGS84\r\nUnits         METERS\r\nParameters'
    expect(metresOff(utm, [523145.85, 5116312.99], [15.3, 46.2])).toBeLessThan(1)
    expect(identify('Projection GEOGRAPHIC\nDatum NAD27\nUnits DD', [-150, 62]).crs.definition).toContain(
      'towgs84=-5,135',
    )
    expect(identify(utm.replace('UTM', 'STATEPLANE'), [523145, 5116312]).crs.definition).toBeNull()
  })

  it('with an unknown datum gets no shift by guess, and is told what it looks like', () => {
    const result = identify(BRITISH.replaceAll('OSGB_1936', 'unknown'), [341135, 672619])
    expect(result.crs.definition).not.toContain('towgs84')
    expect(said(result)).toMatch(/towns.shp names no datum.*hundreds of metres.*EPSG:27700/)
  })

  it.each([
    ['an unknown method', projected(WGS_1984, 'Fuller', { Option: 0 }), /Fuller projection Shallot cannot convert/],
    ['an unknown parameter', projected(WGS_1984, 'Robinson', { Twist: 3 }), /Robinson projection Shallot cannot/],
    ['a local grid', 'LOCAL_CS["Quarry grid",UNIT["Meter",1]]', /local grid \("Quarry grid"\)/],
    ['a cut-off text', BRITISH.slice(0, 200), /cannot read/],
    ['a grid shift file', '+proj=utm +zone=30 +ellps=intl +nadgrids=local.gsb', /cannot convert/],
    ['metres that claim to be degrees', WGS_1984, /cannot be in WGS 84/],
  ])('with %s is named, and never converted', (_, prj, cause) => {
    const result = identify(prj, [341135, 672619])
    expect(result.crs.definition).toBeNull()
    expect(said(result)).toMatch(cause)
    expect(said(result)).toContain('its own coordinates')
    expect(() => toLonLat(points([[341135, 672619]], result.crs))).toThrow(UserError)
  })

  it('that is damaged gives a system or a notice, and never throws', () => {
    const damage = fc.tuple(
      fc.nat(BRITISH.length),
      fc.nat(30),
      fc.constantFrom('', '"', '[', ']', ',', '-', '0', 'e99'),
    )
    fc.assert(
      fc.property(damage, ([at, length, patch]) => {
        const { crs, notices } = identify(BRITISH.slice(0, at) + patch + BRITISH.slice(at + length), [341135, 672619])
        expect(crs.definition !== null || notices.length > 0).toBe(true)
      }),
      { seed: 1, numRuns: 200 },
    )
  })
})

describe('the data', () => {
  const bare = (bounds: Box) => identifyCrs({ bounds, file: 'towns.shp' })

  it('with no .prj is lon/lat only when its numbers fit, and the guess is told', () => {
    expect(bare([-187, 18, -65, 71]).crs.code).toBe('EPSG:4326')
    expect(said(bare([0, -80, 360, 80]))).toMatch(/WGS 84 is assumed/)
    expect(bare([13000, 306000, 278000, 611000]).crs.definition).toBeNull()
    expect(said(bare([10, 10, 100, 100]))).toMatch(/not longitude and latitude.*--source-crs/)
  })

  it('outside its system’s area is warned of, until the user names the right one', () => {
    const auckland = [2667000, 6480000]
    expect(said(identify('EPSG:2193', auckland))).toMatch(/outside the area of .*EPSG:2193/)
    expect(identify('EPSG:2193', auckland, 'EPSG:27200')).toMatchObject({ crs: { code: 'EPSG:27200' }, notices: [] })
  })

  it('in degrees under a projected system is warned of', () => {
    const result = identifyCrs({ prj: 'EPSG:32633', bounds: [14, 46, 16, 48], file: 'towns.shp' })
    expect(said(result)).toMatch(/look like longitude and latitude/)
  })

  it('with a stray position is drawn without it, and the loss is told', () => {
    const coordinates = Float64Array.of(7, 46, 8, 47, 9, 46, -999, -999)
    const result = identifyCrs({ prj: 'EPSG:4326', bounds: [-999, -999, 9, 47], coordinates, file: 'towns.csv' })
    expect(result.crs.definition).not.toBeNull()
    expect(said(result)).toMatch(/towns.csv has one position that is nowhere on the earth/)
  })

  it('with latitude first is refused, and told why', () => {
    const coordinates = Float64Array.of(39, -105, 40, -104, 41, -103)
    const result = identifyCrs({ prj: 'EPSG:4326', bounds: [39, -105, 41, -103], coordinates, file: 'towns.json' })
    expect(result.crs.definition).toBeNull()
    expect(said(result)).toMatch(/swapped/)
  })

  it.each([
    [null, [35.7, 139.7]],
    ['EPSG:4326', [35.7, 139.7]],
    ['EPSG:4277', [51.5, -0.1]],
    ['EPSG:31467', [5686800, 3534600]],
    ['EPSG:2056', [1200000, 2600000]],
  ])('in %s at %j is told that X and Y look swapped', (prj, [x, y]) => {
    expect(said(identify(prj, [x, y]))).toMatch('X and Y look swapped')
    expect(said(identify(prj, [y, x]))).not.toMatch('swapped')
  })

  it.each([
    'urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701',
    'urn:ogc:def:crs,crs:EPSG:6.12:27700,crs:EPSG:6.12:5701',
    'http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/27700&2=http://www.opengis.net/def/crs/EPSG/0/5701',
    'EPSG:27700+5701',
    'EPSG:7405',
  ])('takes the horizontal part of %s', (code) => {
    expect(identify(code, [341135, 672619])).toMatchObject({ crs: { code: 'EPSG:27700' }, notices: [] })
  })

  it('refuses a choice that is no coordinate system', () => {
    expect(() => identify(null, [0, 0], 'EPSG:1')).toThrow(/"EPSG:1" is not a coordinate system/)
  })

  it.each([
    'epsg:27700',
    '27700',
    'urn:ogc:def:crs:EPSG::27700',
    'http://www.opengis.net/def/crs/EPSG/0/27700',
    '+init=epsg:27700',
  ])('takes the code as %s', (code) => expect(identify(null, [341135, 672619], code).crs.code).toBe('EPSG:27700'))
})

describe('old datums', () => {
  // GDAL's positions. The first corrects its survey's longitudes by 10.4 seconds; the second counts south and west.
  it.each([
    ['EPSG:5169', [220890.3, 499478.8], [125.2388, 37.9978]],
    ['EPSG:8044', [-143242.7, -43459.3], [14.7356, 49.3254]],
  ])('%s is within 10 m', (code, xy, lonLat) => {
    expect(metresOff(code, xy, lonLat)).toBeLessThan(10)
  })

  it('are warned of where no published shift holds', () => {
    // The only shift of Locodjo 1965 is for the country round Abidjan.
    expect(said(identify('EPSG:4142', [-7.15, 8.03]))).toMatch('has no published shift to WGS 84, so the nearest')
    expect(said(identify('EPSG:4142', [-4, 5.3]))).toBe('')
  })
})
