import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { sourceKey, type DataBySource, type LayerData } from '../../../shared/compose/source-data'
import { sourceOf } from '../../../shared/document/layers'
import type { Project } from '../../../shared/document/schema/project'
import type { Source } from '../../../shared/document/schema/source'
import { GeometryBuilder } from '../../../shared/geo/geometry'
import type { NewLayer } from '../../../shared/presets/choose-view'
import { UserError } from '../../../shared/user-error'
import { sourceFiles } from '../../import/file-types'
import { COLUMNS } from '../../import/osm/columns'
import { TABLES } from '../../import/osm/tables'
import type { LoadedSource } from '../../import/read-datasets'
import { readSources } from '../../import/read-sources'
import type { TaskControl } from '../tasks'
import { unfollowed } from './saved-paths'

/** Given a task, reading shows its progress. With its signal it can be cancelled, and without, it saves the cost of a thread. */
export type Reading = (Pick<TaskControl, 'progress' | 'pause'> & { signal?: AbortSignal }) | undefined

/** What is shown from the end of reading until the labels are listed. */
export const LAYING_OUT = 'Laying out the sheet'

export type ReadLayer = NewLayer & Pick<LayerData, 'stamp'>

/** The stamp of a file that is not there. */
export const GONE = 'gone'

/** Differs whenever one of the source's files has been written, added or removed. */
export async function stampOf(source: Source): Promise<string> {
  const stampOfFile = (path: string): Promise<string> =>
    stat(path).then(
      ({ size, mtimeMs, ino }) => `${size} ${mtimeMs} ${ino}`,
      () => GONE,
    )
  if ((await stampOfFile(source.path)) === GONE) return GONE
  return (await Promise.all(sourceFiles(source).sort().map(stampOfFile))).join()
}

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

/** The data of a saved project's layers. One that cannot be read is kept as its problem, and the rest still open. */
export async function readData(project: Project, reading?: Reading): Promise<DataBySource> {
  const data = new Map<string, LayerData>()
  for (const [index, { id }] of project.sources.entries()) {
    const layers = project.layers.filter(({ source }) => source === id)
    const tables = new Map(layers.map((layer) => [layer.member, sourceOf(project, layer)]))
    if (tables.size === 0) continue
    const [first] = tables.values()
    const stamp = await stampOf(first)
    const attempt = async (source: Source): Promise<LoadedSource[] | string> => {
      try {
        return await read(source, index, project.sources.length, reading)
      } catch (error) {
        if (error instanceof UserError) return error.message
        throw error
      }
    }
    // A file that feeds several layers is read once. A table that this misses is asked for, to learn what is wrong.
    const all = tables.size > 1 || first.within ? await attempt({ ...first, member: undefined }) : []
    for (const source of tables.values()) {
      const found = typeof all === 'string' ? undefined : tableAmong(all, source)
      const result = found ? [found] : typeof all === 'string' && first.within ? all : await attempt(source)
      const isRead = typeof result !== 'string'
      data.set(
        sourceKey(source),
        isRead ? { dataset: result[0].dataset, problem: null, stamp } : { dataset: null, problem: result, stamp },
      )
    }
  }
  return data
}

/** Among the tables of one reading. A part of an extract may have nothing for a table, which is then empty. */
export function tableAmong(tables: LoadedSource[], source: Source): LoadedSource | undefined {
  const found = tables.find((table) => table.source.member === source.member)
  const table = source.within && TABLES.find(({ name }) => name === source.member)
  if (found || !table) return found
  const { crs, credit } = tables[0].dataset
  const fields = [
    ...['osm_id', 'fclass'].map((name) => ({ name, type: 'text' as const, values: [] })),
    ...(['name', ...table.columns] as const).map((name) => ({ name, type: COLUMNS[name].type, values: [] })),
  ]
  const geometry = new GeometryBuilder(table.kind).finish()
  return { source, dataset: { name: table.name, geometry, fields, crs, credit, notices: [] } }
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
