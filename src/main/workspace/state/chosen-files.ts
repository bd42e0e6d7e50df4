import { basename } from 'node:path'
import { pathsOf } from '../../../shared/document/paths'
import type { Project } from '../../../shared/document/schema/project'
import { UserError } from '../../../shared/user-error'
import type { Workspace } from './workspace'

/** The window reaches only the files that the user chose, so its edits may name no others. */
export function refuseUnchosenFiles(workspace: Workspace, edited: Project): void {
  const known = new Set(pathsOf(workspace.requireSheet().project))
  const unchosen = pathsOf(edited).find((path) => !known.has(path) && !workspace.chosenFiles.has(path))
  if (unchosen !== undefined) {
    throw new UserError(`${basename(unchosen)} is not one of this project's files; choose it from its folder first.`)
  }
}
