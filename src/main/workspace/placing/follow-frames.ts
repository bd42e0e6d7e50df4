import { groundsOf, outgrownSources, partRound } from '../../../shared/compose/read-parts'
import type { Dataset } from '../../../shared/data/dataset'
import { idsOf, sourceOf, withLayers } from '../../../shared/document/layers'
import type { Layer } from '../../../shared/document/schema/layer'
import type { Project } from '../../../shared/document/schema/project'
import type { SourceFile } from '../../../shared/document/schema/source'
import { boxHolds } from '../../../shared/geo/degrees'
import { withEditsFollowingLines } from '../../../shared/pipeline/edits-on-lines'
import { type DatasetOf, UNUSED_GROUP } from '../../../shared/presets/apply-preset'
import { addLayers } from '../files/new-project'
import { dataOfLayers, readNewLayers, type ReadLayer, tableAmong } from '../files/read-data'
import type { Workspace } from '../state/workspace'
import type { TaskControl } from '../tasks'
import { placeLabels, type PlacingOptions } from './place-labels'

// When a frame leaves the part of a large extract that has been read, the part round it is read in its place.

/** Places the labels, once all that the frames show has been read. */
export async function readAndPlace(workspace: Workspace, options: PlacingOptions = {}): Promise<void> {
  if (outgrownSources(workspace.requireSheet().project).length === 0) return placeLabels(workspace, options)
  // The reading that is under way follows the frames, and places the labels when it ends.
  if (workspace.tasks.isRunning('extending')) return
  workspace.tasks.cancel('placing')
  if (await followFrames(workspace)) await placeLabels(workspace, { finishesLastStep: options.finishesLastStep })
}

/** The new parts belong to the last step, and are undone with it. Returns whether any was taken. */
export async function followFrames(workspace: Workspace): Promise<boolean> {
  const { generation } = workspace
  const nextOutgrown = (): SourceFile | undefined =>
    workspace.generation === generation ? outgrownSources(workspace.requireSheet().project).at(0) : undefined
  if (!nextOutgrown()) return false
  return workspace.tasks.run('extending', 'Reading more of the map', async (control) => {
    let hasTaken = false
    for (let source = nextOutgrown(); source; source = nextOutgrown()) {
      const tables = await readWhileWanted(workspace, source, control)
      if (tables) takePart(workspace, source, tables)
      hasTaken ||= tables !== null
    }
    return hasTaken && workspace.generation === generation
  })
}

/** Null when the frames have moved on, or back, before the part was read. */
async function readWhileWanted(
  workspace: Workspace,
  source: SourceFile,
  control: TaskControl,
): Promise<ReadLayer[] | null> {
  const { id, ...file } = source
  const within = partRound(groundsOf(workspace.requireSheet().project, id))
  const reading = new AbortController()
  const abandon = (): void => reading.abort()
  const isWanted = (project?: Project): boolean =>
    project !== undefined &&
    outgrownSources(project).includes(source) &&
    groundsOf(project, id).every((ground) => boxHolds(within, ground))
  let checked = workspace.sheet
  const unsubscribe = workspace.subscribe(() => {
    if (workspace.sheet !== checked && !isWanted(workspace.sheet?.project)) abandon()
    checked = workspace.sheet
  })
  control.signal.addEventListener('abort', abandon)
  let tables: ReadLayer[] | null = null
  try {
    tables = await readNewLayers([{ ...file, within }], { ...control, signal: reading.signal })
  } catch (error) {
    if (!reading.signal.aborted) throw error
  } finally {
    unsubscribe()
    control.signal.removeEventListener('abort', abandon)
  }
  control.signal.throwIfAborted()
  return reading.signal.aborted ? null : tables
}

function takePart(workspace: Workspace, source: SourceFile, tables: ReadLayer[]): void {
  const before = workspace.requireSheet().project
  const [{ stamp, source: part }] = tables
  const sources = before.sources.map((other) => (other === source ? { ...source, within: part.within } : other))
  const project = { ...before, sources }
  const tableOf = (layer: Layer): ReadLayer => ({ ...tableAmong(tables, sourceOf(project, layer))!, stamp })
  const datasetOf = (layer: Layer): Dataset | null =>
    layer.source === source.id ? tableOf(layer).dataset : workspace.dataOf(layer).dataset

  const whole = withLayersItLacks(project, source, tables, datasetOf)
  workspace.replaceData(dataOfLayers(whole.layers.filter((layer) => layer.source === source.id).map(tableOf)))
  workspace.amend(whole)
  workspace.amend(withEditsFollowingLines(workspace.requireSheet(), source.within))
}

/** A preset makes no layer for what a part lacks, so another part may need more of them. */
function withLayersItLacks(project: Project, source: SourceFile, tables: ReadLayer[], datasetOf: DatasetOf): Project {
  const { layers: offered, groups, pictograms } = addLayers(project, tables, datasetOf)
  const own = project.layers.filter((layer) => layer.source === source.id)
  const isPutAside = ({ group }: Layer): boolean => group === UNUSED_GROUP.id
  // A second layer of one look has the first one's id, with a number after it.
  const lookOf = (id: string): string => id.replace(/-\d+$/, '')
  const decided = [...idsOf(own.filter((layer) => !isPutAside(layer))), ...(source.removedLayers ?? [])].map(lookOf)
  const isLacked = (layer: Layer): boolean =>
    !decided.includes(lookOf(layer.id)) &&
    !own.some(
      ({ member, presetFilter }) =>
        member === layer.member && (isPutAside(layer) || (presetFilter && presetFilter === layer.presetFilter)),
    )
  const layers = offered.filter((layer) => idsOf(project.layers).includes(layer.id) || isLacked(layer))
  return layers.length === project.layers.length ? project : withLayers({ ...project, groups, pictograms }, layers)
}
