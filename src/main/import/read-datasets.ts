import { resolve } from 'node:path'
import type { Dataset, Notice } from '../../shared/data/dataset'
import { identifyCrs } from '../../shared/data/identify-crs'
import type { Source } from '../../shared/document/schema/source'
import { boundsOf } from '../../shared/geo/geometry'
import { UserError } from '../../shared/user-error'
import type { FileLayer } from './file-layer'
import { formatOf } from './file-types'
import { diskFile, filesBeside, isFolder } from './input-file'
import { hasGeofabrikSchema, OSM_CREDIT } from './osm/credit'
import { readFolder, readLayers } from './read-layers'
import { findSidecars } from './shapefile/sidecars'

export interface LoadedSource {
  /** Names this one layer, the same way whichever of its files was opened. */
  source: Source
  dataset: Dataset
}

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
  const file = diskFile(resolve(source.path))
  const neighbours = isFolder(file.path) ? null : filesBeside(file.path)
  const { encoding, member, guessesGrid, within, overview } = source
  const options = { encoding, member, guessesGrid, within, overview, onProgress }
  const found = await (neighbours ? readLayers(file, neighbours, options) : readFolder(file, options))
  onProgress(1)
  const layers = member === undefined ? found : found.filter((layer) => layer.member === member)
  if (layers.length === 0)
    throw new UserError(
      found.find(isShapeless)?.withoutShapes ??
        `${file.label} has no layer "${member}"; add the file again to see those that it has.`,
    )

  const kept = keepShapeless ? layers : layers.filter((layer) => !isShapeless(layer))
  if (kept.length === 0) throw new UserError(whyShapeless(layers[0]).message)
  for (const layer of layers) if (!kept.includes(layer)) kept[0].notices.push(...layer.notices, whyShapeless(layer))
  const path = (formatOf(file.path) === 'shapefile' && findSidecars(file.path, neighbours ?? []).shp?.path) || file.path
  return kept.map((layer) => toLoaded(layer, { ...source, path, ...(layer.member && { member: layer.member }) }))
}

const isShapeless = ({ geometry }: FileLayer): boolean => geometry.coordinates.length === 0

function whyShapeless({ label, withoutShapes }: FileLayer): Notice {
  const message = withoutShapes ?? `${label} is empty, with no shapes to draw; export it again with its features.`
  return { topic: 'content', message }
}

function toLoaded(layer: FileLayer, source: Source): LoadedSource {
  const { name, label, geometry, fields, encoding, declaredCrs } = layer
  const credit = layer.credit ?? (hasGeofabrikSchema(fields) ? OSM_CREDIT : undefined)
  const bounds = boundsOf(geometry.coordinates)
  const identified = identifyCrs({
    prj: declaredCrs,
    override: source.crs,
    bounds,
    coordinates: geometry.coordinates,
    file: label,
  })
  // The user's choice of system settles the reader's doubts about it.
  const own = layer.notices.filter(({ topic }) => topic !== 'crs' || source.crs === undefined)
  const notices = [...own, ...(bounds ? identified.notices : [whyShapeless(layer)])].filter(
    (notice, i, all) => all.findIndex(({ message }) => message === notice.message) === i,
  )
  return {
    source,
    dataset: {
      name,
      geometry,
      fields,
      crs: identified.crs,
      ...(encoding && { encoding }),
      ...(credit && { credit }),
      notices,
    },
  }
}
