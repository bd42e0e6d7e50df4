import { type Hemisphere, hemisphereOf } from './parse-degrees'

export type Axis = 'lon' | 'lat' | 'x' | 'y'
export type Unit = 'degrees' | 'minutes' | 'seconds'

/** What a column's heading says of positions. */
export interface Heading {
  /** In lower case and without accents. */
  words: string[]
  /** Absent when it names none, or two. */
  axis?: Axis
  /** Absent when it names none, or several. */
  unit?: Unit
  hemispheres: Hemisphere[]
  /** Its other words, which tell whose position it is, as "start" does. */
  subject: string[]
}

const AXES: Record<Axis, RegExp> = {
  lon: /^(longitud|longitudine|langengrad|laengengrad|lange|laenge|lengtegraad|lengdegrad|boylam|dlugosc|delka|долгота|довгота|经度|經度|経度|경도|(intpt|dec|gps|geo)?(lon|long|lng|longitude))$/,
  lat: /^(latitud|latitudine|breitengrad|breite|breedtegraad|breddegrad|enlem|szerokosc|sirka|широта|纬度|緯度|위도|(intpt|dec|gps|geo)?(lat|latitude))$/,
  x: /^(x|easting|eastings|east|rechtswert|ostwert|xcoord|xcoordinate|coordx|pointx|utmx|xkoord|xcoor|xpos|posx|x座標|x坐标|x좌표)$/,
  y: /^(y|northing|northings|north|hochwert|nordwert|ycoord|ycoordinate|coordy|pointy|utmy|ykoord|ycoor|ypos|posy|y座標|y坐标|y좌표)$/,
}
const UNITS: Record<Unit, RegExp> = {
  degrees: /^(d|g|gr|degs?|degrees?|degres?|grad|grados?|graus?|gradi|graden|град|градусы?|度|도)$/,
  minutes: /^(mm?|mins?|minutes?|minuten|minutos?|minuti|мин|минуты|分|분)$/,
  seconds: /^(ss?|se[ckg]s?|seconds?|secondes?|se[ck]onden|sekunden?|segundos?|secondi|сек|секунды|秒|초)$/,
}
export const DECIMAL = /^(dd|dec|decimal|decimale?s|dezimal|signed)$/
/** These say that a column holds hemispheres. */
export const HEMISPHERE = /^(hem|hemis?|hemisph(ere)?|hemisferio|emisfero|halbkugel|полушарие|ns|sn|ew|we|eo|ow)$/
/** These say so only beside the name of an axis. */
export const DIRECTION = /^(h|dir|direction|direccion|richtung|ref|sign|cardinal|card|ind|indicator)$/
/** Words that may stand beside a coordinate's name without making it another thing, such as a bound or an error. */
const NEUTRAL = /^(wgs|84|geo|geographische|gps|point|coord|coordinates?|koordinate|in)$/

/** An axis and its unit with nothing between them, as in LATDEG. */
const JOINED =
  /^((?:intpt|dec|gps|geo)?(?:lat|latitude|lon|long|lng|longitude))(d|m|s|w|dd|deg|degrees|min|minutes|sec|seconds|dec|dms|rad|ns|ew|hem|dir|ref)$/
const LONGEST_HEADING = 80

export function readHeading(text: string): Heading {
  const words = text.length > LONGEST_HEADING ? [] : wordsOf(text)
  const names = (axis: Axis): boolean => words.some((word) => AXES[axis].test(word))
  const geographic = (['lon', 'lat'] as const).filter(names)
  const axes = geographic.length > 0 ? geographic : (['x', 'y'] as const).filter(names)
  const units = (Object.keys(UNITS) as Unit[]).filter((unit) => words.some((word) => UNITS[unit].test(word)))
  const others = words.filter((word) => !axes.some((axis) => AXES[axis].test(word)))
  const known = [...Object.values(UNITS), DECIMAL, HEMISPHERE, DIRECTION, NEUTRAL]
  const hemispheres = others.flatMap((word) => hemisphereOf(word) ?? [])
  if (hemispheres.length > 1 || words.some((word) => HEMISPHERE.test(word))) known.push(/^(or|code|flag|letter)$/)
  // In "Lat min (S)" the letter is the south.
  if (units.length === 2 && words.includes('s')) units.pop()
  return {
    words,
    axis: axes.length === 1 ? axes[0] : undefined,
    unit: units.length === 1 ? units[0] : undefined,
    hemispheres,
    subject: others.filter((word) => !hemisphereOf(word) && !known.some((pattern) => pattern.test(word))),
  }
}

function wordsOf(heading: string): string[] {
  const spaced = heading
    .replace(/[°º˚]|\bo(?=[NSEW]\b)/g, ' deg ')
    .replace(/(?<=[\s(/,])[-−](?=[SW]\b)/g, ' negative ')
    .replace(/(?<!\p{L})Ö(?!\p{L})/gu, 'E')
    .replace(/(?<!\p{L})(?:["″]|'')/gu, ' sec ')
    .replace(/(?<!\p{L})['′](?!\p{L})/gu, ' min ')
    .replace(/([北南])[緯纬]/, ' lat $1 ')
    .replace(/([東东西])[経經经]/, ' lon $1 ')
    .replace(/([緯纬経經经]度)(?=[度分秒])/, '$1 ')
    .replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)/gu, '$1$3 $2$4')
  const plain = spaced
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replaceAll('ł', 'l')
  return plain.split(/[^\p{L}\d]+/u).flatMap((word) => {
    const [, axis, unit] = JOINED.exec(word) ?? []
    // "lats" may be a plural, so its last letter is not yet taken for the south.
    return axis ? [axis, unit === 's' ? 'ss' : unit] : word || []
  })
}
