import { basename } from 'node:path'
import { pathsOf } from '../../../shared/document/paths'
import { withPreset } from '../../../shared/presets/apply-preset'
import { PRESET_EXTENSION } from '../../../shared/presets/preset'
import { lookOfProject } from '../../../shared/presets/save-look'
import { bundledPreset, readPreset, writePreset } from '../files/preset-file'
import { placeLabels } from '../placing/place-labels'
import type { Workspace } from '../state/workspace'
import { refuseToOverwrite } from './export-sheet'

/** Restyles the project and places its labels again, as one step to undo. It gives what did not match. */
export async function applyPreset(workspace: Workspace, nameOrFile: string): Promise<{ notes: string[] }> {
  const preset = await readPreset(nameOrFile)
  const { project, notes } = withPreset(
    workspace.requireSheet().project,
    (layer) => workspace.dataOf(layer).dataset,
    preset,
  )
  for (const file of pathsOf(project)) workspace.chosenFiles.add(file)
  workspace.take({ name: `Apply ${preset.name}`, project }, { outdatesPlacement: true })
  await placeLabels(workspace, { finishesLastStep: true })
  return { notes }
}

export async function saveLook(workspace: Workspace, path: string): Promise<void> {
  const { project } = workspace.requireSheet()
  refuseToOverwrite(workspace, path)
  const name = basename(path).slice(0, -PRESET_EXTENSION.length) || 'House style'
  await writePreset(
    path,
    lookOfProject(project, (layer) => workspace.dataOf(layer).dataset, bundledPreset(project.preset), name),
  )
}
