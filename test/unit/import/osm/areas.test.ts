import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { spanInBox } from '../../../../src/shared/geo/clip-to-box'
import type { Box } from '../../../../src/shared/geo/geometry'
import { ringOf, TestMap } from '../../../support/write-osm'
import { refusal } from '../reading'
import { allWarnings, areaOf, columnOf, contentOf, coverAt, readMap } from './extracts'

const FOREST = { type: 'multipolygon', landuse: 'forest' }
const RIVER = { type: 'multipolygon', natural: 'water', name: 'Douro' }
const COAST = { natural: 'coastline' }
const EXTRACT: Box = [0, 0, 10, 10]
/** The id of a way that the file does not hold. */
const ABSENT = 99999

const reversed = (xy: number[]): number[] => xy.map((_, i) => xy[xy.length - 2 - i + 2 * (i % 2)])

/** A row of shops from south to north. */
function addShops(map: TestMap, x: number, south = 1, north = 9, count = 10): void {
  for (let i = 0; i < count; i++) map.node(x, south + ((north - south) * i) / count, { shop: 'bakery' })
}

describe('multipolygons', () => {
  test('a pond on an island in a lake, whatever the roles and directions', async () => {
    const map = new TestMap()
    const halves = [map.way([0, 0, 9, 0, 9, 9]), map.way([0, 0, 0, 9, 9, 9])]
    const [island, pond] = [map.way(ringOf(2, 2, 7, 7)), map.way(ringOf(4, 4, 5, 5))]
    map.relation(RIVER, [pond, 'inner'], [halves[0], 'inner'], island, [halves[1], ''], island)
    const tables = await readMap(map)
    expect(areaOf(tables.water_a)).toBe(81 - 25 + 1)
    expect([1, 3, 4.5].map((x) => coverAt(tables.water_a, x, 4.5))).toEqual([1, 0, 1])
    expect(allWarnings(tables)).toBe('')
  })

  test('any cells of a grid make one area, though their rings touch at corners and along sides', async () => {
    const cells = fc.uniqueArray(fc.nat(24), { minLength: 1, maxLength: 25, size: 'max' })
    await fc.assert(
      fc.asyncProperty(cells, async (chosen) => {
        const map = new TestMap()
        const cornerOf = (cell: number) => [cell % 5, Math.floor(cell / 5)]
        const rings = chosen.map(cornerOf).map(([x, y]) => ringOf(x, y, x + 1, y + 1))
        map.relation(FOREST, ...rings.map((ring, i) => map.way(i % 2 ? ring : reversed(ring))))
        const { landuse_a } = await readMap(map)
        expect(areaOf(landuse_a)).toBe(chosen.length)
        for (let cell = 0; cell < 25; cell++) {
          const [x, y] = cornerOf(cell)
          expect(coverAt(landuse_a, x + 0.5, y + 0.5)).toBe(Number(chosen.includes(cell)))
        }
      }),
      { seed: 1, numRuns: 150 },
    )
  })

  test('a square with a fountain cut out is a road area', async () => {
    const map = new TestMap()
    const rings = [map.way(ringOf(0, 0, 3, 3)), map.way(ringOf(1, 1, 2, 2))]
    map.relation({ type: 'multipolygon', highway: 'pedestrian', name: 'Praça' }, ...rings)
    expect(areaOf((await readMap(map)).roads_a)).toBe(8)
  })

  test('a cut forest keeps its whole rings, and its clearing does not become forest', async () => {
    const map = new TestMap(EXTRACT)
    const [open, clearing, whole] = [[-1, 5, 11, 5], ringOf(1, 1, 2, 2), ringOf(6, 6, 8, 8)].map((xy) => map.way(xy))
    map.relation({ ...FOREST, name: 'Wood' }, open, ABSENT, [clearing, 'inner'], whole)
    const tables = await readMap(map)
    expect(areaOf(tables.landuse_a)).toBe(4)
    expect(allWarnings(tables)).toMatch(/1 area \(Wood\).*left out/)
  })
})

describe('a water that the extract cuts', () => {
  test('fills between its banks to beyond the edge, round its island', async () => {
    const map = new TestMap(EXTRACT)
    const banks = [map.way([-1, 4, 5, 3, 11, 4]), map.way([-0.5, 6, 5, 6, 10.5, 6])]
    map.relation(RIVER, ...banks, ABSENT, [map.way(ringOf(4, 4, 5, 5)), 'inner'])
    const tables = await readMap(map)
    expect([-2, 2, 4.5, 12].map((x) => coverAt(tables.water_a, x, 4.5))).toEqual([1, 1, 0, 1])
    expect([1, 8].map((y) => coverAt(tables.water_a, 5, y))).toEqual([0, 0])
    expect(allWarnings(tables)).toMatch(/only a part of 1 water area \(Douro\)/)
  })

  test.each([1, 9])('lies on the side of its one bank that has no shops (shops at %d)', async (x) => {
    const map = new TestMap(EXTRACT)
    addShops(map, x)
    map.relation(RIVER, map.way([3, -1, 3, 11]), ABSENT)
    const { water_a } = await readMap(map)
    expect([coverAt(water_a, x, 5), coverAt(water_a, 10 - x, 5)]).toEqual([0, 1])
  })

  test('covers the corner that its missing nodes went round', async () => {
    const map = new TestMap(EXTRACT)
    map.way([6, 6, 9.9, 6, 15, 6, 15, 15, 6, 15, 6, 9.9, 6, 6], { natural: 'water' })
    map.removeNodes(({ x, y }) => x > 10 || y > 10)
    const { water_a } = await readMap(map)
    expect([coverAt(water_a, 9.99, 9.99), coverAt(water_a, 3, 3)]).toEqual([1, 0])
  })

  test('surrounds an island when no outer shore is in the file', async () => {
    const map = new TestMap(EXTRACT)
    map.relation(RIVER, ABSENT, [map.way(ringOf(4, 4, 6, 6)), 'inner'])
    const { water_a } = await readMap(map)
    expect([coverAt(water_a, 1, 1), coverAt(water_a, 5, 5)]).toEqual([1, 0])
  })

  test('is left out if it would flood the town on either side', async () => {
    const map = new TestMap(EXTRACT)
    for (const x of [1, 9]) addShops(map, x)
    map.relation(RIVER, map.way([3, -1, 3, 11]), ABSENT)
    const tables = await readMap(map)
    expect(tables).not.toHaveProperty('water_a')
    expect(allWarnings(tables)).toMatch(/\(Douro\).*left out/)
  })
})

describe('the sea', () => {
  function port(...coasts: number[][]): TestMap {
    const map = new TestMap(EXTRACT)
    map.node(9, 9, { place: 'town' })
    for (const coast of coasts) map.way(coast, COAST)
    return map
  }
  /** From north to south, so the sea is in the west. */
  const WEST_COAST = [
    [5, 11, 4, 5],
    [4, 5, 5, -1],
  ]

  test.each<[string, number[][], number[], number[]]>([
    ['one coast', WEST_COAST, [1, 5, -20, 30, -20, -20], [8, 5, 30, 30]],
    ['an island off it', [...WEST_COAST, ringOf(1, 1, 2, 2)], [3, 3], [1.5, 1.5]],
    [
      'a strait',
      [
        [3, -1, 3, 11],
        [7, 11, 7, -1],
      ],
      [5, 5, 5, 20],
      [1, 5, 9, 5],
    ],
    [
      'an isthmus',
      [
        [3, 11, 3, -1],
        [7, -1, 7, 11],
      ],
      [1, 5, 9, 5],
      [5, 5],
    ],
    ['a bay', [[-1, 7, 5, 7, 5, 3, -1, 3]], [2, 5, -9, 5], [8, 5, 2, 9]],
    ['a cape', [[-1, 3, 5, 3, 5, 7, -1, 7]], [8, 5, 2, 9], [2, 5]],
    ['islands alone', [ringOf(1, 1, 2, 2), ringOf(8, 8, 9.5, 9.5)], [5, 5, -20, -20], [1.5, 1.5, 9, 9]],
    ['an inland sea', [reversed(ringOf(1, 1, 6, 6)), ringOf(2, 2, 3, 3)], [5, 5], [2.5, 2.5, 8, 8]],
    [
      'a gap in the coast',
      [
        [5, 11, 4, 5.1],
        [4, 4.9, 5, -1],
      ],
      [1, 5],
      [8, 5],
    ],
    [
      'one way drawn backwards',
      [
        [5, 11, 5, 8, 4, 6],
        [4, 4, 4, 6],
        [4, 4, 5, 2, 5, -1],
      ],
      [1, 5],
      [8, 5],
    ],
    ['a coast that curls back outside', [[2, 11, 2, 13, 8, 13, 8, 12, 5, 11, 5, -1]], [1, 5], [8, 5]],
    ['a stray piece far outside', [...WEST_COAST, [20, 3, 20, 4]], [1, 5], [8, 5, 25, 3.5]],
  ])('with %s', async (_, coasts, wet, dry) => {
    const tables = await readMap(port(...coasts))
    const covers = (xy: number[]) => xy.flatMap((x, i) => (i % 2 ? [] : coverAt(tables.sea_a, x, xy[i + 1])))
    expect(new Set(covers(wet))).toEqual(new Set([1]))
    expect(new Set(covers(dry))).toEqual(new Set([0]))
    expect(allWarnings(tables)).toMatch(/closed to make the sea/)
  })

  test('is not made from a coast that lies outside the extract', async () => {
    expect(await readMap(port([-5, 3, -5, 4]))).not.toHaveProperty('sea_a')
  })

  test('keeps off the town when the coast is drawn backwards', async () => {
    const map = port(...WEST_COAST.map(reversed))
    addShops(map, 8)
    const { sea_a } = await readMap(map)
    expect([coverAt(sea_a, 1, 5), coverAt(sea_a, 8, 5)]).toEqual([1, 0])
  })

  test('is found in a file without bounds, though a ferry leads far away', async () => {
    const map = new TestMap()
    for (const x of [0.52, 0.7, 0.9]) addShops(map, x, 0, 1, 30)
    map.way([0.5, 1.1, 0.45, 0.5, 0.5, -0.1], COAST)
    map.way([-40, -40, 0.45, 0.5, -40, 40, 40, 40], { route: 'ferry' })
    const { sea_a } = await readMap(map)
    expect([coverAt(sea_a, 0.1, 0.5), coverAt(sea_a, 0.8, 0.5)]).toEqual([1, 0])
  })

  test('fills a box that is wholly at sea, and is absent from one on land', async () => {
    const map = port(...WEST_COAST)
    expect(coverAt((await readMap(map, { within: [1, 1, 2, 2] })).sea_a, 1.5, 1.5)).toBe(1)
    expect(Object.keys(await readMap(map, { within: [8, 8, 10, 10] }))).toEqual(['places'])
  })

  test('is right wherever an extract cuts a ragged island', async () => {
    const radii = fc.array(fc.integer({ min: 20, max: 100 }), { minLength: 24, maxLength: 24 })
    const corner = fc.integer({ min: -9, max: 3 })
    await fc.assert(
      fc.asyncProperty(radii, corner, corner, async (lengths, west, south) => {
        const island = [...lengths, lengths[0]].flatMap((length, i) =>
          [Math.cos, Math.sin].map((turn) => Math.round(length * 100 * turn(((i % 24) * Math.PI) / 12)) / 1000 + 1e-4),
        )
        const box: Box = [west, south, west + 6, south + 6]
        const [whole, cut] = [new TestMap(), new TestMap(box)]
        whole.way(island, { landuse: 'forest' })
        cut.node(west, south, { natural: 'bay' })
        const segments = lengths.map((_, i) => island.slice(2 * i, 2 * i + 4))
        const kept = segments.filter((xy) => spanInBox(xy[0], xy[1], xy[2], xy[3], box))
        fc.pre(kept.length > 0)
        for (const xy of kept) cut.way(xy, COAST)
        const [{ landuse_a }, { sea_a }] = [await readMap(whole), await readMap(cut)]
        for (let i = 0; i < 36; i++) {
          const [x, y] = [west + 0.503 + (i % 6), south + 0.507 + Math.floor(i / 6)]
          expect(coverAt(sea_a, x, y)).toBe(1 - coverAt(landuse_a, x, y))
        }
      }),
      { seed: 1, numRuns: 150 },
    )
  })
})

describe('a part of a file', () => {
  function country(): TestMap {
    const map = new TestMap()
    map.node(5, 5, { place: 'village', name: 'inside' })
    map.node(9, 9, { place: 'hamlet', name: 'outside' })
    map.way([0, 5, 10, 5, 20, 20], { highway: 'primary', name: 'across' })
    map.way([0, 5, 5, 10], { highway: 'service', name: 'past the corner' })
    map.way([8, 8, 9, 8], { highway: 'primary', name: 'away' })
    const sides = [map.way([1, 1, 9, 1]), map.way([9, 1, 9, 9.5]), map.way([9, 9.5, 1, 9.5, 1, 1])]
    map.relation({ ...FOREST, name: 'all round' }, ...sides)
    map.relation({ ...RIVER, name: 'in a hole' }, map.way(ringOf(2, 2, 8, 8)), map.way(ringOf(3, 3, 7, 7)))
    map.relation({ type: 'route', route: 'hiking', name: 'through' }, map.way([5, 5.5, 8, 9]), map.way([8, 9, 30, 30]))
    return map
  }

  test('has the features that meet the box, whole', async () => {
    const part = await readMap(country(), { within: [4, 4, 6, 6] })
    const names = Object.values(part).flatMap((table) => columnOf(table, 'name'))
    expect(names).toEqual(['all round', 'across', 'through', 'inside'])
    expect(contentOf(await readMap(country()))).toEqual(expect.arrayContaining(contentOf(part)))
  })

  test('may lie across 180°', async () => {
    const map = new TestMap()
    for (const x of [179.5, -179.5, 0, 178]) map.node(x, 0, { place: 'town', name: String(x) })
    for (const east of [181, -179])
      expect(columnOf((await readMap(map, { within: [179, -1, east, 1] })).places, 'name')).toEqual(['179.5', '-179.5'])
  })

  test('with nothing in it is refused, with where the data is', async () => {
    expect(await refusal(readMap(country(), { within: [50, 50, 51, 51] }))).toMatch(/covers about 0,1,30,30/)
  })

  test('as an overview has only main roads, water and larger places', async () => {
    const overview = await readMap(country(), { overview: true })
    const names = Object.values(overview).flatMap((table) => columnOf(table, 'name'))
    expect(names).toEqual(['in a hole', 'across', 'away', 'inside'])
    expect(contentOf(await readMap(country()))).toEqual(expect.arrayContaining(contentOf(overview)))
  })
})
