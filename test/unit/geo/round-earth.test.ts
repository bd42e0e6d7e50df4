import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import { wrapLongitude } from '../../../src/shared/geo/degrees'
import { ringContains, type Point } from '../../../src/shared/geo/geometry'
import { identifyCrs } from '../../../src/shared/data/identify-crs'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { projectLayer, worldOutline } from '../../../src/shared/geo/project-layer'
import { WGS84 } from '../../../src/shared/geo/crs'
import { covers, partsOf, points, rectangle, shapes } from './shapes'

const PACIFIC = '+proj=robin +lon_0=150'
const SOUTH_POLAR = '+proj=laea +lat_0=-90'
const WORLDS = [
  'ESRI:54042',
  'EPSG:4326',
  'EPSG:3857',
  'EPSG:8859',
  PACIFIC,
  SOUTH_POLAR,
  '+proj=moll +lon_0=-70',
  '+proj=aea +lat_1=30 +lat_2=50 +lon_0=100',
  '+proj=ortho +lat_0=0 +lon_0=180',
  '+proj=ortho +lat_0=55 +lon_0=-30',
  '+proj=aeqd +lat_0=20 +lon_0=40',
]

const worldIn = (crs: string) => chooseSheet([], { crs, bbox: [-180, -90, 180, 90] })

/** A ring that wanders round a centre, with longitudes that run on past 180°. */
function blob(lon: number, lat: number, radii: number[]) {
  const ring = radii.flatMap((radius, index) => {
    const angle = (2 * Math.PI * index) / radii.length
    return [lon + 2 * radius * Math.cos(angle), Math.max(-89, Math.min(89, lat + radius * Math.sin(angle)))]
  })
  return [...ring, ring[0], ring[1]]
}

/** Checks the painted polygon against the truth on a grid of places, away from its edges. */
function expectToCover(crs: string, data: ReturnType<typeof shapes>, holds: (lon: number, lat: number) => boolean) {
  const sheet = worldIn(crs)
  const rings = partsOf(projectLayer(data, sheet))
  const { toPage } = pageTransform(sheet)
  const wrong: Point[] = []
  for (let lon = -176.3; lon < 180; lon += 23) {
    for (let lat = -82.7; lat < 84; lat += 15) {
      const at = toPage([lon, lat])
      const truth = holds(lon, lat)
      const isClear = [-1, 1].every((step) => holds(lon + step, lat) === truth && holds(lon, lat + step) === truth)
      // At the globe's limb, whole degrees are thinner than a line.
      const isFacing = () => [-3, 3].every((step) => toPage([lon + step, lat + step]))
      const isPainted = () => rings.filter((ring) => ringContains(ring, ...at!)).length % 2 === 1
      if (at && isClear && isPainted() !== truth && isFacing()) wrong.push([lon, lat])
    }
  }
  expect(wrong, crs).toEqual([])
}

describe('polygons', () => {
  it('cover their own ground and no other, anywhere and in any projection', () => {
    const radii = fc.array(fc.integer({ min: 8, max: 60 }), { minLength: 5, maxLength: 9 })
    const [lons, lats] = [fc.integer({ min: -180, max: 180 }), fc.integer({ min: -70, max: 70 })]
    fc.assert(
      fc.property(fc.constantFrom(...WORLDS), lons, lats, radii, fc.boolean(), (crs, lon, lat, reach, isWrapped) => {
        const rings = [blob(lon, lat, reach), blob(lon, lat, [4, 4, 4, 4])]
        const written = rings.map((ring) =>
          ring.map((value, i) => (isWrapped && i % 2 === 0 ? wrapLongitude(value) : value)),
        )
        expectToCover(crs, shapes('polygon', [written]), (x, y) => {
          const [outer, hole] = rings.map((ring) => ringContains(ring, wrapLongitude(x, lon), y))
          return outer && !hole
        })
      }),
      { seed: 1, numRuns: 120 },
    )
  })

  it.each(WORLDS)('draw the ocean, a belt and both kinds of polar cap in %s', (crs) => {
    const ocean = [rectangle(-180, -90, 180, 90), rectangle(-60, -40, 50, 30)]
    expectToCover(crs, shapes('polygon', [ocean]), (x, y) => !(x > -60 && x < 50 && y > -40 && y < 30))
    expectToCover(crs, shapes('polygon', [[rectangle(-180, -25, 180, 25)]]), (_, y) => Math.abs(y) < 25)
    expectToCover(crs, shapes('polygon', [[rectangle(-180, -90, 180, -60)]]), (_, y) => y < -60)
    expectToCover(crs, shapes('polygon', [[[10, 60, 130, 60, -110, 60, 10, 60]]]), (_, y) => y > 60)
  })

  it('become whole where a file cut them at 180°', () => {
    const halves = shapes('polygon', [[rectangle(160, 10, 180, 30), rectangle(-180, 10, -160, 30)]], WGS84, true)
    const sheet = worldIn(PACIFIC)
    const page = projectLayer(halves, sheet)
    expect(partsOf(page)).toHaveLength(1)
    expect(covers(page, pageTransform(sheet).toPage([180, 20])!)).toBe(true)
  })

  it('have no seam from the coast to the pole', () => {
    const sheet = worldIn(SOUTH_POLAR)
    const [ring, ...others] = partsOf(projectLayer(shapes('polygon', [[rectangle(-180, -90, 180, -70)]]), sheet))
    const fromPole = ring.flatMap((x, i) =>
      i % 2 ? [] : Math.hypot(x - sheet.width / 2, ring[i + 1] - sheet.height / 2),
    )
    expect(others).toEqual([])
    expect(Math.max(...fromPole) - Math.min(...fromPole)).toBeLessThan(0.01)
  })

  it('keep the pole that they enclose in a polar grid', () => {
    const square = rectangle(-2e6, -2e6, 2e6, 2e6)
    const { crs } = identifyCrs({ prj: 'EPSG:3413', bounds: [-2e6, -2e6, 2e6, 2e6], file: 'ice' })
    const sheet = worldIn('ESRI:54042')
    const page = projectLayer(shapes('polygon', [[square]], crs), sheet)
    const painted = (lon: number, lat: number) => covers(page, pageTransform(sheet).toPage([lon, lat])!)
    // The square's corners reach 64°, and the middles of its sides 72°.
    expect([painted(100, 85), painted(0, 67), painted(45, 67), painted(0, 40)]).toEqual([true, true, false, false])
  })
})

it('shows a file in Mercator on both sides of 180°, on a sheet in that same system', () => {
  const { crs } = identifyCrs({ prj: 'EPSG:3857', bounds: [-1.99e7, 0, 1.99e7, 0], file: 'islands' })
  const islands = points(
    [
      [1.99e7, 0],
      [-1.99e7, 0],
    ],
    crs,
  )
  const [west, , east] = projectLayer(
    islands,
    chooseSheet([], { crs: 'EPSG:3857', bbox: [175, -3, -175, 3] }),
  ).coordinates
  expect(east - west).toBeGreaterThan(100)
})

describe('lines', () => {
  it('leave by one edge of the world and come back by the other', () => {
    const sheet = worldIn('ESRI:54042')
    const parts = partsOf(projectLayer(shapes('line', [[[170, 10, -170, 20]]]), sheet))
    expect(parts.map((part) => Math.abs(part[0] - part.at(-2)!) < sheet.width / 10)).toEqual([true, true])
  })

  it('run round the whole world when they go from -180° to 180°', () => {
    const sheet = worldIn('ESRI:54042')
    const [equator] = partsOf(projectLayer(shapes('line', [[[-180, 0, 180, 0]]]), sheet))
    expect(equator.at(-2)! - equator[0]).toBeGreaterThan(0.9 * sheet.width)
  })

  it('bend with the projection, to within a tenth of a point', () => {
    const sheet = chooseSheet([], { crs: 'EPSG:5070', bbox: [-100, 48.5, -98, 49.5], page: 'A0' })
    const [border] = partsOf(projectLayer(shapes('line', [[[-123, 49, -95, 49]]]), sheet))
    const { toLonLat, toPage } = pageTransform(sheet)
    expect(border.length).toBeGreaterThan(10)
    for (let i = 2; i < border.length; i += 2) {
      const middle: Point = [(border[i - 2] + border[i]) / 2, (border[i - 1] + border[i + 1]) / 2]
      expect(Math.abs(toPage([toLonLat(middle)![0], 49])![1] - middle[1])).toBeLessThan(0.1)
    }
  })
})

describe('the globe', () => {
  const sheet = worldIn('+proj=ortho +lat_0=20 +lon_0=10')

  it('hides what is on its far side', () => {
    const page = projectLayer(
      points([
        [10, 20],
        [-170, -20],
      ]),
      sheet,
    )
    expect([partsOf(page, 0).length, partsOf(page, 1).length]).toEqual([1, 0])
    expect(partsOf(projectLayer(shapes('polygon', [[rectangle(-179, -30, -150, 0)]]), sheet))).toEqual([])
  })

  it('has sea on it and none round it', () => {
    const outline = worldOutline(sheet)
    expect(covers(outline, [sheet.width / 2, sheet.height / 2])).toBe(true)
    expect(covers(outline, [40, 40])).toBe(false)
    expect(pageTransform(sheet).toLonLat([40, 40])).toBeNull()
  })

  it('shows a place at the pole and one on 180°', () => {
    expect(
      projectLayer(
        points([
          [0, -90],
          [180, 10],
          [-180, 10],
        ]),
        worldIn('ESRI:54042'),
      ).coordinates,
    ).toHaveLength(6)
  })
})
