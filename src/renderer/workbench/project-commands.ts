import { FilePlus2, FolderOpen, Redo2, Save, Sparkles, Square, Undo2 } from 'lucide-react'
import type { WorkspaceState } from '../../shared/protocol/workspace-state'
import { askDesktop, send, usePendingEdits } from '../bridge'
import { isBusy } from '../sheet/state/edit-sheet'
import { hasProject, useWorkspace } from '../store'
import { refreshCommands, refreshCommandsOn, registerCommands, type Command } from '../commands/command'
import { hasTypingToUndo } from '../commands/keys'

const workspace = useWorkspace.getState
const isIdle = () => workspace().task === null
const isEditOnItsWay = () => usePendingEdits.getState().edits.length > 0 || isBusy()

function historyCommand(id: 'undo' | 'redo', command: Pick<Command, 'label' | 'icon' | 'keys'>): Command {
  return {
    ...command,
    id,
    detailedLabel: () => workspace()[id] && `${command.label} ${workspace()[id]}`,
    // The menu item serves text fields too, which on macOS have no undo key without it.
    enabled: () => workspace()[id] !== null || hasTypingToUndo() || (id === 'undo' && isEditOnItsWay()),
    run: () => (hasTypingToUndo() ? document.execCommand(id) : send(id)),
  }
}

// Not on the task's progress, which changes many times a second.
for (const part of Object.keys(workspace()) as (keyof WorkspaceState)[]) {
  refreshCommandsOn(useWorkspace, (state) => (part === 'task' ? state.task?.kind : state[part]))
}

// Undo also depends on the field that has the focus, once that has rendered.
for (const type of ['input', 'focusin', 'focusout']) window.addEventListener(type, () => setTimeout(refreshCommands))

registerCommands('File', 10, [
  {
    id: 'new',
    label: 'New',
    icon: FilePlus2,
    keys: ['Mod+N'],
    enabled: hasProject,
    run: () => askDesktop('newProject'),
  },
  { id: 'open', label: 'Open…', icon: FolderOpen, keys: ['Mod+O'], run: () => askDesktop('open', { accept: 'any' }) },
  { id: 'open-folder', label: 'Open a folder…', run: () => askDesktop('open', { accept: 'folder' }) },
  { id: 'open-sample', label: 'Open the sample', run: () => askDesktop('openSample') },
])

registerCommands('File', 30, [
  {
    id: 'save',
    label: 'Save',
    icon: Save,
    keys: ['Mod+S'],
    enabled: hasProject,
    run: () => askDesktop('save', { askWhere: false }),
  },
  {
    id: 'save-as',
    label: 'Save as…',
    keys: ['Mod+Shift+S'],
    enabled: hasProject,
    run: () => askDesktop('save', { askWhere: true }),
  },
])

registerCommands('Edit', 10, [
  historyCommand('undo', { label: 'Undo', icon: Undo2, keys: ['Mod+Z'] }),
  historyCommand('redo', { label: 'Redo', icon: Redo2, keys: ['Mod+Shift+Z', 'Mod+Y'] }),
])

registerCommands('Labels', 10, [
  {
    id: 'place',
    label: 'Place labels',
    icon: Sparkles,
    keys: ['Mod+Enter', 'F5'],
    enabled: () => hasProject() && isIdle(),
    run: () => send('place'),
  },
  { id: 'cancel', label: 'Cancel', icon: Square, keys: ['Mod+.'], enabled: () => !isIdle(), run: () => send('cancel') },
])
