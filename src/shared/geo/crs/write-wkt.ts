import type { Ellipsoid } from './datum-shift'
import type { Projection } from './projection'
import { PLAIN_METHODS } from './wkt-methods'

/** ESRI's name for each of PROJ's words. */
const ESRI_PARAMETERS: Record<string, string> = {
  x_0: 'False_Easting',
  y_0: 'False_Northing',
  lon_0: 'Central_Meridian',
  lat_0: 'Latitude_Of_Origin',
  lat_1: 'Standard_Parallel_1',
  lat_ts: 'Standard_Parallel_1',
  lat_2: 'Standard_Parallel_2',
  k: 'Scale_Factor',
  k_0: 'Scale_Factor',
  alpha: 'Azimuth',
  gamma: 'XY_Plane_Rotation',
  h: 'Height',
  h_0: 'Height',
}

const OTHER_METHODS: Record<string, string> = {
  tmerc: 'Transverse_Mercator',
  etmerc: 'Transverse_Mercator',
  utm: 'Transverse_Mercator',
  merc: 'Mercator',
  webmerc: 'Mercator_Auxiliary_Sphere',
  lcc: 'Lambert_Conformal_Conic',
  cea: 'Cylindrical_Equal_Area',
  eqc: 'Equidistant_Cylindrical',
  mill: 'Miller_Cylindrical',
  vandg: 'Van_der_Grinten_I',
  wink1: 'Winkel_I',
  krovak: 'Krovak',
  somerc: 'Hotine_Oblique_Mercator_Azimuth_Center',
  col_urban: 'IGAC_Plano_Cartesiano',
}

/** Methods whose origin ESRI calls their centre. */
const CENTRED = /^(omerc|somerc|krovak|ortho|gnom|nsper|col_urban)$/

export interface WktNames {
  system: string
  /** In ESRI's manner, without its `D_`. */
  datum: string
}

/**
 * WKT 1 in ESRI's dialect, which PDF readers take, for eastings and northings and with longitudes from Greenwich.
 * Null for a method that has no name there.
 */
export function writeWkt(projection: Projection, names: WktNames): string | null {
  const { parameters, ellipsoid, isLonLat } = projection
  const quoted = (name: string) => `"${name.replace(/[^\w+-]+/g, '_')}"`
  const shift = parameters.has('towgs84') ? `,TOWGS84[${parameters.get('towgs84')}]` : ''
  const geographic =
    `GEOGCS[${quoted(`GCS_${names.datum}`)},DATUM[${quoted(`D_${names.datum}`)},${spheroid(ellipsoid)}${shift}],` +
    'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]'
  if (isLonLat) return geographic
  const method = methodOf(projection)
  if (!method) return null
  const { metresPerUnit } = projection
  const terms = [...valuesOf(projection)].map(
    ([name, value]) => `PARAMETER["${name}",${Number(value.toPrecision(14))}]`,
  )
  const unit = `UNIT["${metresPerUnit === 1 ? 'Meter' : 'Unit'}",${metresPerUnit}]`
  return `PROJCS[${quoted(names.system)},${geographic},PROJECTION["${method}"],${terms.join()},${unit}]`
}

function spheroid({ semiMajor, eccentricitySquared }: Ellipsoid): string {
  const flattening = 1 - Math.sqrt(1 - eccentricitySquared)
  return `SPHEROID["Spheroid",${semiMajor},${flattening && Number((1 / flattening).toFixed(9))}]`
}

function methodOf({ method, parameters, centre }: Projection): string | undefined {
  if (method === 'omerc')
    return `Rectified_Skew_Orthomorphic_${parameters.has('no_uoff') ? 'Natural_Origin' : 'Center'}`
  if (method === 'stere' && parameters.has('lat_ts')) return `Stereographic_${centre[1] > 0 ? 'North' : 'South'}_Pole`
  if (method === 'merc' && !parameters.has('lat_ts')) return 'Mercator_1SP'
  if (method === 'ortho' && parameters.get('es') !== '0') return 'Local'
  return OTHER_METHODS[method] ?? PLAIN_METHODS[method]?.split(', ')[0]
}

function valuesOf({ method, parameters, centre, metresPerUnit }: Projection): Map<string, number> {
  const words = new Map<string, number>([
    ['x_0', 0],
    ['y_0', 0],
  ])
  for (const [word, value] of parameters) if (Object.hasOwn(ESRI_PARAMETERS, word)) words.set(word, Number(value))
  words.set('lon_0', centre[0])
  if (method === 'utm')
    words
      .set('x_0', 500_000)
      .set('y_0', parameters.has('south') ? 1e7 : 0)
      .set('k', 0.9996)
  if (method === 'somerc') words.set('alpha', 90)
  if (method === 'wintri' && !words.has('lat_1')) words.set('lat_1', 50.459776252)
  if (method === 'stere' && words.has('lat_ts')) words.delete('lat_0')
  else if (/^(e?tmerc|utm|s?omerc|sterea?|merc|ortho)$/.test(method) && !words.has('k_0') && !words.has('lat_ts')) {
    words.set('k', words.get('k') ?? 1)
  }
  if (/^(e?tmerc|utm|lcc|aea|laea|aeqd|eqdc|ortho)$/.test(method)) words.set('lat_0', centre[1])

  const values = new Map<string, number>()
  for (const [word, value] of words) {
    const centred = CENTRED.test(method) && { lon_0: 'Longitude_Of_Center', lat_0: 'Latitude_Of_Center' }[word]
    values.set(centred || ESRI_PARAMETERS[word], /^[xy]_0$/.test(word) ? value / metresPerUnit : value)
  }
  if (method === 'ortho' && parameters.get('es') !== '0') values.set('Azimuth', 0)
  else if (method === 'ortho') values.delete('Scale_Factor')
  if (method === 'krovak') {
    values.set('Pseudo_Standard_Parallel_1', 78.5).set('X_Scale', -1).set('Y_Scale', 1).set('XY_Plane_Rotation', 90)
  }
  return values
}
