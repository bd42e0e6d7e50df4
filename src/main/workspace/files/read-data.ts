import { basename } from 'node:path'
import type { NewLayer } from '../../../shared/presets/add-layers'
import { sourceKey, type DataBySource, type LayerData } from '../../../shared/compose/source-data'
import type { Source } from '../../../shared/document/schema/source'
import { UserError } from '../../../shared/user-error'
import { readSources, type LoadedSource } from '../../import/read-sources'
import { unfollowed } from './saved-paths'
import type { TaskControl } from '../state/tasks'
import { stampOf } from './watch-files'

/** Given a task, reading shows its progress and can be cancelled. Without one it saves the cost of a thread. */
export type Reading = TaskControl | undefined

export type ReadLayer = NewLayer & Pick<LayerData, 'stamp'>

/** Every layer in these files, once each, even when several parts of one shapefile are given. */
export async function readNewLayers(sources: Source[], reading?: Reading): Promise<ReadLayer[]> {
  const layers = new Map<string, ReadLayer>()
  const distinct = withoutRepeatedShapefiles(sources)
  for (const [index, source] of distinct.entries()) {
    const stamp = await stampOf(source)
    for (const layer of await read(source, index, distinct.length, reading)) {
      layers.set(sourceKey(layer.source), { ...layer, stamp })
    }
  }
  return [...layers.values()]
}

export function dataOfLayers(layers: ReadLayer[]): DataBySource {
  return new Map(layers.map(({ source, dataset, stamp }) => [sourceKey(source), { dataset, problem: null, stamp }]))
}

/** The data of a saved project's sources. One that cannot be read is kept as its problem, and the rest still open. */
export async function readData(sources: Source[], reading?: Reading): Promise<DataBySource> {
  const data = new Map<string, LayerData>()
  for (const [index, source] of sources.entries()) {
    if (data.has(sourceKey(source))) continue
    const stamp = await stampOf(source)
    try {
      const [{ dataset }] = await read(source, index, sources.length, reading)
      data.set(sourceKey(source), { dataset, problem: null, stamp })
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      data.set(sourceKey(source), { dataset: null, problem: error.message, stamp })
    }
  }
  return data
}

function read(source: Source, index: number, count: number, reading: Reading): Promise<LoadedSource[]> {
  const elsewhere = unfollowed(source.path)
  if (elsewhere !== null) {
    throw new UserError(
      `${elsewhere} is on a network share or a device, which a project does not open by itself; if you trust it, relink the layer in the window, or keep the project on the same share.`,
    )
  }
  const onProgress = (fraction: number): void =>
    reading?.progress((index + fraction) / count, `Reading ${basename(source.path)}`)
  onProgress(0)
  return readSources(source, { signal: reading?.signal, onProgress })
}

/** People drop a shapefile with all its sidecars, among them indexes and notes that hold no data. */
function withoutRepeatedShapefiles(sources: Source[]): Source[] {
  const stems = sources.flatMap(({ path }) => (/\.shp$/i.test(path) ? [path.slice(0, -4).toLowerCase()] : []))
  const sidecar = /\.(shx|dbf|prj|cpg|sbn|sbx|qix|qpj|qmd|qml|fix|shp\.xml)$/i
  return sources.filter(({ path }) => !sidecar.test(path) || !stems.includes(path.replace(sidecar, '').toLowerCase()))
}
