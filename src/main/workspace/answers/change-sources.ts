import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { chooseSheet, fitToData } from '../../../shared/geo/choose-sheet'
import { layerById } from '../../../shared/document/edits'
import type { CheckedInput } from '../../../shared/protocol/requests'
import type { Layer } from '../../../shared/document/schema/layer'
import type { Project } from '../../../shared/document/schema/project'
import type { Source } from '../../../shared/document/schema/source'
import { UserError } from '../../../shared/user-error'
import { changeSettings } from '../placing/change-settings'
import { settleNewData } from '../placing/make-way'
import { dataOfLayers, readNewLayers, type Reading, type ReadLayer } from '../files/read-data'
import type { Workspace } from '../state/workspace'

/** Reads a layer in another encoding or coordinate system. Null goes back to what the file declares. */
export async function changeSource(
  workspace: Workspace,
  { layerId, encoding, crs }: CheckedInput<'changeSource'>,
): Promise<void> {
  const layer = layerById(workspace.requireSheet().project, layerId)
  const orAsBefore = (given: string | null | undefined, before?: string) =>
    given === null ? undefined : (given ?? before)
  const source = {
    ...layer.source,
    encoding: orAsBefore(encoding, layer.source.encoding),
    crs: orAsBefore(crs, layer.source.crs),
  }
  const read = await readAgain(workspace, new Map([[layer, source]]))
  const { dataset } = read.get(layer.id)!
  let project = withSources(workspace.requireSheet().project, read)
  // A map that was fitted to this layer alone was fitted to a wrong guess.
  if (crs !== undefined && (project.layers.length === 1 || project.sheet.crs === null)) {
    project = { ...project, sheet: fitToData({ ...project.sheet, crs: chooseSheet([dataset]).crs }, [dataset]) }
  }
  const name = `Change the ${crs === undefined ? 'encoding' : 'coordinate system'} of ${layer.name}`
  await changeSettings(workspace, { name, project }, { data: dataOfLayers([...read.values()]) })
}

/** Other missing files are looked for in the same new place. The labels stay as they were saved. */
export async function relink(workspace: Workspace, { layerId, path }: CheckedInput<'relink'>): Promise<void> {
  const { project } = workspace.requireSheet()
  const layer = layerById(project, layerId)
  const sources = new Map<Layer, Source>()
  for (const other of project.layers) {
    const moved = join(dirname(resolve(path)), relative(dirname(layer.source.path), other.source.path))
    if (other.source.path === layer.source.path) sources.set(other, { ...other.source, path: resolve(path) })
    else if (!existsSync(other.source.path) && existsSync(moved)) sources.set(other, { ...other.source, path: moved })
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
  const sharing = project.layers.filter(({ source }) => source.path === layer.source.path)
  const read = await readAgain(workspace, new Map(sharing.map((each) => [each, each.source])))
  const before = workspace.requireSheet()
  workspace.replaceData(dataOfLayers(sharing.map(({ id, source }) => ({ ...read.get(id)!, source }))))
  await settleNewData(workspace, before, `Place the changes in ${layer.name}`)
}

/** By layer id. */
function readAgain(workspace: Workspace, sources: Map<Layer, Source>): Promise<Map<string, ReadLayer>> {
  return workspace.tasks.run('loading', 'Reading', async (reading) => {
    const read = new Map<string, ReadLayer>()
    for (const [{ id }, source] of sources) read.set(id, await readOne(source, reading))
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
  const layers = project.layers.map((layer) =>
    read.has(layer.id) ? { ...layer, source: read.get(layer.id)!.source } : layer,
  )
  return { ...project, layers }
}
