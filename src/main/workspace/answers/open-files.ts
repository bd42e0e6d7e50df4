import { randomUUID } from 'node:crypto'
import { basename, resolve } from 'node:path'
import { isProjectPath } from '../../../shared/document/paths'
import type { CheckedInput } from '../../../shared/protocol/requests'
import { sameItems } from '../../../shared/remember-last'
import { listed, nameOrCount } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { SAMPLE_SHEET, sampleSources, withSampleFurniture } from '../../import/sample'
import { addLayers, newProject } from '../files/new-project'
import { overviewOf } from '../files/overview'
import { readProject } from '../files/project-file'
import { dataOfLayers, LAYING_OUT, readData, readNewLayers, type Reading, type ReadLayer } from '../files/read-data'
import { isOfExtract, readOverviews, sortBySize } from '../files/read-extracts'
import { placeLabels } from '../placing/place-labels'
import type { Workspace } from '../state/workspace'

/** Everything is read before anything changes, so a bad file among them leaves the open project as it was. */
export async function openFiles(workspace: Workspace, { paths }: { paths: string[] }): Promise<void> {
  const [projectPath, otherProject] = paths.filter(isProjectPath)
  if (otherProject) throw new UserError(`${otherProject} is a second project; open one project at a time.`)
  const sources = paths.filter((path) => !isProjectPath(path)).map((path) => ({ path: resolve(path) }))

  workspace.solver.warmUp()
  const hasNewLayers = await workspace.tasks.run('loading', 'Opening', async (reading) => {
    const { large, others } = await sortBySize(sources)
    const layers = await readNewLayers(others, reading)
    const extracts = [...(await readOverviews(large, reading)), ...layers.filter(isOfExtract)]
    if (projectPath) await openProject(workspace, projectPath, reading)
    const files = [...new Set(extracts.map(({ source }) => basename(source.path)))]
    const overview = overviewOf(
      listed(files),
      extracts.map(({ dataset }) => dataset),
    )
    workspace.extract = overview && { id: randomUUID(), overview, layers, large }
    if (overview || layers.length === 0) return false
    await reading.pause(null, LAYING_OUT)
    bringIn(workspace, layers)
    return true
  })
  if (hasNewLayers) await placeLabels(workspace, { finishesLastStep: true })
}

/** Shows the project as it was saved: it never places again. */
export async function openProject(workspace: Workspace, path: string, reading?: Reading): Promise<void> {
  const refuseIfEdited = guardEdits(workspace)
  const project = await readProject(path)
  const data = await readData(project, reading)
  await reading?.pause(null, LAYING_OUT)
  refuseIfEdited(path)
  workspace.start(project, data, resolve(path))
}

export async function openSample(workspace: Workspace): Promise<void> {
  workspace.solver.warmUp()
  await workspace.tasks.run('loading', 'Opening the sample', async (reading) => {
    const refuseIfEdited = guardEdits(workspace)
    const layers = await readNewLayers(sampleSources(), reading)
    refuseIfEdited('The sample')
    workspace.start(withSampleFurniture(newProject(layers, SAMPLE_SHEET)), dataOfLayers(layers), null)
  })
  await placeLabels(workspace, { finishesLastStep: true })
}

/** The user agreed to give up the work that there was when the reading began, not what they did while it ran. */
export function guardEdits(workspace: Workspace): (what: string) => void {
  const { generation, sheet } = workspace
  return (what) => {
    const [before, now] = [sheet, workspace.sheet].map((each) => each?.frames.map(({ frame }) => frame.edits) ?? [])
    if (workspace.generation !== generation || !workspace.dirty || sameItems(before, now)) return
    throw new UserError(
      `${what} was not opened, because labels were edited while it was read; save, and open it again.`,
    )
  }
}

export function bringIn(workspace: Workspace, layers: ReadLayer[]): void {
  const data = dataOfLayers(layers)
  if (!workspace.sheet) return workspace.start(newProject(layers), data, null)
  const project = addLayers(workspace.sheet.project, layers, (layer) => workspace.dataOf(layer).dataset)
  const names = layers.map(({ dataset }) => dataset.name)
  workspace.take({ name: `Add ${nameOrCount(names, 'layer')}`, project }, { data, outdatesPlacement: true })
}

/** Opens what a killed run left. It is still unsaved, and the old copy goes only once there is a new one. */
export async function recover(workspace: Workspace, { id }: CheckedInput<'recover'>): Promise<void> {
  const { autosave } = workspace
  if (!autosave) throw new Error('This workspace has no folder to recover work from')
  await workspace.tasks.run('loading', 'Recovering', async (reading) => {
    const { project, path } = await autosave.read(id)
    const data = await readData(project, reading)
    workspace.start(project, data, path, { unsaved: true })
  })
  if (await autosave.flush()) await autosave.discard(id)
}
