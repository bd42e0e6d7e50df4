import type { Box } from '../../shared/geo/geometry'
import { furnitureSchema } from '../../shared/document/schema/furniture'
import type { Source } from '../../shared/document/schema/source'
import { resourcePath } from '../installation'

/** Europe from Lisbon to the Black Sea. The data reaches well beyond it, so that the map can be moved. */
export const SAMPLE_SHEET: { crs: string; bbox: Box; page: string } = {
  crs: 'EPSG:3035',
  bbox: [-12.6, 36.5, 28.8, 56.3],
  page: 'A3',
}

export const SAMPLE_FURNITURE = furnitureSchema.parse({
  title: { shown: true, text: 'Europe', subtitle: 'Towns, countries and rivers' },
  legend: { shown: true },
  scaleBar: { shown: true, units: 'both' },
  credits: { shown: true, text: 'Places: GeoNames (CC BY 4.0). Countries and rivers: Natural Earth.' },
  neatLine: { style: 'double' },
  graticule: { shown: true },
})

/** From the bottom up. */
export function sampleSources(): Source[] {
  return ['countries', 'rivers', 'places'].map((name) => ({ path: resourcePath('sample', `${name}.shp`) }))
}
