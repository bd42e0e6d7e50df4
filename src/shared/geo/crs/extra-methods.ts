import mproj, { type Proj } from 'mproj'
import { writeDefinition } from './definition'

// mproj follows PROJ 4.9. These are the methods that came later, and the ellipsoidal forms of two that it has only for
// the sphere, where it would be kilometres off.

type Completion = (proj: Proj, parameters: Map<string, string>) => void

/** The spherical formulas, on the sphere of the same area and at the latitude that keeps areas true. */
const equalEarth: Completion = (proj) => {
  const { es_orig: es, fwd, inv } = proj
  if (es === 0) return
  const e = Math.sqrt(es)
  const zoneArea = (sinLat: number) => sinLat / (1 - es * sinLat * sinLat) + Math.atanh(e * sinLat) / e
  const hemisphere = zoneArea(1)
  const authalic = (phi: number) => Math.asin(Math.max(-1, Math.min(1, zoneArea(Math.sin(phi)) / hemisphere)))
  const radius = Math.sqrt(((1 - es) * hemisphere) / 2)
  proj.fwd = ({ lam, phi }, to) => {
    fwd!({ lam, phi: authalic(phi) }, to)
    to.x *= radius
    to.y *= radius
  }
  proj.inv = ({ x, y }, to) => {
    inv!({ x: x / radius, y: y / radius }, to)
    const wanted = to.phi
    for (let round = 0; round < 4; round++) to.phi += wanted - authalic(to.phi)
  }
}

const orthographic: Completion = (proj) => {
  const { es_orig: es, phi0 } = proj
  if (es === 0) return
  const normalAt = (phi: number) => 1 / Math.sqrt(1 - es * Math.sin(phi) ** 2)
  const [sin0, cos0, normal0] = [Math.sin(phi0), Math.cos(phi0), normalAt(phi0)]
  proj.inv = undefined
  proj.fwd = ({ lam, phi }, to) => {
    const [sin, cos, normal] = [Math.sin(phi), Math.cos(phi), normalAt(phi)]
    const isFarSide = sin0 * sin + cos0 * cos * Math.cos(lam) < 0
    to.x = isFarSide ? Infinity : normal * cos * Math.sin(lam)
    to.y = normal * (sin * cos0 - cos * sin0 * Math.cos(lam)) + es * (normal0 * sin0 - normal * sin) * cos0
  }
}

/** EPSG method 1052: a plane at the height of a city. */
const colombiaUrban: Completion = (proj, parameters) => {
  const { es, phi0 } = proj
  const height = Number(parameters.get('h_0') ?? 0) / proj.a
  const normalAt = (phi: number) => 1 / Math.sqrt(1 - es * Math.sin(phi) ** 2)
  const meridianAt = (phi: number) => (1 - es) * normalAt(phi) ** 3
  const curl = Math.tan(phi0) / (2 * meridianAt(phi0) * normalAt(phi0))
  proj.fwd = ({ lam, phi }, to) => {
    const along = normalAt(phi) * Math.cos(phi) * lam
    to.x = (1 + height / normalAt(phi0)) * along
    to.y = (1 + height / meridianAt((phi + phi0) / 2)) * meridianAt(phi0) * (phi - phi0 + curl * along * along)
  }
}

/** Patterson, Šavrič and Jenny's polynomial. */
const compactMiller: Completion = (proj) => {
  proj.fwd = ({ lam, phi }, to) => {
    to.x = lam
    to.y = phi * (0.9902 + phi * phi * (0.1604 - 0.03054 * phi * phi))
  }
}

const COMPLETIONS = new Map([
  ['eqearth', equalEarth],
  ['ortho', orthographic],
  ['col_urban', colombiaUrban],
  ['comill', compactMiller],
])

const LIBRARY_NAMES = new Map([['mbtfpq', 'mbt_fpq']])

for (const method of ['col_urban', 'comill']) mproj.pj_add(() => {}, method)

/** Throws when the library cannot follow the parameters. Longitudes are left unwrapped. */
export function startProjection(method: string, parameters: Map<string, string>): Proj {
  const words = new Map(parameters).set('proj', LIBRARY_NAMES.get(method) ?? method).set('over', '')
  const proj = mproj.pj_init(writeDefinition(words))
  COMPLETIONS.get(method)?.(proj, parameters)
  return proj
}
