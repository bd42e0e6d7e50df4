import { z } from 'zod'
import { requests, type CheckedInput, type RequestName, type RequestReply } from '../../shared/project/requests'
import { edit, travel } from './change-settings'
import { exportSheet } from './export-sheet'
import { moveLabels, pinLabels, unpinLabels } from './move-labels'
import { openFiles, openSample } from './open-files'
import { placeLabels } from './place-labels'
import { writeProject } from './project-file'
import type { Workspace } from './workspace'

/** What the workspace does for each of the named requests. */
export type Answers<Names extends RequestName> = {
  [Name in Names]: (workspace: Workspace, input: CheckedInput<Name>) => RequestReply<Name> | Promise<RequestReply<Name>>
}

const answers: Answers<RequestName> = {
  refresh: (workspace) => workspace.announce(),
  openSample,
  edit,
  moveLabels,
  pinLabels,
  unpinLabels,
  place: (workspace) => placeLabels(workspace),
  cancel: (workspace) => workspace.tasks.cancel(),
  undo: (workspace) => travel(workspace, 'undo'),
  redo: (workspace) => travel(workspace, 'redo'),
  openFiles,
  close: (workspace) => workspace.close(),
  save: (workspace, { path }) => workspace.saveWith(path, (project) => writeProject(path, project)),
  export: (workspace, { path }) => exportSheet(workspace, path),
}

/** The one way in for requests: nothing is done with an input that its schema refuses. */
export async function answer<Name extends RequestName>(
  workspace: Workspace,
  name: Name,
  input: unknown,
): Promise<RequestReply<Name>> {
  if (!Object.hasOwn(requests, name)) throw new Error(`There is no request called ${name}`)
  const checked = requests[name].input.safeParse(input)
  if (!checked.success) throw new Error(`The request ${name} is malformed: ${z.prettifyError(checked.error)}`)
  return answers[name](workspace, checked.data as CheckedInput<Name>)
}
