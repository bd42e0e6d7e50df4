import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { fileKey, layerById, sourceOf, withLayerSources } from '../../../shared/document/layers'
import { frameById, viewOf, withView } from '../../../shared/document/page'
import type { Project } from '../../../shared/document/schema/project'
import type { Source } from '../../../shared/document/schema/source'
import { chooseSheet, fitToData } from '../../../shared/geo/choose-sheet'
import type { CheckedInput } from '../../../shared/protocol/requests'
import { UserError } from '../../../shared/user-error'
import { dataOfLayers, type Reading, type ReadLayer, readNewLayers, tableAmong } from '../files/read-data'
import { changeSettings } from '../placing/change-settings'
import { settleNewData } from '../placing/make-way'
import type { Workspace } from '../state/workspace'

/** Reads a layer in another encoding or coordinate system. Null goes back to what the file declares. */
export async function changeSource(
  workspace: Workspace,
  { layerId, encoding, crs }: CheckedInput<'changeSource'>,
): Promise<void> {
  const earlier = workspace.requireSheet().project
  const layer = layerById(earlier, layerId)
  const before = sourceOf(earlier, layer)
  const orAsBefore = (given: string | null | undefined, before?: string) =>
    given === null ? undefined : (given ?? before)
  const source = { ...before, encoding: orAsBefore(encoding, before.encoding), crs: orAsBefore(crs, before.crs) }
  const read = await readAgain(workspace, new Map([[layer.id, source]]))
  const { dataset } = read.get(layer.id)!
  let project = withSources(workspace.requireSheet().project, read)
  // A map that was fitted to this layer alone was fitted to a wrong guess.
  if (crs !== undefined && (project.layers.length === 1 || frameById(project).crs === null)) {
    const view = fitToData({ ...viewOf(project), crs: chooseSheet([dataset]).crs }, [dataset])
    project = withView(project, frameById(project), view)
  }
  const name = `Change the ${crs === undefined ? 'encoding' : 'coordinate system'} of ${layer.name}`
  await changeSettings(workspace, { name, project }, { data: dataOfLayers([...read.values()]) })
}

/** Other missing files are looked for in the same new place. The labels stay as they were saved. */
export async function relink(workspace: Workspace, { layerId, path }: CheckedInput<'relink'>): Promise<void> {
  const { project } = workspace.requireSheet()
  const layer = layerById(project, layerId)
  const lost = sourceOf(project, layer).path
  const sources = new Map<string, Source>()
  for (const other of project.layers) {
    const source = sourceOf(project, other)
    const moved = join(dirname(resolve(path)), relative(dirname(lost), source.path))
    if (source.path === lost) sources.set(other.id, { ...source, path: resolve(path) })
    else if (!existsSync(source.path) && existsSync(moved)) sources.set(other.id, { ...source, path: moved })
  }
  const read = await readAgain(workspace, sources)
  const before = workspace.requireSheet()
  const step = { name: `Relink ${layer.name}`, project: withSources(before.project, read) }
  workspace.take(step, { data: dataOfLayers([...read.values()]) })
  await settleNewData(workspace, before, null)
}

/** Every layer of the same file is read again. If that fails, they keep the data that they have. */
export async function reloadLayer(workspace: Workspace, { layerId }: CheckedInput<'reloadLayer'>): Promise<void> {
  const { project } = workspace.requireSheet()
  const layer = layerById(project, layerId)
  const sharing = project.layers
    .map((each): [string, Source] => [each.id, sourceOf(project, each)])
    .filter(([, { path }]) => path === sourceOf(project, layer).path)
  const read = await readAgain(workspace, new Map(sharing))
  const before = workspace.requireSheet()
  workspace.replaceData(dataOfLayers(sharing.map(([id, source]) => ({ ...read.get(id)!, source }))))
  await settleNewData(workspace, before, `Place the changes in ${layer.name}`)
}

/** Both by layer id. A file that feeds several layers is read once. */
function readAgain(workspace: Workspace, sources: Map<string, Source>): Promise<Map<string, ReadLayer>> {
  return workspace.tasks.run('loading', 'Reading', async (reading) => {
    const read = new Map<string, ReadLayer>()
    const files = new Map<string, ReadLayer[]>()
    for (const [id, source] of sources) {
      const file = fileKey(source)
      const isShared = [...sources.values()].some((other) => other !== source && fileKey(other) === file)
      if (isShared && !files.has(file))
        files.set(file, await readNewLayers([{ ...source, member: undefined }], reading))
      const tables = files.get(file)
      const known = tables && tableAmong(tables, source)
      read.set(id, known ? { ...known, stamp: tables[0].stamp } : await readOne(source, reading))
    }
    return read
  })
}

/** A layer that was one of several in its old file may be the only one in its new file, or the other way round. */
async function readOne(source: Source, reading: Reading): Promise<ReadLayer> {
  const layers = await readNewLayers([source], reading).catch(async (error: unknown) => {
    if (!(error instanceof UserError) || source.member === undefined) throw error
    const all = await readNewLayers([{ ...source, member: undefined }], reading)
    if (all.length > 1 || all[0].source.member !== undefined) throw error
    return all
  })
  if (layers.length === 1) return layers[0]
  throw new UserError(
    `${basename(source.path)} holds ${layers.length} layers; add it to the project, and remove those you do not need.`,
  )
}

function withSources(project: Project, read: Map<string, ReadLayer>): Project {
  return withLayerSources(project, new Map([...read].map(([id, { source }]) => [id, source])))
}
