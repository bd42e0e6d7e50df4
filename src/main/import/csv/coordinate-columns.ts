/** Where a table keeps its positions, by column. */
export type CoordinateColumns =
  | { kind: 'degrees' | 'grid'; x: number; y: number }
  /** Both in one cell. */
  | { kind: 'lat-lon' | 'lon-lat' | 'wkt'; column: number }

// Headings are matched word by word, in lower case and without accents.
const LONGITUDE =
  /^(lon|long|lng|longitude|longitud|longitudine|langengrad|laengengrad|lange|laenge|lengtegraad|lengdegrad|boylam|dlugosc|delka|долгота|довгота|经度|經度|経度|경도|(intpt|dec|gps|geo)?(lon|long|lng|longitude)(dd|deg)?)$/
const LATITUDE =
  /^(lat|latitude|latitud|latitudine|breitengrad|breite|breedtegraad|breddegrad|enlem|szerokosc|sirka|широта|纬度|緯度|위도|(intpt|dec|gps|geo)?(lat|latitude)(dd|deg)?)$/
const EAST =
  /^(x|easting|eastings|east|rechtswert|ostwert|xcoord|xcoordinate|coordx|pointx|utmx|xkoord|xcoor|xpos|posx|x座標|x坐标|x좌표)$/
const NORTH =
  /^(y|northing|northings|north|hochwert|nordwert|ycoord|ycoordinate|coordy|pointy|utmy|ykoord|ycoor|ypos|posy|y座標|y坐标|y좌표)$/

/** Words that may stand beside a coordinate's name without making it another thing, such as a bound or an error. */
const NEUTRAL = /^(wgs|84|dd|deg|degrees?|decimal|dec|geo|geographische|gps|point|coord|coordinates?|koordinate|m|n|e)$/

function wordsOf(heading: string): string[] {
  const spaced = heading.replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)/gu, '$1$3 $2$4')
  const plain = spaced
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replaceAll('ł', 'l')
  return plain.split(/[^\p{L}\d]+/u).filter(Boolean)
}

/** The best pair of columns whose headings differ only in naming the two axes, or failing that, any pair. */
function findPair(headings: string[][], east: RegExp, north: RegExp): { x: number; y: number } | null {
  const matches = (axis: RegExp, other: RegExp): { column: number; rest: string[] }[] =>
    headings.flatMap((words, column) =>
      words.some((word) => axis.test(word)) && !words.some((word) => other.test(word))
        ? [{ column, rest: words.filter((word) => !axis.test(word) && !NEUTRAL.test(word)) }]
        : [],
    )
  let best = null
  let least = Infinity
  const northings = matches(north, east).slice(0, 20)
  for (const x of matches(east, north).slice(0, 20))
    for (const y of northings) {
      const cost = x.rest.length + y.rest.length + (x.rest.join() === y.rest.join() ? 0 : 10)
      if (cost < least) [best, least] = [{ x: x.column, y: y.column }, cost]
    }
  return best
}

/** The ways in which a row of headings may name positions, the best first. */
export function coordinateColumns(row: string[]): CoordinateColumns[] {
  const headings = row.map((heading) => (heading.length > 80 ? [] : wordsOf(heading)))
  const joined = headings.map((words) => words.join(''))
  const found: CoordinateColumns[] = []
  const single = (kind: 'lat-lon' | 'lon-lat' | 'wkt', pattern: RegExp): void => {
    const column = joined.findIndex((heading) => pattern.test(heading))
    if (column >= 0) found.push({ kind, column })
  }
  single('wkt', /^(wkt|wktgeom|geomwkt|geometry|geom|thegeom|shape)$/)
  const degrees = findPair(headings, LONGITUDE, LATITUDE)
  if (degrees) found.push({ kind: 'degrees', ...degrees })
  const grid = findPair(headings, EAST, NORTH) ?? findPair(headings, /^e$/, /^n$/)
  if (grid) found.push({ kind: 'grid', ...grid })
  single('lat-lon', /^(lat(itude)?(lon|long|lng|longitude)|geopoint(2d)?)$/)
  single('lon-lat', /^(lon|long|lng|longitude)lat(itude)?$/)
  single('wkt', /^(point|location|coord|coordinates)$/)
  return found
}
