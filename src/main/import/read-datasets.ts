import { basename, resolve } from 'node:path'
import { boundsOf } from '../../shared/geo/geometry'
import { identifyCrs } from '../../shared/geo/identify-crs'
import type { Source } from '../../shared/project/schema/source'
import { UserError } from '../../shared/user-error'
import type { FileLayer } from './file-layer'
import { isShapefilePart } from './file-types'
import { diskFile, filesBeside } from './input-file'
import type { LoadedSource } from './read-sources'
import { readShapefile } from './shapefile/read-shapefile'
import { findSidecars } from './shapefile/sidecars'

interface Options {
  onProgress?: (fraction: number) => void
  /** Give layers that have nothing to draw, such as a table alone, with a notice instead of refusing them. */
  keepShapeless?: boolean
}

/** The work of `readSources`, done in this thread. */
export async function readDatasets(
  source: Source,
  { onProgress = () => {}, keepShapeless }: Options = {},
): Promise<LoadedSource[]> {
  const path = resolve(source.path)
  const neighbours = filesBeside(path)
  if (!isShapefilePart(path)) throw new UserError(`${basename(path)} is not a shapefile; choose a .shp file.`)
  const sidecars = findSidecars(path, neighbours)
  const layer = await readShapefile(diskFile(path), sidecars, { encoding: source.encoding, onProgress })
  if (layer.geometry.coordinates.length === 0 && !keepShapeless) throw new UserError(whyShapeless(layer))
  return [toLoaded(layer, { ...source, path: sidecars.shp?.path ?? path })]
}

function whyShapeless({ label, withoutShapes }: FileLayer): string {
  return withoutShapes ?? `${label} is empty, with no shapes to draw; export it again with its features.`
}

function toLoaded(layer: FileLayer, source: Source): LoadedSource {
  const { name, label, geometry, fields, declaredCrs } = layer
  const bounds = boundsOf(geometry.coordinates)
  const { crs, notices } = identifyCrs({ prj: declaredCrs, override: source.crs, bounds, file: label })
  const last = bounds ? notices : [{ topic: 'content', message: whyShapeless(layer) } as const]
  const own = layer.notices.filter(({ message }) => message !== last[0]?.message)
  return { source, dataset: { name, geometry, fields, crs, notices: [...own, ...last] } }
}
