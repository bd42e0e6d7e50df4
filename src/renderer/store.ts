import { create } from 'zustand'
import { applyEdit, keepUnchanged, type Edit } from '../shared/document/edits'
import { EMPTY_WORKSPACE, type WorkspaceState } from '../shared/protocol/workspace-state'
import { onWorkspaceEvent, usePendingEdits } from './bridge'

export type ProjectSettings = NonNullable<WorkspaceState['project']>

/**
 * The workspace's latest state, with the settings that are still on their way to it: a control never springs back,
 * and a second change builds on the first. A part that has not changed stays the same object, so selectors are cheap.
 */
export const useWorkspace = create<WorkspaceState>(() => EMPTY_WORKSPACE)

let reported = EMPTY_WORKSPACE

function update(): void {
  const { edits } = usePendingEdits.getState()
  const project = reported.project && edits.reduce((settings, { edit }) => foresee(settings, edit), reported.project)
  useWorkspace.setState((last) => keepUnchanged(last, { ...reported, project }), true)
}

function foresee(settings: ProjectSettings, edit: Edit): ProjectSettings {
  // Only these can be made twice without harm, as they are while the state is here and the reply is not.
  if (!edit.kind.startsWith('change')) return settings
  try {
    const { project } = applyEdit({ ...settings, edits: {}, placement: {} }, edit)
    return { ...project, edits: undefined, placement: undefined } as ProjectSettings
  } catch {
    // The workspace will refuse it too, and say why.
    return settings
  }
}

usePendingEdits.subscribe(update)
onWorkspaceEvent((event) => {
  if (event.type !== 'state') return
  reported = event.state
  update()
})

export function hasProject(): boolean {
  return useWorkspace.getState().project !== null
}
