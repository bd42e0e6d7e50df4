import { UserError } from '../../user-error'
import type { Box } from '../geometry'
import { allDatums, entryByCode, shiftAt, type CrsEntry, type Datum } from './crs-table'

/** The words of a PROJ string. A flag has the empty value. */
export function parametersOf(definition: string): Map<string, string> {
  return new Map([...definition.matchAll(/\+(\w+)(?:=(\S*))?/g)].map(([, key, value]) => [key, value ?? '']))
}

export function writeDefinition(parameters: Iterable<[string, string | number]>): string {
  return [...parameters].map(([key, value]) => (value === '' ? `+${key}` : `+${key}=${value}`)).join(' ')
}

export type Earth = Pick<Datum, 'semiMajor' | 'inverseFlattening' | 'primeMeridian'>

/** Completes a projection with the earth that it is of, and that earth's shift to WGS 84. */
export function withDatum(projection: string, earth: Earth, shift: string | null): string {
  const { semiMajor, inverseFlattening, primeMeridian } = earth
  return [
    projection,
    inverseFlattening ? `+a=${semiMajor} +rf=${inverseFlattening}` : `+R=${semiMajor}`,
    primeMeridian !== 0 && `+pm=${primeMeridian}`,
    shift?.split(',').some(Number) && `+towgs84=${shift}`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** With the datum shift that suits `place`. Null for a method that cannot be written down. */
function definitionOfEntry(entry: CrsEntry, place: Box = entry.area): string | null {
  return entry.projection ? withDatum(entry.projection, entry.datum, shiftAt(entry.datum, place)) : null
}

export const isProjString = (text: string): boolean => /(^|\s)\+(proj|init)=/.test(text)

/** A system as the user or a file names it. */
export interface NamedCrs {
  entry?: CrsEntry
  /** Its definition, given roughly where the data is. */
  definitionAt(place?: Box): string | null
}

const CONTIGUOUS_STATES: Box = [-124, 25, -67, 49]

/** Reads a code or a PROJ string. */
export function resolveCrs(text: string): NamedCrs {
  const parameters = parametersOf(text)
  if (!isProjString(text) || parameters.has('init')) {
    const entry = entryByCode(parameters.get('init') ?? text)
    if (entry) return { entry, definitionAt: (place) => definitionOfEntry(entry, place) }
    throw new UserError(
      `"${text.slice(0, 80)}" is not a coordinate system that Shallot knows; give an EPSG or ESRI code such as EPSG:27700, or a PROJ string.`,
    )
  }
  const grids = parameters.get('nadgrids')
  for (const idle of ['no_defs', 'type', 'wktext', 'geoidgrids', 'vunits']) parameters.delete(idle)
  if (grids === '@null' || parameters.has('towgs84')) parameters.delete('nadgrids')
  if (parameters.get('datum') !== 'NAD27') return { definitionAt: () => writeDefinition(parameters) }
  // PROJ defines this datum by grids, which are too large to carry.
  const nad27 = allDatums().find((datum) => datum.code === 'EPSG:4267')!
  parameters.delete('datum')
  return {
    definitionAt: (place = CONTIGUOUS_STATES) => withDatum(writeDefinition(parameters), nad27, shiftAt(nad27, place)),
  }
}
