import { describe, expect, test } from 'vitest'
import { denseExtent } from '../../../../src/shared/geo/dense-extent'
import { sharedPath, withoutSharedData } from '../../../support/shared-data'
import { ringOf, TestMap, type TestTags } from '../../../support/write-osm'
import { columnOf, coverAt, readMap, rowsOf, type Tables, tablesAt } from './extracts'

const SHAPES = { line: [0, 0, 1, 1], ring: ringOf(0, 0, 1, 1) }

const parseTags = (text: string): TestTags => Object.fromEntries(text.split(', ').map((tag) => tag.split('=')))

/** The tables of one element, beside a village that keeps the file from being empty. */
async function readOne(shape: 'node' | 'line' | 'ring', tags: string): Promise<Tables> {
  const map = new TestMap()
  if (shape === 'node') map.node(0, 0, parseTags(tags))
  else map.way(SHAPES[shape], parseTags(tags))
  map.way([5, 5, 6, 6], { aerialway: 'goods' })
  const tables = await readMap(map)
  delete tables.aerialways
  return tables
}

test.each<['node' | 'line' | 'ring', string, string]>([
  ['line', 'highway=motorway_link', 'roads motorway_link'],
  ['line', 'highway=track, tracktype=grade2', 'roads track_grade2'],
  ['line', 'highway=raceway, name=Circuit', 'roads unknown'],
  ['line', 'highway=raceway', ''],
  ['line', 'highway=construction, name=New Road', ''],
  ['line', 'highway=pedestrian, area=yes', 'roads pedestrian'],
  ['line', 'highway=residential, railway=tram', 'roads residential, railways tram'],
  ['line', 'building=yes', ''],
  ['line', 'route=ferry', 'routes ferry'],
  ['line', 'man_made=pier', 'structures pier'],
  ['ring', 'man_made=pier', 'traffic_a pier'],
  ['ring', 'highway=pedestrian', 'roads pedestrian'],
  ['ring', 'highway=pedestrian, area=yes', 'roads_a pedestrian'],
  ['ring', 'highway=residential, place=square', 'roads residential'],
  ['ring', 'place=square', 'roads_a square'],
  ['ring', 'building=no', ''],
  ['ring', 'leisure=track, area=no', ''],
  ['ring', 'natural=water, water=river', 'water_a riverbank'],
  ['ring', 'natural=wood', 'landuse_a forest'],
  ['ring', 'building=yes, tourism=attraction, amenity=townhall', 'pois_a town_hall, buildings_a building'],
  ['node', 'amenity=place_of_worship, religion=christian, denomination=roman_catholic', 'pofw christian_catholic'],
  ['node', 'amenity=place_of_worship, religion=jewish', 'pofw jewish'],
  ['node', 'place=city, capital=yes', 'places national_capital'],
  ['node', 'place=city, capital=4', 'places city'],
  ['node', 'railway=station', 'transport railway_station'],
  ['node', 'mountain_pass=yes', 'natural saddle'],
  ['node', 'amenity=constructor, __proto__=x', ''],
])('a %s with %s is in: %s', async (shape, tags, expected) => {
  const tables = Object.values(await readOne(shape, tags))
  expect(tables.map((table) => `${table.name} ${columnOf(table, 'fclass')}`).join(', ')).toBe(expected)
})

test.each<[string, object]>([
  ['highway=path', { name: null, ref: null, oneway: 'B', layer: 0, bridge: 'F', tunnel: 'F', maxspeed: 0 }],
  ['highway=path, oneway=-1, bridge=viaduct, layer=2', { oneway: 'T', bridge: 'T', layer: 2 }],
  ['highway=path, oneway=yes, bridge=no, tunnel=yes, layer=-1', { oneway: 'F', bridge: 'F', tunnel: 'T', layer: -1 }],
  ['highway=primary, junction=roundabout, maxspeed=30 mph', { oneway: 'F', junction: 'roundabout', maxspeed: 48 }],
  ['highway=motorway, oneway=no', { oneway: 'B' }],
  ['highway=service, service=driveway, name=Rua Nova ', { service: 'driveway', name: 'Rua Nova' }],
  ['highway=footway, footway=sidewalk, sac_scale=hiking', { footway: 'sidewalk', sac_scale: 'hiking' }],
])('the columns of a road with %s', async (tags, row) => {
  expect(rowsOf((await readOne('line', tags)).roads)[0]).toMatchObject(row)
})

test.each<[string, object]>([
  ['ele=2942, population=12 500', { ele: 2942, population: 12500, notable: 0 }],
  ['ele=2942,5 m, population=1,234,567', { ele: 2942.5, population: 1234567 }],
  ['ele=2,942, population=many', { ele: 2942, population: 0 }],
  ['ele=1000 ft', { ele: 304.8 }],
  ['ele=3 leagues', { ele: null }],
  ['wikidata=Q1, wikipedia=pt:A, heritage=1, name:de=A, name:en=A, name:left=B', { notable: 5 }],
])('the columns of a town with %s', async (tags, row) => {
  expect(rowsOf((await readOne('node', `place=town, ${tags}`)).places)[0]).toMatchObject(row)
})

test('a table has a column for each language that it uses, the commonest first', async () => {
  const map = new TestMap()
  map.node(0, 0, { place: 'town', 'name:zh-Hans': '甲', 'name:ru': 'А', 'name:etymology': 'B', 'name:old': 'C' })
  map.node(1, 1, { place: 'town', 'name:zh-Hans': '乙' })
  map.way(SHAPES.line, { highway: 'path', name: 'Path' })
  const { places, roads } = await readMap(map)
  const languages = ({ fields }: typeof places) => fields.filter(({ name }) => name.startsWith('name:'))
  expect(languages(places)).toMatchObject([
    { name: 'name:zh-Hans', values: ['甲', '乙'] },
    { name: 'name:ru', values: ['А', null] },
  ])
  expect(languages(roads)).toEqual([])
})

test('the languages of a table are bounded, and it says so', async () => {
  const map = new TestMap()
  const names = Array.from({ length: 450 }, (_, i) => [`name:en-x${i}`, 'A'])
  map.node(0, 0, { place: 'town', ...Object.fromEntries(names) })
  const { places } = await readMap(map)
  expect(places.fields.filter(({ name }) => name.startsWith('name:'))).toHaveLength(400)
  expect(places.notices[0].message).toMatch(/50 rarest languages/)
})

test('a road has the numbers of its routes, each once, and a route is joined', async () => {
  const map = new TestMap()
  const first = map.way([0, 0, 1, 0], { highway: 'motorway', ref: 'I 15;US 20' })
  const second = map.way([2, 0, 1, 0], { highway: 'motorway' })
  const third = map.way([5, 0, 6, 0], { highway: 'primary', ref: 'A1' })
  map.relation({ type: 'route', route: 'road', ref: '15', network: 'US:I' }, first, second)
  map.relation({ type: 'route', route: 'road', ref: '15', network: 'US:I' }, second)
  map.relation({ type: 'route', route: 'road', ref: '15', network: 'US:ID' }, second)
  map.relation({ type: 'route', route: 'road', ref: 'E 1', network: 'e-road' }, third, 999)
  map.relation({ type: 'route', route: 'road', ref: 'A 1', network: 'PT:national' }, third)
  map.relation({ type: 'route', route: 'bus', ref: '7' }, third)
  const { roads, routes } = await readMap(map)
  expect(rowsOf(roads)).toMatchObject([
    { ref: 'I 15;US 20', network: 'US:I;', country: 'US' },
    { ref: '15;15', network: 'US:I;US:ID', country: 'US' },
    { ref: 'A1;E 1', network: 'PT:national;e-road', country: 'PT' },
  ])
  expect(columnOf(routes, 'ref')).toEqual(['15', '15', '15', 'E 1', 'A 1'])
  expect([...routes.geometry.coordinates.subarray(0, 6)]).toEqual([0, 0, 1, 0, 2, 0])
})

test('a way that boundaries share is one line, of the highest rank', async () => {
  const map = new TestMap()
  const shared = map.way([0, 0, 0, 1], { waterway: 'river', name: 'Minho' })
  const coast = map.way([0, 1, 1, 1], { maritime: 'yes', boundary: 'administrative', admin_level: '8' })
  map.way([3, 3, 4, 4], { boundary: 'administrative', admin_level: '6' })
  map.way([3, 3, 4, 5], { highway: 'path' })
  const boundary = { type: 'boundary', boundary: 'administrative' }
  map.relation({ ...boundary, admin_level: '8' }, shared, coast)
  map.relation({ ...boundary, admin_level: '2', 'ISO3166-1': 'PT' }, shared, 999)
  const { boundaries, waterways, roads } = await readMap(map)
  expect(rowsOf(boundaries)).toMatchObject([
    { fclass: 'national', admin_level: 2, name: null, maritime: 'F' },
    { fclass: 'admin_level8', admin_level: 8, maritime: 'T' },
    { fclass: 'admin_level6', admin_level: 6 },
  ])
  expect(columnOf(waterways, 'name')).toEqual(['Minho'])
  expect(columnOf(roads, 'country')).toEqual(['PT'])
})

describe.skipIf(withoutSharedData('real extracts'))('real extracts', () => {
  const extract = (name: string) => tablesAt(sharedPath('data', 'osm', name, `${name}.osm.pbf`))

  test.each(['porto', 'moscow', 'andorra'])('%s has the streets and buildings of its shapefiles', async (name) => {
    const tables = await extract(name)
    for (const [table, column] of [
      ['roads', 'name'],
      ['buildings_a', 'osm_id'],
    ]) {
      const file = `gis_osm_${table}_free_1`
      const theirs = (await tablesAt(sharedPath('data', 'osm', name, `${file}.shp`)))[file]
      const ours = new Set([tables[table], tables.roads_a].flatMap((one) => columnOf(one, column)))
      expect(columnOf(theirs, column)!.filter((value) => value && !ours.has(value))).toEqual([])
      expect(theirs.credit).toBe(tables[table].credit)
    }
  })

  test('Porto has its river and no sea, and is framed on its town', async () => {
    const tables = await extract('porto')
    expect(coverAt(tables.water_a, -8.611, 41.1395)).toBe(1)
    expect(tables).not.toHaveProperty('sea_a')
    const complete = [-8.621, 41.125, -8.594, 41.156]
    denseExtent(Object.values(tables))!.forEach((side, i) => expect(side).toBeCloseTo(complete[i], 2))
  })

  test('Andorra is framed whole', async () => {
    const [west, south, east, north] = denseExtent(Object.values(await extract('andorra')))!
    for (const margin of [1.4136 - west, 42.4288 - south, east - 1.7866, north - 42.6559]) {
      expect(margin).toBeGreaterThan(-0.002)
      expect(margin).toBeLessThan(0.03)
    }
  })
})
