import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { toLonLat } from '../../../src/shared/geo/lon-lat'
import { read, refusal, shapesOf, warningsOf } from './reading'

const readCsv = (content: string) => read({ 'sites.csv': `${content}\n` })
const near = (numbers: number[], digits = 6) => numbers.map((number) => expect.closeTo(number, digits))

/** One coordinate in all its parts. */
interface Parts {
  value: number
  size: number
  sign: string
  letter: string
  word: string
  d: number
  m: number
  s: number
  /** The minutes with their fraction. */
  dm: string
}

function partsOf(tenthsOfSeconds: number, words: [string, string]): Parts {
  const tenths = Math.abs(tenthsOfSeconds)
  const word = words[Number(tenthsOfSeconds < 0)]
  return {
    value: Number((tenthsOfSeconds / 36000).toFixed(9)),
    size: Number((tenths / 36000).toFixed(9)),
    sign: tenthsOfSeconds < 0 ? '-' : '',
    letter: word[0],
    word,
    d: Math.floor(tenths / 36000),
    m: Math.floor(tenths / 600) % 60,
    s: (tenths % 600) / 10,
    dm: ((tenths % 36000) / 600).toFixed(7),
  }
}

/** Anywhere, and often within a degree of zero, where a sign is easily lost. */
const coordinate = (most: number, words: [string, string]) =>
  fc
    .oneof(fc.integer({ min: -most * 36000, max: most * 36000 }), fc.integer({ min: -36000, max: 36000 }))
    .map((tenths) => partsOf(tenths, words))
const position = fc.tuple(coordinate(180, ['East', 'West']), coordinate(90, ['North', 'South']))

const comma = (text: string | number) => String(text).replaceAll('.', ',')
const two = (number: number | string) => String(number).replace(/^\d(?!\d)/, '0$&')
const inScript = (letters: string[], { letter }: Parts) => letters['NSEW'.indexOf(letter)]

const ANGLES: Record<string, (parts: Parts) => string> = {
  decimal: (p) => p.value.toFixed(9),
  'decimal comma': (p) => comma(p.value.toFixed(9)),
  'a true minus and a degree sign': (p) => `${p.sign && '−'}${p.size.toFixed(9)}°`,
  'a dash for a minus': (p) => `${p.sign && '–'}${p.size.toFixed(9)}`,
  'a letter after': (p) => `${p.size.toFixed(9)}${p.letter}`,
  'a small letter before': (p) => `${p.letter.toLowerCase()} ${p.size.toFixed(9)}°`,
  'a word': (p) => `${p.size.toFixed(9)} degrees ${p.word}`,
  typewriter: (p) => `${p.d}°${p.m}'${p.s}"${p.letter}`,
  'typewriter with a sign': (p) => `${p.sign}${p.d}° ${p.m}' ${p.s}"`,
  primes: (p) => `${p.d}°\u00a0${p.m}′\u00a0${p.s}″\u00a0${p.letter}`,
  'doubled primes': (p) => `${p.d}˚${p.m}′${p.s}′′${p.letter}`,
  'curly quotes': (p) => `${p.d}º${p.m}’${comma(p.s)}” ${p.letter}`,
  'doubled curly quotes': (p) => `${p.d}°${p.m}’${p.s}’’ ${p.letter}`,
  'German quotes': (p) => `${p.d}°${p.m}‘${comma(p.s)}“ ${p.letter}`,
  accents: (p) => `${p.d}°${p.m}´${p.s}´´${p.letter}`,
  'a small o': (p) => `${p.d}o${p.m}'${p.s}''${p.letter}`,
  'a degree sign in the wrong encoding': (p) => `${p.d}Â°${p.m}'${p.s}"${p.letter}`,
  letters: (p) => `${p.d}d${p.m}m${p.s}s${p.letter}`,
  'letters and a sign': (p) => `${p.sign}${p.d}d ${p.m}m ${p.s}s`,
  words: (p) => `${p.d} deg ${p.m} min ${p.s} sec ${p.word}`,
  ExifTool: (p) => `${p.d} deg ${p.m}' ${p.s}" ${p.letter}`,
  colons: (p) => `${p.sign}${p.d}:${two(p.m)}:${two(p.s)}`,
  hyphens: (p) => `${p.d}-${two(p.m)}-${two(p.s)}${p.letter}`,
  dots: (p) => `${p.d}.${two(p.m)}.${two(p.s)}${p.letter}`,
  spaces: (p) => `${p.d} ${p.m} ${p.s} ${p.letter}`,
  'decimal minutes': (p) => `${p.letter}${p.d} ${p.dm}`,
  "a chart's minutes": (p) => `${p.d}°${p.dm.replace('.', "'.")}${p.letter}`,
  Russian: (p) => `${p.d}°${p.m}′${comma(p.s)}″ ${inScript(['с. ш.', 'ю. ш.', 'в. д.', 'з. д.'], p)}`,
  Japanese: (p) => `${inScript(['北緯', '南緯', '東経', '西経'], p)}${p.d}度${p.m}分${p.s}秒`,
}

function hex(lon: Parts, lat: Parts, { isBig = false, type = 1, srid = 0, extras = 0 }): string {
  const words = Buffer.from(Uint32Array.from(srid ? [type + 0x20000000, srid] : [type]).buffer)
  const doubles = Buffer.from(Float64Array.from([lon.value, lat.value, ...Array(extras).fill(12)]).buffer)
  return Buffer.concat(
    isBig ? [Buffer.of(0), words.swap32(), doubles.swap64()] : [Buffer.of(1), words, doubles],
  ).toString('hex')
}

const both = (cellsOf: (parts: Parts) => unknown[]) => (lon: Parts, lat: Parts) => [...cellsOf(lat), ...cellsOf(lon)]

/** Each gives the cells of a row under these headings. */
const LAYOUTS: Record<string, (lon: Parts, lat: Parts) => unknown[]> = {
  'LAT_DEG|LAT_MIN|LAT_SEC|LAT_DIR|LONG_DEG|LONG_MIN|LONG_SEC|LONG_DIR': both((p) => [p.d, p.m, p.s, p.letter]),
  'latd|latm|lats|latNS|longd|longm|longs|longEW': both((p) => [p.d, p.m, p.s, p.letter]),
  'LatD|LatM|LatS|NS|LonD|LonM|LonS|EW': both((p) => [p.d, p.m, p.s, p.letter]),
  'Latitude|Min|Sec|N/S|Longitude|Min|Sec|E/W': both((p) => [p.d, p.m, p.s, p.word]),
  'Latitude||||Longitude|||': both((p) => [`${p.d}°`, `${p.m}'`, `${p.s}"`, p.letter]),
  'Lat °|Lat \'|Lat "|Lon °|Lon \'|Lon "': both((p) => [p.sign + p.d, p.m, comma(p.s)]),
  'Breite Grad|Breite Minuten|Länge Grad|Länge Minuten': both((p) => [
    p.d && p.sign + p.d,
    (p.d ? '' : p.sign) + comma(p.dm),
  ]),
  '緯度(度)|緯度(分)|緯度(秒)|経度(度)|経度(分)|経度(秒)': both((p) => [p.sign + p.d, p.m, p.s]),
  'lat_dd|lat_mm|lat_ss|lon_dd|lon_mm|lon_ss': both((p) => [p.sign + p.d, p.m, p.s]),
  'Y_deg|Y_min|X_deg|X_min': both((p) => [p.sign + p.d, p.dm]),
  'lat_deg|lat_min|lat_decimal|lon_deg|lon_min|lon_decimal': both((p) => [p.d, p.m, p.value]),
  'lat_deg|lat_min|lat_dir|lat_decimal|lon_deg|lon_min|lon_dir|lon_decimal': both((p) => [p.d, p.m, p.letter, p.size]),
  'lat_deg|lat_min|lat_decimal|lat_h|lon_deg|lon_min|lon_decimal|lon_h': both((p) => [p.d, p.dm, '', p.letter]),
  'lat|lat_hem|lon|lon_hem': both((p) => [p.size, p.letter]),
  'lat_sign|lat|lon_sign|lon': both((p) => [`${p.sign}1`, p.size]),
  'GPSLatitudeRef|GPSLatitude|GPSLongitudeRef|GPSLongitude': both((p) => [p.word, p.size]),
  'lat|a|lon|b': both((p) => [p.size, p.letter.toLowerCase()]),
  'lat|lon|hemisphere': (lon, lat) => [lat.size, lon.size, lat.letter + lon.letter],
  'latitudeE7|longitudeE7': both((p) => [Math.round(p.value * 1e7)]),
  'lat_rad|lon_rad': both((p) => [(p.value * Math.PI) / 180]),
  'Position (lon, lat)': (lon, lat) => [`${lon.value.toFixed(9)},${lat.value.toFixed(9)},120`],
  Location: (lon, lat) => [`geo:${lat.value.toFixed(9)},${lon.value.toFixed(9)};u=35`],
  coords: (lon, lat) => [`{"lng": ${lon.value.toFixed(9)}, "lat": ${lat.value.toFixed(9)}}`],
  position: (lon, lat) => [`${[lat, lon].map((p) => (p.sign || '+') + p.size.toFixed(9)).join('')}/`],
  'Where it is': (lon, lat) => [`${ANGLES.typewriter(lon)}${ANGLES.typewriter(lat)}`],
  wkt_geom: (lon, lat) => [`PointZ (${lon.value} ${lat.value} 12)`],
  WKT: (lon, lat) => [`SRID=4326;MULTIPOINT ZM ((${lon.value} ${lat.value} 12 nan))`],
  st_astext: (lon, lat) => [`POINT(${lon.value} ${lat.value})`],
  '.geo': (lon, lat) => [JSON.stringify({ type: 'Point', coordinates: [lon.value, lat.value] })],
  geom: (lon, lat) => [hex(lon, lat, { srid: 4326 }).toUpperCase()],
  the_geom: (lon, lat) => [`\\x${hex(lon, lat, { type: 0x80000001, srid: 4326, extras: 1 })}`],
  way: (lon, lat) => [`0x${hex(lon, lat, { isBig: true, type: 3001, extras: 2 })}`],
}

async function expectReadBack(
  headings: string,
  cellsOf: (lon: Parts, lat: Parts) => unknown[],
  runs = 12,
): Promise<void> {
  const positions = fc.array(position, { minLength: 1, maxLength: 6 })
  const property = fc.asyncProperty(positions, fc.constantFrom(',', ';', '\t'), async (written, delimiter) => {
    const quote = (cell: unknown) => (/[,;"]/.test(`${cell}`) ? `"${`${cell}`.replaceAll('"', '""')}"` : cell)
    const rows = [['name', ...headings.split('|')], ...written.map((each) => ['Site', ...cellsOf(...each)])]
    const dataset = await readCsv(rows.map((row) => row.map(quote).join(delimiter)).join('\n'))
    expect([...dataset.geometry.coordinates]).toEqual(near(written.flat().map(({ value }) => value)))
    expect(dataset.crs.code).toBe('EPSG:4326')
    expect(dataset.notices.filter(({ message }) => !/are assumed|is assumed/.test(message))).toEqual([])
  })
  await fc.assert(property, { seed: 12, numRuns: runs })
}

describe('any position is read back', () => {
  test.each(Object.entries(ANGLES))('spelt with %s', async (_, spell) => {
    await expectReadBack('lat|lon', (lon, lat) => [spell(lat), spell(lon)])
    await expectReadBack('lat/lon', (lon, lat) => [`${spell(lat)}, ${spell(lon)}`], 6)
    await expectReadBack('lon lat', (lon, lat) => [`(${spell(lon)} ${spell(lat)})`], 6)
  })

  test.each(Object.entries(LAYOUTS))('under %s', (headings, cellsOf) => expectReadBack(headings, cellsOf))
})

const VALDIVIA = [-73.245, -39.815]
const KASSEL = [9.495, 51.315]

test.each([
  ['Lat (°S),Lon (°W)\n39.815,73.245', VALDIVIA],
  ['Latitude South,West Longitude\n39.815,73.245', VALDIVIA],
  ['Lat (oS),Lon (oW)\n39.815,73.245', VALDIVIA],
  ['Lat N,Lat S,Lon E,Lon W\n,39.815,,73.245', VALDIVIA],
  ['lat,lon,N or S,lon_hemisphere_code\n39.815,73.245,S,W', VALDIVIA],
  ['lat,lon,quadrant\n38.9,-77,SW', [-77, 38.9]],
  ['LATS,LONW\n39.815,73.245', VALDIVIA],
  ['Lat (-S),Lon (-W)\n51.315,9.495', KASSEL],
  ['Latitud N,Longitud Ö\n51.315,9.495', KASSEL],
  ['latitude,longitude\ndegrees_south,degrees_west\n39.815,73.245', VALDIVIA],
  ['latitude,longitude\ndegrees_north,degrees_east\n51.315,9.495', KASSEL],
  ['Degrees south,Degrees west,datum\n39.815,73.245,WGS84', VALDIVIA],
  ['Latitude,,,Longitude,,\ndeg,min,sec,deg,min,sec\n-39,48,54,-73,14,42', VALDIVIA],
  ['lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n-39,48 MIN,54 s,-73,14 m,42 sec', VALDIVIA],
  ['lat,lon\n39.815-,73.245-', VALDIVIA],
  ['lat_S,lon_W\n39.815,73.245', VALDIVIA],
  ['Latitud Sur;Longitud Oeste\n39°48\'54";73°14\'42"', VALDIVIA],
  ['Широта (ю.ш.);Долгота (з.д.)\n39,815;73,245', VALDIVIA],
  ['南緯,西経\n39.815,73.245', VALDIVIA],
  ['lat deg S,lat min,lon deg W,lon min\n39,48.9,73,14.7', VALDIVIA],
  ['lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n+51,18,54,+9,29,42\n-1,0,0,-1,0,0', KASSEL],
  ['lat,lon,south_lat,north_lat\n51.315,9.495,51,52', KASSEL],
  ['lat,lon,lat_min,lat_max,lon_min,lon_max\n51,9,50,52,8,10', [9, 51]],
  ['lat,lon,wind\n51.315,9.495,S\n51,9,W\n51,9,NE', KASSEL],
  ['lat,lon,datum,crs\n51.315,9.495,2024-05-01,PAD\n51,9,2 Mai 2024,KGX', KASSEL],
  ['lat,lon,x,y,epsg\n51.315,9.495,534498,5684971,25832', KASSEL],
  ['Breite;Länge\n51°18\'54" N;9°29\'42" O', KASSEL],
  ['lat,lon\n51.315 N,9.495 O\n51 N,1 W', KASSEL],
  ['lat,lon\n39.815 S,73.245 O\n39 S,1 E', VALDIVIA],
  ['Location\n"747 Market St\nTacoma, WA\n(47.25, -122.44)"', [-122.44, 47.25]],
  ['lon lat;name\n9,495 51,315;a', KASSEL],
  ['lat lon;name\n51 18,9 9 29,7;a', KASSEL],
  ['lat\tlon\tdepth\tcount\n51\t9\t1\t2', [9, 51]],
  ['Coordinates\n"-122.44,47.25"', [-122.44, 47.25]],
])('%j is read without a warning', async (content, lonLat) => {
  const dataset = await readCsv(content)
  expect([...dataset.geometry.coordinates.slice(0, 2)]).toEqual(near(lonLat))
  expect(dataset.notices).toEqual([])
})

test.each([
  ['lat_deg,lat_min,lon_deg,lon_min\n51,18.9,9,29.7', KASSEL, /no hemisphere, so north and east are assumed/],
  ['lat_deg,lat_min,lon_deg,lon_min\n-39,,-73,14.7\n1,2,3,4', [-73.245, -39], /no minutes under "lat_min" in 1 row/],
  ['lat_deg,lat_min,lon_deg,lon_min\n-39,c. 48,-73,14.7', [-73.245, -39], /"lat_min", which could be part/],
  ['lat,ns,lon,ew\n51.315,,9.495,E\n1,S,1,W', KASSEL, /no hemisphere under "ns" in 1 row/],
  ['lat,lon,name,side\n51.315,9.495,a,W', KASSEL, /"side", which could be part of its positions but is not used/],
  ['lat,lon,is_west\n51.315,9.495,true', KASSEL, /"is_west", which could be part/],
  ['lat,lon,lat_hem\n51.315,9.495,2', KASSEL, /"lat_hem", which could be part/],
  ['lat,lat_min,lon,lon_min\n51.315,18,9.495,29', KASSEL, /"lon_min" and "lat_min", which could be part/],
  ['lat,a,lon,b\n51,18.9,9,29.7', [9, 51], /"b" and "a", which could be part/],
  ['start_lat,start_lon,end_lat,end_lon\n51.315,9.495,50,10', KASSEL, /different ones under "end_lon" and "end_lat"/],
  ['lat,lon,lat_gps,lon_gps\n51.315,9.495,-51.315,9.495', KASSEL, /different ones under "lon_gps" and "lat_gps"/],
  ['Lat (°S),Lon (°W)\n39.815,-73.245', VALDIVIA, /negative numbers under "Lon \(°W\)", which are taken to be west/],
  ['Lat (°N),Lon (°W)\n51.315,-9.495\n52,3', KASSEL, /taken to be east, and the others west/],
  ['lat,lon\n-39.815 N,73.245 W', VALDIVIA, /a minus beside N or E in 1 coordinate/],
  ['lat,lon\n73.245 W,39.815 S', VALDIVIA, /swapped in 1 row, where the letters/],
  ['latitud,longitud\n39.815 S,73.245 O', VALDIVIA, /O, which is taken for west/],
  ['lat,lon\n394854S,0731442W', VALDIVIA, /read as degrees, minutes and seconds/],
  ['lat,ns,lon,ew\n3948.900,S,07314.700,W', VALDIVIA, /read as degrees and minutes/],
  ['lat_dms,lon_dms\n51.1854,9.2942', [9.2942, 51.1854], /taken for decimal degrees/],
  ['Location\n"51.315, 9.495"', KASSEL, /is taken for latitude; if that is wrong, head the column "lon lat"/],
  ['coordinates\n"[9.495, 51.315]"', KASSEL, /is taken for longitude/],
  ['S,W\n39.815,73.245', VALDIVIA, /WGS 84 is assumed/],
  ['lat,lon,datum\n51.315,9.495,WGS84\n51,9,ED50', KASSEL, /names EPSG:4326 and EPSG:4230 under "datum"/],
  ['lat,lon,geodeticDatum\n51.315,9.495,Our own', KASSEL, /names "Our own" under "geodeticDatum", which is not used/],
  [
    'easting,northing,zone\n534498,5684971,32N\n400000,5684971,33N',
    [534498, 5684971],
    /names 32N and 33N under "zone"/,
  ],
  ['WKT\nSRID=4326;POINT(9.495 51.315)\nSRID=4230;POINT(9 51)', KASSEL, /EPSG:4326 and EPSG:4230 in its shapes/],
])('%j is read with a warning', async (content, xy, warning) => {
  const dataset = await readCsv(`name,${content.replaceAll('\n', '\nSite,')}`)
  expect([...dataset.geometry.coordinates.slice(0, 2)]).toEqual(near(xy))
  expect(warningsOf(dataset)).toMatch(warning)
})

test.each([
  ['lat,lon', "51°61'N,9°E"],
  ['lat,lon', "51.5°18'N,9°E"],
  ['lat,lon', '51°E,9°E'],
  ['lat,lon', 'N51°S,9°E'],
  ['lat,lon', 'about 51,9'],
  ['lat,lon', '2024-05-01,9'],
  ['lat,ns,lon,ew', '51,?,9,E'],
  ['lat,ns,lon,ew', '51 S,N,9,E'],
  ['lat_deg,lat_min,lon_deg,lon_min', '51,75,9,0'],
  ['latlon', '51 18 9'],
  ['WKT', '"POINT (9,5 51,3)"'],
  ['WKT', 'POINT (9.5 51.3'],
  ['WKT', '01010000003333333333F320C0C3F5285C8F224B4000'],
])('under %s, %s is no position', async (headings, row) => {
  const sound = {
    1: headings === 'WKT' ? 'POINT (1 2)' : '2 1',
    2: '2,1',
    4: /ns/.test(headings) ? '2,N,1,E' : '2,0,1,0',
  }
  const above = `${sound[headings.split(',').length]}\n`.repeat(3)
  expect(warningsOf(await readCsv(`${headings}\n${above}${row}`))).toMatch('no usable position in 1 of its 4 rows')
})

test.each([
  ['Latitude,Longitude\n51.315 N,9.495 O', /O, which is east in German and Dutch but west in French/],
  ['name,lon lat\nTokyo,35.7 139.7', /look swapped; head the column "lat lon"/],
  ['name,position\nAnna,"1,5"', /no coordinate columns/],
])('%j is refused', async (content, cause) => {
  expect(await refusal(readCsv(content))).toMatch(cause)
})

test('a row of totals is not a place, but a place may be called Total', async () => {
  const lastOf = async (row: string) => shapesOf(await readCsv(`name,lon,lat\nA,1,20\nB,3,30\n${row}`))[2]
  expect([await lastOf('Total,4,50'), await lastOf('Average,2,25')]).toEqual([null, null])
  expect([await lastOf('Total,4,51'), await lastOf('C,4,50')]).not.toContain(null)
})

test('swapped X and Y are said to look so', async () => {
  expect(warningsOf(await readCsv('name,X,Y\nTokyo,35.7,139.7'))).toMatch('X and Y look swapped')
})

describe('a system that the table names', () => {
  test.each([
    ['x,y,EPSG\n534498.14,5684971.35,25832', 'EPSG:25832'],
    ['x_epsg25832,y_epsg25832\n534498.14,5684971.35', 'EPSG:25832'],
    ['xy,crs\n534498.14 5684971.35,EPSG:25832', 'EPSG:25832'],
    [`geom\n${hex({ value: 534498.14 } as Parts, { value: 5684971.35 } as Parts, { srid: 25832 })}`, 'EPSG:25832'],
    ['lat,lon,datum\n51.31578,9.49617,ED 50', 'EPSG:4230'],
    ['Latitude (ED50),Longitude (ED50)\n51.31578,9.49617', 'EPSG:4230'],
  ])('is followed in %j', async (content, code) => {
    const dataset = await readCsv(content)
    expect(dataset).toMatchObject({ crs: { code }, notices: [] })
    expect([...toLonLat(dataset).coordinates]).toEqual(near(KASSEL, 4))
  })

  test('comes from a .prj for degrees too, unless that is of a grid', async () => {
    const withPrj = async (prj: string) => (await read({ 'a.csv': 'lat,lon\n51,9\n', 'a.prj': prj })).crs.code
    expect([await withPrj('EPSG:4230'), await withPrj('EPSG:25832')]).toEqual(['EPSG:4230', 'EPSG:4326'])
  })

  test('is no longer in doubt once the user has chosen', async () => {
    const files = { 'a.csv': 'easting,northing,zone\n534498,5684971,32U\n' }
    expect(warningsOf(await read(files))).toMatch('names "32U" under "zone"')
    expect((await read(files, { crs: 'EPSG:25832' })).notices).toEqual([])
  })
})

test('well-known text may hold curves and collections, as QGIS copies them', async () => {
  const dataset = await readCsv(
    [
      'wkt_geom\tname',
      'MultiSurfaceZ (CurvePolygonZ (CompoundCurveZ (CircularStringZ (-10 0 5, 0 10 5, 10 0 5),(10 0 5, -10 0 5))))\tBay',
      'GeometryCollection (MultiPolygon (((0 0, 9 0, 9 9, 0 0),(5 1, 8 1, 8 4, 5 1))), Polygon EMPTY)\tLake',
    ].join('\n'),
  )
  const [bay, lake] = shapesOf(dataset) as GeoJSON.Polygon[]
  expect(bay.coordinates[0].map(([x, y]) => Math.hypot(x, y))).toEqual(near(Array(92).fill(10)))
  expect(lake.coordinates.map(String)).toEqual(['0,0,9,0,9,9,0,0', '5,1,8,1,8,4,5,1'])
})
