import type { Box } from '../../shared/geo/geometry'
import type { Source } from '../../shared/project/schema/source'
import { resourcePath } from '../installation'

/** Europe from Lisbon to the Black Sea. The data reaches well beyond it, so that the map can be moved. */
export const SAMPLE_SHEET: { crs: string; bbox: Box; page: string } = {
  crs: 'EPSG:3035',
  bbox: [-9.5, 36.5, 30, 56],
  page: 'A3',
}

export const SAMPLE_CREDITS = 'Places: GeoNames (CC BY 4.0). Countries and rivers: Natural Earth.'

/** From the bottom up. */
export function sampleSources(): Source[] {
  return ['countries', 'rivers', 'places'].map((name) => ({ path: resourcePath('sample', `${name}.shp`) }))
}
