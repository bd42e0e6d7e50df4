import { basename } from 'node:path'
import { describeOutgrown, outgrownSources } from '../../../shared/compose/read-parts'
import { isVisible } from '../../../shared/document/layers'
import type { Finding } from '../../../shared/protocol/finding'
import type { CheckedInput } from '../../../shared/protocol/requests'
import { UserError } from '../../../shared/user-error'
import { exportFile } from '../../export/export-file'
import { readProfile } from '../../export/icc-profile'
import type { BindPdf } from '../../export/pdf/bind-pdf'
import { preflight } from '../../export/preflight/preflight'
import { sourceFiles } from '../../import/file-types'
import { realPath } from '../files/project-file'
import { changeSettings } from '../placing/change-settings'
import type { Workspace } from '../state/workspace'

/** Writes the sheet as it stands, in the format that the extension names. It never places. */
export async function exportSheet(workspace: Workspace, path: string, bind?: BindPdf): Promise<{ warnings: string[] }> {
  const sheet = workspace.requireSheet()
  refuseToOverwrite(workspace, path)
  requireAllData(workspace)
  return workspace.tasks.run('exporting', `Writing ${basename(path)}`, ({ signal }) => {
    const { project, drawing, labels } = sheet
    return exportFile(path, { project, drawing, labels, typesetter: workspace.typesetter, bind }, { signal })
  })
}

export async function preflightSheet(workspace: Workspace): Promise<Finding[]> {
  const { project, drawing, labels } = workspace.requireSheet()
  return preflight({ project, drawing, labels, typesetter: workspace.typesetter })
}

export async function setProfile(workspace: Workspace, { path }: CheckedInput<'setProfile'>): Promise<void> {
  await readProfile(path)
  const { project } = workspace.requireSheet()
  const press = { ...project.press, profile: path, colourMode: 'cmyk' as const }
  await changeSettings(workspace, { name: `Use ${basename(path)}`, project: { ...project, press } })
}

/** A sheet with a layer or a part of the map missing looks finished, so it is never written. */
export function requireAllData(workspace: Workspace): void {
  const { project } = workspace.requireSheet()
  const [outgrown] = outgrownSources(project)
  for (const layer of project.layers) {
    const { problem } = workspace.dataOf(layer)
    if (problem && isVisible(project, layer)) throw new UserError(problem)
  }
  if (outgrown) throw new UserError(describeOutgrown(outgrown))
}

export function refuseToOverwrite(workspace: Workspace, output: string): void {
  const inputs = [
    ...workspace.requireSheet().project.sources.flatMap((source) => sourceFiles(source)),
    workspace.path ?? [],
  ]
  if (inputs.flat().map(realPath).includes(realPath(output))) {
    throw new UserError(`${output} is one of the files that the sheet is made from; choose another name.`)
  }
}
