import { grouped } from '../../shared/text/phrases'
import { UserError } from '../../shared/user-error'

/** Each is well above real use, and below what would exhaust memory. docs/inputs.md states them. */
export const LIMITS = {
  /** The most that a shapefile's own offsets allow. */
  fileBytes: 2e9,
  /** Just under the longest string that V8 holds. */
  textBytes: 5e8,
  unzippedBytes: 2e9,
  features: 1e7,
  fields: 1e4,
  /** Features times fields, at eight bytes each. */
  cells: 2e8,
  /** Of JSON's brackets, and of geometries in collections. */
  nesting: 64,
  zipsInZips: 3,
  filesInFolder: 5000,
  /** An extract is streamed, so this bounds the time that it takes. */
  osmBytes: 5e9,
  /** Positions that one read of an extract keeps, at 16 bytes each. */
  osmNodes: 1e8,
}

const SMALLER = 'export only the area and the fields that you need'

function size(bytes: number): string {
  return bytes >= 1e9 ? `${Number((bytes / 1e9).toFixed(1))} GB` : `${Math.round(bytes / 1e6)} MB`
}

export function checkBytes(label: string, bytes: number, limit: number, verb = 'is'): void {
  if (bytes > limit)
    throw new UserError(`${label} ${verb} ${size(bytes)}, over the limit of ${size(limit)}; ${SMALLER}.`)
}

export function fitsTable(features: number, fields: number): boolean {
  return features <= LIMITS.features && fields <= LIMITS.fields && features * fields <= LIMITS.cells
}

export function checkTable(label: string, features: number, fields: number, remedy = SMALLER): void {
  if (fitsTable(features, fields)) return
  const refuse = (limit: number, what: string): never => {
    throw new UserError(`${label} has more than the limit of ${grouped(limit)} ${what}; ${remedy}.`)
  }
  if (features > LIMITS.features) refuse(LIMITS.features, 'features')
  if (fields > LIMITS.fields) refuse(LIMITS.fields, 'fields')
  refuse(LIMITS.cells, `cells in its table, counting the empty ones of its ${grouped(fields)} fields`)
}

export function tooDeep(label: string): UserError {
  return new UserError(
    `${label} is nested deeper than the limit of ${LIMITS.nesting} levels; export it again with simple features.`,
  )
}
