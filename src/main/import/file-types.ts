import type { Source } from '../../shared/document/schema/source'
import { filesBeside, filesIn, isFolder } from './input-file'
import { findSidecars, SHAPEFILE_EXTENSIONS } from './shapefile/sidecars'

const EXTENSIONS = {
  shapefile: SHAPEFILE_EXTENSIONS,
  zip: ['zip', 'shz'],
  geopackage: ['gpkg'],
  geojson: ['geojson', 'json', 'geojsonl', 'geojsons', 'ndjson', 'jsonl'],
  osm: ['pbf', 'osm'],
  csv: ['csv', 'tsv', 'txt', 'psv'],
}
type Format = keyof typeof EXTENSIONS

/** What a file dialog should offer, without dots. A shapefile is offered once, though any of its parts opens it. */
export const DATA_EXTENSIONS = Object.values({ ...EXTENSIONS, shapefile: ['shp'] }).flat()

export function formatOf(path: string): Format | undefined {
  const name = path.toLowerCase()
  return (Object.keys(EXTENSIONS) as Format[]).find((format) =>
    EXTENSIONS[format].some((extension) => name.endsWith(`.${extension}`)),
  )
}

/** The files on disk that a source is read from. When one of them changes, so may the layer. */
export function sourceFiles({ path }: Source): string[] {
  const format = formatOf(path)
  try {
    if (isFolder(path))
      return filesIn(path).flatMap((file) => (formatOf(file.path.replace(/-wal$/, '')) ? file.diskPath! : []))
    if (format === 'geopackage') return [path, `${path}-wal`]
    if (format !== 'shapefile' && format !== 'csv') return [path]
    const sidecars = findSidecars(path, filesBeside(path))
    return (format === 'csv' ? [{ path }, sidecars.prj] : Object.values(sidecars)).flatMap((file) => file?.path ?? [])
  } catch {
    return [path]
  }
}
