import type { CheckedInput } from '../../../shared/protocol/requests'
import { readData } from '../files/read-data'
import type { Workspace } from '../state/workspace'

/** Opens what a killed run left. It is still unsaved, and the old copy goes only once there is a new one. */
export async function recover(workspace: Workspace, { id }: CheckedInput<'recover'>): Promise<void> {
  const { autosave } = workspace
  if (!autosave) throw new Error('This workspace has no folder to recover work from')
  await workspace.tasks.run('loading', 'Recovering', async (reading) => {
    const { project, path } = await autosave.read(id)
    const data = await readData(
      project.layers.map(({ source }) => source),
      reading,
    )
    workspace.start(project, data, path, { unsaved: true })
  })
  if (await autosave.flush()) await autosave.discard(id)
}
