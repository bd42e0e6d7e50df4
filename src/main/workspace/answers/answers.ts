import { z } from 'zod'
import { requests, type CheckedInput, type RequestName, type RequestReply } from '../../../shared/protocol/requests'
import { writeProject } from '../files/project-file'
import { edit, travel } from '../placing/change-settings'
import { readAndPlace } from '../placing/follow-frames'
import { placePart } from '../placing/make-way'
import type { Answers, Workspace } from '../state/workspace'
import { changeSource, relink, reloadLayer } from './change-sources'
import { exportSheet, preflightSheet, setProfile } from './export-sheet'
import { extractAnswers } from './extract-answers'
import { openFiles, openSample, recover } from './open-files'
import { pageAnswers } from './page-answers'
import { applyPreset, saveLook } from './preset-answers'
import { studyAnswers } from './study-answers'
import { styleAnswers } from './style-answers'
import { tableAnswers } from './table-answers'
import { touchUpAnswers } from './touch-up-answers'

const answers: Answers<RequestName> = {
  refresh: (workspace) => workspace.announce(),
  openSample,
  edit,
  place: (workspace, part) => (part.keys || part.box ? placePart(workspace, part) : readAndPlace(workspace)),
  cancel: (workspace) => workspace.tasks.cancel(),
  stop: (workspace) => workspace.tasks.stop(),
  undo: (workspace) => travel(workspace, 'undo'),
  redo: (workspace) => travel(workspace, 'redo'),
  openFiles,
  async close(workspace) {
    workspace.close()
    await workspace.autosave?.flush()
  },
  async save(workspace, { path }) {
    await workspace.saveWith(path, (project) => writeProject(path, project))
    await workspace.autosave?.flush()
  },
  export: (workspace, { path }) => exportSheet(workspace, path),
  preflight: preflightSheet,
  setProfile,
  changeSource,
  applyPreset: (workspace, { preset }) => applyPreset(workspace, preset),
  applyPresetFile: (workspace, { path }) => applyPreset(workspace, path),
  saveLook: (workspace, { path }) => saveLook(workspace, path),
  reloadLayer,
  relink,
  grantFile: (workspace, { path }) => void workspace.chosenFiles.add(path),
  listRecoveries: ({ autosave }) => autosave?.list() ?? [],
  recover,
  discardRecovery: ({ autosave }, { id }) => autosave?.discard(id),
  ...touchUpAnswers,
  ...tableAnswers,
  ...studyAnswers,
  ...pageAnswers,
  ...extractAnswers,
  ...styleAnswers,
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
  while (workspace.settling && name !== 'cancel' && name !== 'stop') await workspace.settling
  return answers[name](workspace, checked.data as CheckedInput<Name>)
}
