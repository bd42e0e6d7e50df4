import { create } from 'zustand'
import { keepUnchanged } from '../shared/project/edits'
import { EMPTY_WORKSPACE, type WorkspaceState } from '../shared/project/workspace-state'
import { onWorkspaceEvent } from './bridge'

/** The workspace's latest state. A part that has not changed stays the same object, so selectors are cheap. */
export const useWorkspace = create<WorkspaceState>(() => EMPTY_WORKSPACE)

onWorkspaceEvent((event) => {
  if (event.type === 'state') useWorkspace.setState((last) => keepUnchanged(last, event.state), true)
})

export function hasProject(): boolean {
  return useWorkspace.getState().project !== null
}
