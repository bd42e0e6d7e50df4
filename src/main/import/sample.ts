import type { Box } from '../../shared/geo/geometry'
import { frameById, withItem } from '../../shared/document/page'
import { pieceSchema } from '../../shared/document/schema/furniture'
import type { Project } from '../../shared/document/schema/project'
import type { Source } from '../../shared/document/schema/source'
import { resourcePath } from '../installation'

/** Europe from Lisbon to the Black Sea. The data reaches well beyond it, so that the map can be moved. */
export const SAMPLE_SHEET: { crs: string; bbox: Box; page: string } = {
  crs: 'EPSG:3035',
  bbox: [-12.6, 36.5, 28.8, 56.3],
  page: 'A3',
}

const SAMPLE_PIECES = [
  { kind: 'title', text: 'Europe', subtitle: 'Towns, countries and rivers' },
  { kind: 'legend' },
  { kind: 'scaleBar', units: 'both' },
  { kind: 'credits', text: 'Places: GeoNames (CC BY 4.0). Countries and rivers: Natural Earth.' },
].map((piece) => pieceSchema.parse({ id: piece.kind, ...piece }))

export function withSampleFurniture(project: Project): Project {
  const frame = frameById(project)
  const bordered = withItem(project, {
    ...frame,
    neatLine: { ...frame.neatLine, style: 'double' },
    graticule: { ...frame.graticule, shown: true },
  })
  return SAMPLE_PIECES.reduce(withItem, bordered)
}

/** From the bottom up. */
export function sampleSources(): Source[] {
  return ['countries', 'rivers', 'places'].map((name) => ({ path: resourcePath('sample', `${name}.shp`) }))
}
