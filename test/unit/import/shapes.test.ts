import type { Geometry, Position } from 'geojson'
import { describe, expect, test } from 'vitest'
import { encodeShapefile, placeFeatures, type ShapefileOptions } from '../../support/write-shapefile'
import { named, placesOf, read, refusal, shapesOf, TOWNS, warningsOf } from './reading'

const path = (...xy: number[]): Position[] => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]))
/** Clockwise. */
const square = (from: number, to: number) => path(from, from, from, to, to, to, to, from, from, from)
const reversed = (ring: Position[]) => [...ring].reverse()
const towns = (options?: ShapefileOptions) => encodeShapefile(placeFeatures(TOWNS), options)
const readTowns = (files: Record<string, Buffer | undefined>) => read(named('towns', files))

async function readShape(geometry: Geometry, options?: ShapefileOptions) {
  return shapesOf(await read(named('shapes', encodeShapefile([{ geometry }], options))))[0]
}

describe.each([undefined, 'z', 'm'] as const)('with the extra dimension %s', (dimension) => {
  test.each<Geometry>([
    { type: 'Point', coordinates: [1, 2] },
    { type: 'MultiPoint', coordinates: path(1, 2, 3, 4) },
    { type: 'LineString', coordinates: path(1, 2, 3, 4, 5, 7) },
    { type: 'MultiLineString', coordinates: [path(1, 2, 3, 4), path(5, 6, 7, 8)] },
    { type: 'Polygon', coordinates: [square(0, 9), reversed(square(2, 3))] },
    { type: 'MultiPolygon', coordinates: [[square(0, 1)], [square(2, 3)]] },
  ])('a $type comes back as it was written', async (geometry) => {
    expect(await readShape(geometry, { dimension })).toEqual(geometry)
  })

  test('a MultiPoint of one point is that point', async () => {
    const shape = await readShape({ type: 'MultiPoint', coordinates: [[1, 2]] }, { dimension })
    expect(shape).toEqual({ type: 'Point', coordinates: [1, 2] })
  })
})

describe('rings', () => {
  const readRings = (...rings: Position[][]) =>
    readShape({ type: 'Polygon', coordinates: rings }, { keepWinding: true })

  test('a hole goes to the ring around it, not to the smallest box around it', async () => {
    const lake = reversed(square(12, 13))
    const mainland = path(11, 11, 11, 14, 60, 14, 60, 11, 11, 11)
    const horseshoe = path(20, 9, 9, 9, 9, 16, 20, 16, 20, 15, 10, 15, 10, 10, 20, 10, 20, 9)
    expect(await readRings(lake, horseshoe, mainland)).toMatchObject({ coordinates: [[horseshoe], [mainland, lake]] })
  })

  test('an island in a lake is land, and its pond is its own', async () => {
    const [land, lake, island, pond] = [square(0, 9), reversed(square(1, 8)), square(2, 7), reversed(square(3, 4))]
    expect(await readRings(land, island, pond, lake)).toMatchObject({
      coordinates: [
        [land, lake],
        [island, pond],
      ],
    })
  })

  test('rings wound the wrong way are neither lost nor filled', async () => {
    const [land, lake, island] = [square(0, 9), square(1, 2), reversed(square(20, 21))]
    expect(await readRings(land, lake, island)).toMatchObject({ coordinates: [[land, lake], [island]] })
  })

  test('a hole may touch its outer ring at every corner', async () => {
    const hole = path(0, 4, 4, 0, 8, 4, 4, 8, 0, 4)
    expect(await readRings(square(0, 8), hole)).toEqual({ type: 'Polygon', coordinates: [square(0, 8), hole] })
  })

  test('an open ring is closed', async () => {
    expect(await readRings(square(0, 1).slice(0, 4))).toMatchObject({ coordinates: [square(0, 1)] })
  })
})

describe.each(['with', 'without'])('%s an index', (index) => {
  const readAs = (files: Record<string, Buffer>) => readTowns(index === 'with' ? files : { ...files, shx: undefined })

  test.each([0, 4, 8, 30])('gaps of %i bytes between records are passed over', async (gap) => {
    const dataset = await readAs(towns({ gap }))
    expect(placesOf(dataset)).toEqual(TOWNS)
    expect(dataset.notices).toEqual([])
  })

  test.each([{ geometry: null }, { deleted: true }])(
    'names stay with their shapes after a row with %o',
    async (odd) => {
      const features = placeFeatures(TOWNS)
      Object.assign(features[1], odd)
      const dataset = await readAs(encodeShapefile(features))
      expect(placesOf(dataset)).toEqual([TOWNS[0], TOWNS[2]])
      expect(dataset.notices).toEqual([])
    },
  )

  test.each([
    [10, 'ends in the middle of a record'],
    [28, 'is shorter than its header says'],
  ])('a file that lacks its last %i bytes gives what is whole, and says how much', async (lost, cause) => {
    const files = towns()
    const dataset = await readAs({ ...files, shp: files.shp.subarray(0, -lost) })
    expect(placesOf(dataset)).toEqual(TOWNS.slice(0, 2))
    expect(warningsOf(dataset)).toMatch(`towns.shp is cut off: it ${cause}, and only 2 of 3 shapes could be read`)
  })

  test('a ruined record costs only its own feature', async () => {
    const files = towns()
    files.shp.fill(0xff, 128, 156)
    const dataset = await readAs(files)
    expect(placesOf(dataset)).toEqual([TOWNS[0], TOWNS[2]])
    expect(warningsOf(dataset)).toMatch('towns.shp is damaged: 1 of its 3 shapes')
  })

  test('a count of two billion vertices is not believed', async () => {
    const line = { geometry: { type: 'LineString', coordinates: path(1, 2, 3, 4) } as Geometry }
    const files = encodeShapefile([line, line])
    files.shp.writeInt32LE(2e9, 148)
    expect(shapesOf(await readAs(files))).toEqual([null, line.geometry])
  })
})

test.each([
  ['of an older, shorter version', encodeShapefile(placeFeatures(TOWNS.slice(0, 2))).shx],
  ['of another file', towns({ gap: 6 }).shx],
  ['that is cut off', towns().shx.subarray(0, 110)],
  ['that is empty', Buffer.alloc(0)],
])('an index %s is not trusted', async (_, shx) => {
  expect(placesOf(await readTowns({ ...towns(), shx }))).toEqual(TOWNS)
})

test('a "no data" coordinate is reported, and does not stretch the extent', async () => {
  const dataset = await readTowns(encodeShapefile(placeFeatures([...TOWNS, ['Nowhere', -1.797e308, -1.797e308]])))
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(warningsOf(dataset)).toMatch('1 of its 4 shapes')
})

test('a table and shapes that disagree in count are reported', async () => {
  const two = encodeShapefile(placeFeatures(TOWNS.slice(0, 2)))
  const fewerRows = await readTowns({ ...towns(), dbf: two.dbf })
  expect(fewerRows.fields[0].values).toEqual(['Zürich', 'Genève', null])
  expect(warningsOf(fewerRows)).toMatch('towns.shp has 3 shapes but towns.dbf has 2 rows')
  const fewerShapes = await readTowns({ ...two, dbf: towns().dbf })
  expect(fewerShapes.fields[0].values).toEqual(['Zürich', 'Genève'])
  expect(warningsOf(fewerShapes)).toMatch('towns.shp has 2 shapes but towns.dbf has 3 rows')
})

test('3D surfaces are refused rather than read as points', async () => {
  const files = towns()
  files.shp.writeInt32LE(31, 32)
  expect(await refusal(readTowns(files))).toMatch(/^towns.shp .*MultiPatch/)
})

test('a shape thrown far outside the extent in the header is reported, but a header without an extent is not', async () => {
  const files = towns()
  files.shp.writeDoubleLE(85.4, 112)
  expect(warningsOf(await readTowns(files))).toMatch('it has 1 shape far outside the extent')
  files.shp.fill(0, 36, 68)
  expect(warningsOf(await readTowns(files))).toBe('')
})
