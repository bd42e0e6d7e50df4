import { RADIANS } from '../degrees'
import { writeDefinition, type Earth } from './definition'
import { childOf, findNode, parseWkt, type WktNode } from './wkt'
import { ANGLES, meaningOf, translateMethod, type Values, type Words } from './wkt-methods'

/** What a .prj says, in either dialect of WKT 1 or in WKT 2. */
export interface Prj {
  name: string
  /** The code that it claims. */
  code: string | null
  /** The PROJ string without its datum; null when the method or one of its parameters is unknown. */
  projection: string | null
  method: string
  earth: Earth
  /** The code of its lon/lat system, the datum's name and that system's name. */
  datum: { code: string | null; names: string[] }
  /** A shift to WGS 84 that the file spells out. */
  shift: string | null
}

const PROJECTED = ['PROJCS', 'PROJCRS', 'PROJECTEDCRS']
const GEOGRAPHIC = ['GEOGCS', 'GEOGCRS', 'GEOGRAPHICCRS', 'BASEGEOGCRS', 'BASEGEODCRS', 'GEODCRS']
const UNITS = ['UNIT', 'LENGTHUNIT', 'ANGLEUNIT', 'SCALEUNIT']
/** Far above any real one. */
const LONGEST_PRJ = 100_000

const numberOf = (node: WktNode | undefined, index = 1) => Number(node?.values[index])

function codeOf(node: WktNode): string | null {
  return childOf(node, 'AUTHORITY', 'ID')?.values.slice(0, 2).join(':') ?? null
}

/** WKT 2 may give the unit on each axis. */
function unitOf(node: WktNode): number | undefined {
  const unit = childOf(node, ...UNITS) ?? childOf(childOf(node, 'AXIS'), ...UNITS)
  return unit && numberOf(unit)
}

/** Files round the degree to as few as six digits. */
function degreesIn(radians = RADIANS): number {
  return Number((radians / RADIANS).toPrecision(5)) || NaN
}

/** Null when the text describes no system on the earth. */
export function readPrj(text: string): Prj | null {
  const root = parseWkt(text.slice(0, LONGEST_PRJ))
  const projected = root && findNode(root, ...PROJECTED)
  const geographic = root && findNode(root, ...GEOGRAPHIC)
  const ellipsoid = geographic && findNode(geographic, 'SPHEROID', 'ELLIPSOID')
  if (!ellipsoid) return null
  const degrees = degreesIn(unitOf(geographic) ?? unitOf(childOf(geographic, 'PRIMEM') ?? geographic))
  const earth = {
    semiMajor: numberOf(ellipsoid) * (unitOf(ellipsoid) ?? 1),
    inverseFlattening: numberOf(ellipsoid, 2),
    primeMeridian: primeMeridianOf(childOf(geographic, 'PRIMEM')),
  }
  if (!Object.values(earth).every(Number.isFinite)) return null

  const method = projected && findNode(projected, 'PROJECTION', 'METHOD')?.values[0]
  const words = projected
    ? projectionWords(projected, method ?? '', degrees)
    : { proj: 'longlat', to_degree: degrees === 1 ? undefined : degrees }
  const given = Object.entries(words ?? {}).filter((word): word is [string, string | number] => word[1] !== undefined)
  const isSound = words && given.every(([, value]) => typeof value === 'string' || Number.isFinite(value))
  const system = projected ?? geographic
  return {
    name: system.values[0] ?? '',
    code: codeOf(system),
    projection: isSound ? writeDefinition(given) : null,
    method: method ?? '',
    earth,
    datum: {
      code: codeOf(geographic),
      names: [childOf(geographic, 'DATUM', 'ENSEMBLE')?.values[0] ?? '', geographic.values[0] ?? ''],
    },
    shift: shiftOf(findNode(geographic, 'TOWGS84')),
  }
}

function shiftOf(node: WktNode | undefined): string | null {
  const values = node?.values.map(Number) ?? []
  return [3, 7].includes(values.length) && values.every(Number.isFinite) ? values.join(',') : null
}

function primeMeridianOf(node: WktNode | undefined): number {
  if (!node) return 0
  // WKT 1 has Paris in degrees or in grads, whatever unit it declares.
  if (/^paris$/i.test(node.values[0] ?? '')) return 2.33722917
  return numberOf(node) * degreesIn(unitOf(node))
}

function projectionWords(projected: WktNode, method: string, degrees: number): Words | null {
  const metres = unitOf(projected) ?? 1
  const values: Values = {}
  for (const parameter of (childOf(projected, 'CONVERSION') ?? projected).children) {
    if (parameter.keyword !== 'PARAMETER') continue
    const name = parameter.values[0] ?? ''
    // These repeat what the ellipsoid says.
    if (/^semi_(major|minor)$/i.test(name)) continue
    const meaning = meaningOf(name)
    if (!meaning) return null
    const unit = unitOf(parameter)
    const isLength = meaning === 'x_0' || meaning === 'y_0' || meaning === 'h'
    const factor = ANGLES.includes(meaning) ? (unit ? degreesIn(unit) : degrees) : (unit ?? (isLength ? metres : 1))
    values[meaning] = Number((numberOf(parameter) * factor).toPrecision(14))
  }
  const words = translateMethod(method, values)
  if (!words) return null
  // GDAL writes the web's Mercator as the true one, and tells them apart only here and by name.
  const extension = childOf(projected, 'EXTENSION')?.values[1] ?? ''
  const isWebMercator = /@null/.test(extension) || /pseudo.?mercator|web.?mercator|google/i.test(projected.values[0])
  if (words.proj === 'merc' && isWebMercator && !words.lat_ts) words.proj = 'webmerc'
  // ESRI's orthographic, unlike EPSG's, is always of a sphere.
  const isEsri = /^D_/.test(findNode(projected, 'DATUM')?.values[0] ?? '') || codeOf(projected)?.startsWith('ESRI:')
  if (words.proj === 'ortho' && (isEsri || method.endsWith('(Spherical)'))) words.es = 0
  return { ...words, axis: words.axis ?? reversedAxes(projected, words), to_meter: metres === 1 ? undefined : metres }
}

/** Files hold easting before northing whatever the axes say, but a grid that counts west and south stays so. */
function reversedAxes(projected: WktNode, words: Words): string | undefined {
  const axes = projected.children.filter((child) => child.keyword === 'AXIS')
  const directions = axes.map((axis) => axis.values[1]?.[0]?.toLowerCase()).join('')
  return words.proj !== 'stere' && (directions === 'ws' || directions === 'sw') ? `${directions}u` : undefined
}
