import { groundOf } from '../../../shared/compose/read-parts'
import { chooseView } from '../../../shared/presets/choose-view'
import type { extractRequests } from '../../../shared/protocol/extract-requests'
import { UserError } from '../../../shared/user-error'
import { newProject } from '../files/new-project'
import { bundledPreset } from '../files/preset-file'
import { dataOfLayers, LAYING_OUT } from '../files/read-data'
import { readParts, type WaitingExtract } from '../files/read-extracts'
import { readAndPlace } from '../placing/follow-frames'
import type { Answers, Workspace } from '../state/workspace'
import { bringIn, guardEdits } from './open-files'

/** If the reading fails or is cancelled, the extract still waits, and the open project is as it was. */
export const extractAnswers: Answers<keyof typeof extractRequests | 'frameExtract'> = {
  describeExtract: ({ extract }) => extract?.overview ?? null,
  dismissExtract(workspace) {
    workspace.extract = null
    workspace.announce()
  },
  async frameExtract(workspace, { language = null, ...framing }) {
    const { overview, layers: whole, large } = requireExtract(workspace)
    workspace.solver.warmUp()
    await workspace.tasks.run('loading', 'Making the map', async (reading) => {
      const refuseIfEdited = guardEdits(workspace)
      const ground = groundOf(chooseView(whole, bundledPreset('street'), framing))
      const layers = [...(await readParts(large, [ground], reading)), ...whole]
      await reading.pause(null, LAYING_OUT)
      refuseIfEdited(overview.name)
      const project = newProject(layers, framing)
      workspace.start({ ...project, lettering: { ...project.lettering, language } }, dataOfLayers(layers), null)
    })
    await readAndPlace(workspace, { finishesLastStep: true })
  },
  async addExtract(workspace) {
    const { layers, large } = requireExtract(workspace)
    const grounds = workspace.requireSheet().frames.map(({ view }) => groundOf(view))
    await workspace.tasks.run('loading', 'Adding the layers', async (reading) => {
      bringIn(workspace, [...(await readParts(large, grounds, reading)), ...layers])
      workspace.extract = null
    })
    await readAndPlace(workspace, { finishesLastStep: true })
  },
}

function requireExtract({ extract }: Workspace): WaitingExtract {
  if (!extract) throw new UserError('No extract is waiting to be framed; open it again.')
  return extract
}
