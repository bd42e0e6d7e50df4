import { execFileSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { writeFiles } from './reading'

/** A GeoPackage as GDAL, and so QGIS, writes it: a table for each CSV, whose first column is well-known text. */
export function writeGeoPackage(tables: Record<string, string>, crs: string | null = 'EPSG:4326'): string {
  const files = Object.fromEntries(Object.entries(tables).map(([name, csv]) => [`${name}.csv`, csv]))
  const folder = dirname(writeFiles(files))
  const path = join(folder, 'map.gpkg')
  const options = ['AUTODETECT_TYPE=YES', 'KEEP_GEOM_COLUMNS=NO'].flatMap((option) => ['-oo', option])
  execFileSync('ogr2ogr', [...options, ...(crs ? ['-a_srs', crs] : []), path, `CSV:${folder}`], { stdio: 'pipe' })
  return path
}
