import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readSources } from '../../../src/main/import/read-sources'
import { placesOf, read, refusal, shapesOf, warningsOf } from './reading'
import { writeGeoPackage } from './write-geopackage'

test('each table is a layer, with its types, its holes and its arcs', async () => {
  const path = writeGeoPackage(
    {
      'my "towns"':
        'WKT,name,pop,founded,capital\nPOINT ZM (2600000 1200000 540 1),Bern,134794,1191-01-01,true\n,Nowhere,,,false\nPOINT EMPTY,Void,,,\n',
      lakes: 'WKT,name\n"MULTIPOLYGON (((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1)))",Thunersee\n',
      roads: 'WKT,name\n"COMPOUNDCURVE ((-10 -5,-10 0),CIRCULARSTRING (-10 0,0 10,10 0))",Ring\n',
    },
    'EPSG:2056',
  )
  const layers = await readSources({ path })
  const { lakes, roads, 'my "towns"': towns } = Object.fromEntries(layers.map(({ dataset }) => [dataset.name, dataset]))
  expect(towns.crs.code).toBe('EPSG:2056')
  expect(shapesOf(towns)).toEqual([{ type: 'Point', coordinates: [2600000, 1200000] }, null, null])
  expect(towns.notices).toEqual([])
  expect(towns.fields.map(({ name, type, values }) => [name, type, values[0]])).toEqual([
    ['fid', 'number', 1],
    ['name', 'text', 'Bern'],
    ['pop', 'number', 134794],
    ['founded', 'date', '1191-01-01'],
    ['capital', 'boolean', true],
  ])
  expect(JSON.stringify(shapesOf(lakes))).toBe(
    '[{"type":"Polygon","coordinates":[[[0,0],[9,0],[9,9],[0,0]],[[5,1],[8,1],[8,4],[5,1]]]}]',
  )
  const [start, ...arc] = (shapesOf(roads)[0] as GeoJSON.LineString).coordinates
  expect([start, arc.length, arc.at(-1)]).toEqual([[-10, -5], 91, [10, 0]])
  for (const [x, y] of arc) expect([Math.hypot(x, y), y >= 0]).toEqual([expect.closeTo(10, 9), true])
  for (const layer of layers) expect(await readSources(layer.source)).toEqual([layer])
})

test.each([
  [null, null],
  ['+proj=laea +lat_0=47 +lon_0=8 +datum=WGS84', expect.stringContaining('laea')],
])('the system %s has the definition %o', async (crs, definition) => {
  const [{ dataset }] = await readSources({
    path: writeGeoPackage({ towns: 'WKT,name\nPOINT (5000 7000),Zug\n' }, crs),
  })
  expect(dataset.crs.definition).toEqual(definition)
})

test('edits that are still in the log of an open file are read, as far as they are whole', async () => {
  const path = writeGeoPackage({ towns: 'WKT,name\nPOINT (7 47),Berne\n' })
  const edit = `import os, sqlite3, sys
db = sqlite3.connect(sys.argv[1], isolation_level=None)
db.execute('PRAGMA journal_mode=WAL')
for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type='trigger'").fetchall(): db.execute(f'DROP TRIGGER "{name}"')
for name in 'Bärn', 'Bern': db.execute('UPDATE towns SET name=?', [name])
os._exit(0)`
  execFileSync('python3', ['-c', edit, path])
  const [file, log] = [readFileSync(path), readFileSync(`${path}-wal`)]
  const nameWith = async (log?: Buffer) => (await read({ 'map.gpkg': file, 'map.gpkg-wal': log })).fields[1].values[0]
  expect([await nameWith(), await nameWith(log), await nameWith(log.subarray(0, -9))]).toEqual([
    'Berne',
    'Bern',
    'Bärn',
  ])
})

test('damage is reported with how much was read', async () => {
  const rows = Array.from({ length: 2000 }, (_, i) => `POINT (${i / 100} 47),Town ${i}\n`)
  const file = readFileSync(writeGeoPackage({ towns: `WKT,name\n${rows.join('')}` }))
  const cut = await read({ 'map.gpkg': file.subarray(0, file.indexOf('Town 1500')) })
  const count = placesOf(cut).length
  expect(count).toBeGreaterThan(1400)
  expect(warningsOf(cut)).toMatch(
    new RegExp(
      `^map.gpkg is cut off after \\d+% of its length, and only ${count.toLocaleString('en')} features of towns`,
    ),
  )

  file.write('??', file.lastIndexOf('GP', file.indexOf('Town 1500')))
  expect(warningsOf(await read({ 'map.gpkg': file }))).toMatch(
    'the shapes of 1 of its 2,000 features could not be read',
  )
  expect(await refusal(read({ 'map.gpkg': file.subarray(0, 5000) }))).toMatch(/^map.gpkg is cut off/)
  expect(await refusal(read({ 'map.gpkg': 'nonsense' }))).toMatch('is not a GeoPackage')
})

/** Runs statements in a GeoPackage. SQLite is given a function that only this connection has, as GDAL's are. */
function alter(path: string, sql: string): string {
  const script = `import sqlite3, sys
db = sqlite3.connect(sys.argv[1])
db.create_function('ST_MinX', 1, len, deterministic=True)
db.executescript(sys.argv[2])`
  execFileSync('python3', ['-c', script, path, sql])
  return path
}

test('a system that is given only as WKT 2 is read', async () => {
  const wkt2 = execFileSync('gdalsrsinfo', ['-o', 'wkt2_2015', 'EPSG:2056'], { encoding: 'utf8' })
  const path = alter(
    writeGeoPackage({ towns: 'WKT,name\nPOINT (2600000 1200000),Bern\n' }, 'EPSG:2056'),
    `ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 TEXT;
     UPDATE gpkg_spatial_ref_sys SET organization = 'NONE', definition = 'undefined',
       definition_12_063 = '${wkt2.replaceAll("'", "''")}' WHERE srs_id = 2056`,
  )
  const [{ dataset }] = await readSources({ path })
  expect(dataset).toMatchObject({ crs: { code: 'EPSG:2056' }, notices: [] })
})

test('srs_id -1 is a plane however small its numbers are, and srs_id 0 may be degrees', async () => {
  const path = writeGeoPackage({ plan: 'WKT,name\nPOINT (12 30),Hall\n' })
  const withId = async (id: number, crs?: string) =>
    (await readSources({ path: alter(path, `UPDATE gpkg_geometry_columns SET srs_id = ${id}`), crs }))[0].dataset
  const plan = await withId(-1)
  expect(plan.crs.definition).toBeNull()
  expect(warningsOf(plan)).toMatch(/local grid.*--source-crs/)
  expect(await withId(-1, 'EPSG:4326')).toMatchObject({ crs: { code: 'EPSG:4326' }, notices: [] })
  expect(warningsOf(await withId(0))).toMatch('WGS 84 is assumed')
})

test('generated columns are read, and one that cannot be computed is left out by name', async () => {
  const path = alter(
    writeGeoPackage({ towns: 'WKT,name\nPOINT (7 47),Bern\n' }),
    `ALTER TABLE towns ADD caption TEXT AS (name || ' centre');
     ALTER TABLE towns ADD west REAL AS (ST_MinX(geom))`,
  )
  const [{ dataset }] = await readSources({ path })
  expect(dataset.fields.map(({ name, values }) => `${name}=${values}`)).toEqual([
    'fid=1',
    'name=Bern',
    'caption=Bern centre',
  ])
  expect(warningsOf(dataset)).toMatch('left out (west)')
})
