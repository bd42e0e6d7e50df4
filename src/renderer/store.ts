import { create, type StoreApi, type UseBoundStore } from 'zustand'
import { applyEdit, keepUnchanged } from '../shared/document/edits'
import { pageOf, settingsOf, type ProjectSettings } from '../shared/document/page'
import type { Project } from '../shared/document/schema/project'
import { EMPTY_WORKSPACE, type WorkspaceState } from '../shared/protocol/workspace-state'
import { onWorkspaceEvent, type PendingEdit, usePendingEdits } from './bridge'

export type { ProjectSettings }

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

function foresee(settings: ProjectSettings, edit: PendingEdit['edit']): ProjectSettings {
  if (edit.kind === 'resizePage') return { ...settings, pages: [{ ...pageOf(settings), ...edit.change }] }
  // Only these can be made twice without harm, as they are while the state is here and the reply is not.
  const edits = edit.kind === 'several' ? edit.edits : [edit]
  if (!edits.every(({ kind }) => kind.startsWith('change'))) return settings
  try {
    return settingsOf(applyEdit(withoutLabels(settings), edit).project)
  } catch {
    // The workspace will refuse it too, and say why.
    return settings
  }
}

function withoutLabels(settings: ProjectSettings): Project {
  const pages = settings.pages.map((page) => ({
    ...page,
    items: page.items.map((item) => (item.kind === 'frame' ? { ...item, edits: {}, placement: {} } : item)),
  }))
  return { ...settings, pages }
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

/** Calls `listener` whenever the project is closed, or another takes its place. Returns what stops that. */
export function onAnotherProject(listener: () => void): () => void {
  return useWorkspace.subscribe(({ generation }, before) => generation !== before.generation && listener())
}

/** A store for what belongs to the open project. It starts afresh with the next one. */
export function createForProject<State extends object>(initial: State): UseBoundStore<StoreApi<State>> {
  const store = create<State>(() => initial)
  onAnotherProject(() => store.setState(initial, true))
  return store
}
