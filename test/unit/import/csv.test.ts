import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { placesOf, read, refusal, shapesOf, TOWNS, warningsOf } from './reading'

const PLAIN = 'Name,Longitude,Latitude\nZürich,8.54,47.37\nGenève,6.14,46.2\nNeuchâtel,6.93,46.99\n'
const SEMICOLONS = PLAIN.replaceAll(',', ';').replaceAll('.', ',')
const readCsv = (content: string | Buffer) => read({ 'towns.csv': content })
const column = async (...cells: string[]) =>
  (await readCsv(`value;lon;lat\n${cells.map((cell) => `${cell};1.5;2`).join('\n')}`)).fields[0].values

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${PLAIN}`,
    'UTF-16 and tabs': iconv.encode(PLAIN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 without a mark': iconv.encode(PLAIN, 'utf-16be'),
    'semicolons and decimal commas': SEMICOLONS,
    'quoted decimal commas': PLAIN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    bars: PLAIN.replaceAll(',', '|'),
    'a line that names the delimiter': `sep=;\r\n${SEMICOLONS}`,
    'a title and notes': `Latitude, longitude and names;;\n"Source: us, 2024";;\n;;\n${SEMICOLONS}`,
    'a title that could be a header': `Towns,latitude,longitude\n\n${PLAIN}`,
    'empty rows and columns': PLAIN.replaceAll('\n', ',,\n,,,,\n\n'),
    'mixed line ends': PLAIN.replace('\n', '\r\n').replace('37\n', '37\r'),
    'spaces and quotes': PLAIN.replace(/[^,\n]+/g, ' "$&"'),
    'a repeated header': PLAIN.replace('Genève', 'Name,Longitude,Latitude\nGenève'),
    'full-width digits, and zero bytes for padding': PLAIN.replace('8.54', '８．５４').replace('Genève', 'Genève\0\0'),
    'no last line end': PLAIN.trimEnd(),
  }),
)('a file with %s', async (_, content) => {
  const dataset = await readCsv(content)
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(dataset.fields.map(({ name }) => name)).toEqual(['Name', 'Longitude', 'Latitude'])
  expect(dataset).toMatchObject({ crs: { code: 'EPSG:4326' }, notices: [] })
})

test('a legacy code page is guessed, and can be chosen', async () => {
  const content = iconv.encode(SEMICOLONS, 'windows-1252')
  const guessed = await readCsv(content)
  expect(placesOf(guessed)).toEqual(TOWNS)
  expect(guessed.encoding).toMatchObject({ name: 'windows-1252', guessed: true })
  const chosen = await read({ 'towns.csv': content }, { encoding: '1250' })
  expect(chosen.fields[0].values[1]).toBe('Genčve')
})

test('one stray byte does not turn UTF-8 into a code page', async () => {
  const content = Buffer.from(PLAIN.replace('Zürich', 'Z?rich-Höngg'))
  content[content.indexOf('?')] = 0xfc
  const dataset = await readCsv(content)
  expect(dataset.fields[0].values).toEqual(['Z\ufffdrich-Höngg', 'Genève', 'Neuchâtel'])
  expect(warningsOf(dataset)).toMatch('1 character that cannot be read as utf-8')
})

describe('coordinates', () => {
  test.each([
    'lat,lng',
    'LAT,LONG',
    'Y,X',
    'POINT_Y,POINT_X',
    'decimalLatitude,decimalLongitude',
    'stop_lat,stop_lon',
    'INTPTLAT,INTPTLONG',
    'Latitude (°N),Longitude (°E)',
    'lats,longs',
    'lat_s,lon_s',
    'Latitude (south negative),Longitude (west negative)',
    'Lat (+N/-S),Lon (+E/-W)',
    'North,East',
    '北緯,東経',
    'Breitengrad,Längengrad',
    'Latitud,Longitud',
    'Широта,Долгота',
    '緯度,経度',
    'y_coord,x_coord',
  ])('are found under %s', async (headings) => {
    expect(placesOf(await readCsv(`name,${headings}\nBern,46.95,7.45\n`))).toEqual([['Bern', 7.45, 46.95]])
  })

  test('the plain pair wins over bounds, a grid, and words that only begin alike', async () => {
    const dataset = await readCsv('long_name,min_lat,min_lon,x,y,lat,lon,plate\nBern,1,2,600000,200000,46.95,7.45,BE\n')
    expect(placesOf(dataset)).toEqual([['Bern', 7.45, 46.95]])
  })

  test.each([
    ['lat;lon', "33°51′36″S;70° 30' W"],
    ['lat;lon', 'S 33 51.6;−70,5'],
    ['Geo Point', '-33.86, -70.5'],
    ['WKT', 'POINT Z (-70.5 -33.86 12)'],
  ])('%s may be written %s', async (headings, cells) => {
    const [[, lon, lat]] = placesOf(await readCsv(`name;${headings}\nPaine;${cells}\n`))
    expect([lon, lat]).toEqual([-70.5, expect.closeTo(-33.86, 9)])
  })

  test('lines and polygons may be well-known text', async () => {
    const dataset = await readCsv('WKT,name\n"MULTILINESTRING ((1 2, 3 4),(5 6,7 8e0))",Aare\n')
    expect(JSON.stringify(shapesOf(dataset))).toBe(
      '[{"type":"MultiLineString","coordinates":[[[1,2],[3,4]],[[5,6],[7,8]]]}]',
    )
  })

  test('a grid is never taken for degrees, and its .prj or a choice is used', async () => {
    const content = "name;E;N\nBern;2'600'000,5;1'200'000\n"
    const unknown = await readCsv(content)
    expect(placesOf(unknown)).toEqual([['Bern', 2600000.5, 1200000]])
    expect(unknown.crs.definition).toBeNull()
    expect((await read({ 'towns.csv': content, 'towns.prj': 'EPSG:2056' })).crs.code).toBe('EPSG:2056')
    expect((await read({ 'towns.csv': content }, { crs: 'EPSG:2056' })).crs.code).toBe('EPSG:2056')
  })

  test('a mark that may set off thousands is not settled silently', async () => {
    expect(warningsOf(await readCsv('name,x,y\nBern,"600,000","200,000"\n'))).toMatch(
      'such as 600,000, where "," is taken for the decimal mark',
    )
  })

  test('swapped columns are refused', async () => {
    expect(await refusal(readCsv('name,lat,lon\nTokyo,139.7,35.7\nLima,-77,-12\n'))).toMatch('look swapped')
  })

  test('a table without any is refused with its headings', async () => {
    expect(await refusal(readCsv('Town;Canton\nBern;BE\n'))).toMatch(
      /^towns.csv has no coordinate columns .*\(Town, Canton\)/,
    )
  })
})

describe('values', () => {
  test.each([
    [
      ['1,234.5', '12', '', 'N/A'],
      [1234.5, 12, null, null],
    ],
    [
      ['1.234,5', '1.000'],
      [1234.5, 1000],
    ],
    [
      ['1,000', '2,500'],
      [1000, 2500],
    ],
    [
      ['01067', '80331'],
      ['01067', '80331'],
    ],
    [
      ['12345678901234567', '1'],
      ['12345678901234567', '1'],
    ],
    [
      ['="007"', 'NA'],
      ['007', 'NA'],
    ],
    [
      ['=1+1', '<b>', '"two\nlines; ""quoted"""'],
      ['=1+1', '<b>', 'two\nlines; "quoted"'],
    ],
  ])('%j are %j', async (cells, values) => {
    expect(await column(...cells)).toEqual(values)
  })

  test('repeated and missing headings keep their columns', async () => {
    const { fields } = await readCsv('name,name,,__proto__,lon,lat\na,b,c,d,1,2\n')
    expect(fields.slice(0, 4).map(({ name, values }) => `${name}=${values}`)).toEqual([
      'name=a',
      'name_1=b',
      'field_3=c',
      '__proto__=d',
    ])
  })
})

test.each([
  ['Bern,,', /no usable position in 1 of its 4 rows, first in row 5, with "" and ""/],
  ['Bern,7.45,469.5', /first in row 5, with "7.45" and "469.5"/],
  ['Bern,7,45,46,95', /first in row 5, which has more cells than the header/],
  ['"Bern,7.45,46.95\nThun,7.6,46.7', /quotation mark out of place in row 5/],
  ['Bern,7.4', /ends in the middle of row 5, so it may be cut off after 3 whole rows/],
])('the row %j is reported, and is not drawn', async (row, warning) => {
  const dataset = await readCsv(PLAIN + row)
  expect(placesOf(dataset)).toEqual(TOWNS)
  expect(warningsOf(dataset)).toMatch(warning)
})

test.each([
  ['', 'is empty'],
  ['name,lon,lat\n', 'is empty'],
  ['PK\x03\x04\x14\0\x06\0', 'is not a text file'],
])('%j is refused', async (content, cause) => {
  expect(await refusal(readCsv(content))).toMatch(`towns.csv ${cause}`)
})
