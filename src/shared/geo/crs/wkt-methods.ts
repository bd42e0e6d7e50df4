import { nameKey } from './crs-table'

/** What a parameter means, whichever dialect named it. Angles are in degrees and lengths in metres. */
export type Meaning = keyof typeof PARAMETER_NAMES
export type Values = Partial<Record<Meaning, number>>

/** The first name of each is the one that Shallot writes. */
const PARAMETER_NAMES = {
  lon_0:
    'Central_Meridian, Longitude_Of_Center, Longitude_Of_Origin, Longitude of natural origin, Longitude of false origin, Longitude of projection centre, Straight_Vertical_Longitude_From_Pole, Longitude of topocentric origin',
  lat_0:
    'Latitude_Of_Origin, Latitude_Of_Center, Latitude of natural origin, Latitude of false origin, Latitude of projection centre, Latitude of topocentric origin',
  lat_1:
    'Standard_Parallel_1, Latitude of 1st standard parallel, Latitude of standard parallel, Central_Parallel, Latitude_Of_1st_Point, Latitude_Of_Point_1',
  lat_2: 'Standard_Parallel_2, Latitude of 2nd standard parallel, Latitude_Of_2nd_Point, Latitude_Of_Point_2',
  lon_1: 'Longitude_Of_1st_Point, Longitude_Of_Point_1',
  lon_2: 'Longitude_Of_2nd_Point, Longitude_Of_Point_2',
  k: 'Scale_Factor, Scale factor at natural origin, Scale factor on initial line, Scale factor at projection centre, Scale factor on pseudo standard parallel, Ellipsoid scaling factor',
  x_0: 'False_Easting, Easting at false origin, Easting at projection centre',
  y_0: 'False_Northing, Northing at false origin, Northing at projection centre',
  alpha: 'Azimuth, Azimuth of initial line, Azimuth at projection centre, Co-latitude of cone axis',
  gamma: 'XY_Plane_Rotation, Rectified_Grid_Angle, Angle from Rectified to Skew Grid',
  h: 'Height, Satellite_Height, Viewpoint height, Projection plane origin height',
  pseudoParallel: 'Pseudo_Standard_Parallel_1, Latitude of pseudo standard parallel',
  xScale: 'X_Scale',
  yScale: 'Y_Scale',
  option: 'Option, Auxiliary_Sphere_Type',
}

export const ANGLES: Meaning[] = ['lon_0', 'lat_0', 'lat_1', 'lat_2', 'lon_1', 'lon_2', 'alpha', 'gamma']

function byName<T>(rows: [names: string, value: T][]): Map<string, T> {
  return new Map(rows.flatMap(([names, value]) => names.split(', ').map((name) => [nameKey(name), value] as const)))
}

const MEANINGS = byName(Object.entries(PARAMETER_NAMES).map(([meaning, names]) => [names, meaning as Meaning]))

export const meaningOf = (name: string): Meaning | undefined => MEANINGS.get(nameKey(name))

/** PROJ's words. An undefined value is left out, and an empty one is a flag. */
export type Words = Record<string, string | number | undefined>

/** Methods whose parameters PROJ takes under their own meanings. The first name of each is ESRI's. */
export const PLAIN_METHODS: Record<string, string> = {
  aea: 'Albers, Albers_Conic_Equal_Area, Albers Equal Area',
  aeqd: 'Azimuthal_Equidistant, Modified Azimuthal Equidistant',
  aitoff: 'Aitoff',
  bonne: 'Bonne',
  cass: 'Cassini, Cassini_Soldner',
  comill: 'Compact_Miller',
  crast: 'Craster_Parabolic',
  eck1: 'Eckert_I',
  eck2: 'Eckert_II',
  eck3: 'Eckert_III',
  eck4: 'Eckert_IV',
  eck5: 'Eckert_V',
  eck6: 'Eckert_VI',
  eqdc: 'Equidistant_Conic',
  eqearth: 'Equal_Earth',
  gall: 'Gall_Stereographic',
  gnom: 'Gnomonic',
  hammer: 'Hammer_Aitoff',
  kav7: 'Kavrayskiy_VII',
  laea: 'Lambert_Azimuthal_Equal_Area',
  mbtfpq: 'Flat_Polar_Quartic',
  moll: 'Mollweide',
  natearth: 'Natural_Earth',
  natearth2: 'Natural_Earth_II',
  nsper: 'Vertical_Near_Side_Perspective',
  nzmg: 'New_Zealand_Map_Grid',
  ortho: 'Orthographic',
  patterson: 'Patterson',
  poly: 'Polyconic, American Polyconic',
  qua_aut: 'Quartic_Authalic',
  robin: 'Robinson',
  sinu: 'Sinusoidal',
  stere: 'Stereographic',
  sterea: 'Double_Stereographic, Oblique_Stereographic',
  times: 'Times',
  tpeqd: 'Two_Point_Equidistant',
  wag4: 'Wagner_IV',
  wag5: 'Wagner_V',
  wag7: 'Wagner_VII',
  wink2: 'Winkel_II',
  wintri: 'Winkel_Tripel',
}

/** Null for a variant of the method that PROJ strings cannot express. */
type Translation = (values: Values) => Words | null

const trueAtParallel =
  (proj: string): Translation =>
  ({ lat_1, ...rest }) => ({ proj, ...rest, lat_ts: lat_1 })

const transverseMercator: Translation = ({ k = 1, ...rest }) =>
  // ESRI writes a south-oriented grid with a negative scale.
  k < 0 ? { proj: 'tmerc', ...rest, k: -k, axis: 'wsu' } : { proj: 'tmerc', ...rest, k }

const mercator: Translation = ({ lat_0, lat_1, k = 1, ...rest }) => {
  // Old GDAL wrote the standard parallel as the latitude of origin.
  const parallel = lat_1 ?? lat_0
  return { proj: 'merc', ...rest, ...(parallel ? { lat_ts: parallel } : { k }) }
}

const conformalConic: Translation = ({ lat_0, lat_1 = lat_0, ...rest }) => ({
  proj: 'lcc',
  ...rest,
  lat_0: lat_0 ?? lat_1,
  lat_1,
})

/** Its definition turns the grid by 29.2985″, which is the same as moving the central meridian. */
const belgianConic: Translation = ({ lon_0 = 0, ...rest }) => ({
  proj: 'lcc',
  ...rest,
  lon_0: lon_0 + 29.2985 / 3600 / 0.7716421928,
})

const polar =
  (pole?: number): Translation =>
  ({ lat_0, lat_1, k = 1, ...rest }) => {
    const parallel = lat_1 ?? lat_0 ?? pole
    if (!parallel) return null
    const scale = Math.abs(parallel) === 90 ? { k } : { lat_ts: parallel }
    return { proj: 'stere', ...rest, lat_0: pole ?? 90 * Math.sign(parallel), ...scale }
  }

const oblique =
  (origin: 'centre' | 'natural'): Translation =>
  ({ lon_0, alpha = 0, gamma = alpha, ...rest }) => {
    const isSwiss = origin === 'centre' && Math.abs(alpha - 90) < 1e-4 && Math.abs(gamma - 90) < 1e-4
    if (isSwiss) return { proj: 'somerc', ...rest, lon_0 }
    return { proj: 'omerc', ...rest, lonc: lon_0, alpha, gamma, no_uoff: origin === 'natural' ? '' : undefined }
  }

const krovak: Translation = ({ xScale, yScale = 1, gamma = 0, pseudoParallel = 78.5, ...rest }) => {
  if (Math.abs(pseudoParallel - 78.5) > 1e-6 || yScale !== 1) return null
  if (xScale === undefined || (xScale === -1 && gamma === 90)) return { proj: 'krovak', ...rest }
  return xScale === 1 && gamma === 0 ? { proj: 'krovak', ...rest, axis: 'swu' } : null
}

const METHODS = byName<Translation>([
  ...Object.entries(PLAIN_METHODS).map(([proj, names]): [string, Translation] => [names, (v) => ({ proj, ...v })]),
  ['Transverse_Mercator, Gauss_Kruger, Transverse_Mercator_Complex', transverseMercator],
  ['Transverse_Mercator_South_Orientated', (values) => ({ proj: 'tmerc', ...values, axis: 'wsu' })],
  ['Mercator, Mercator_1SP, Mercator_2SP, Mercator (variant A), Mercator (variant B)', mercator],
  [
    'Mercator_Auxiliary_Sphere, Popular Visualisation Pseudo Mercator',
    ({ option, lat_1, ...rest }) => (option || lat_1 ? null : { proj: 'webmerc', ...rest }),
  ],
  [
    'Lambert_Conformal_Conic, Lambert_Conformal_Conic_1SP, Lambert_Conformal_Conic_2SP, Lambert Conic Conformal (1SP), Lambert Conic Conformal (2SP), Lambert Conic Conformal (2SP Michigan)',
    conformalConic,
  ],
  ['Lambert_Conformal_Conic_2SP_Belgium, Lambert Conic Conformal (2SP Belgium)', belgianConic],
  ['Stereographic_North_Pole', polar(90)],
  ['Stereographic_South_Pole', polar(-90)],
  ['Polar_Stereographic, Polar Stereographic (variant A), Polar Stereographic (variant B)', polar()],
  [
    'Hotine_Oblique_Mercator_Azimuth_Center, Rectified_Skew_Orthomorphic_Center, Oblique_Mercator, Swiss_Oblique_Cylindrical, Hotine Oblique Mercator (variant B)',
    oblique('centre'),
  ],
  [
    'Hotine_Oblique_Mercator_Azimuth_Natural_Origin, Rectified_Skew_Orthomorphic_Natural_Origin, Hotine_Oblique_Mercator, Hotine Oblique Mercator (variant A)',
    oblique('natural'),
  ],
  ['Hotine_Oblique_Mercator_Two_Point_Natural_Origin', (values) => ({ proj: 'omerc', ...values })],
  ['Krovak, Krovak (North Orientated)', krovak],
  ['Cylindrical_Equal_Area, Lambert Cylindrical Equal Area', trueAtParallel('cea')],
  ['IGAC_Plano_Cartesiano, Colombia Urban', ({ h, ...rest }) => ({ proj: 'col_urban', ...rest, h_0: h })],
  ['Loximuthal', ({ lat_0, lat_1 = lat_0, ...rest }) => ({ proj: 'loxim', ...rest, lat_1 })],
  ['Behrmann', (values) => ({ proj: 'cea', ...values, lat_ts: 30 })],
  ['Equidistant_Cylindrical, Equirectangular, Plate_Carree', trueAtParallel('eqc')],
  ['Winkel_I', trueAtParallel('wink1')],
  ['Miller_Cylindrical', (values) => ({ proj: 'mill', ...values, R_A: '' })],
  ['Van_der_Grinten_I, VanDerGrinten', (values) => ({ proj: 'vandg', ...values, R_A: '' })],
  ['Goode_Homolosine', ({ option = 1, ...rest }) => (option === 1 ? { proj: 'igh', ...rest } : null)],
  ['Interrupted_Goode_Homolosine', (values) => ({ proj: 'igh', ...values })],
  [
    'Geostationary_Satellite',
    ({ option = 1, ...rest }) => ({ proj: 'geos', ...rest, sweep: option === 0 ? 'x' : 'y' }),
  ],
])

/** Null for a method that Shallot does not know. */
export function translateMethod(method: string, values: Values): Words | null {
  return METHODS.get(nameKey(method.replace(' (Spherical)', '')))?.(values) ?? null
}
