import { FilePlus2, FolderOpen, Redo2, Save, Sparkles, Square, Undo2 } from 'lucide-react'
import { askDesktop, send } from '../bridge'
import { hasProject, useWorkspace } from '../store'
import { refreshCommandsOn, registerCommands, type Command } from './command'
import { hasTypingToUndo } from './keys'

const workspace = useWorkspace.getState
const isIdle = () => workspace().task === null

function historyCommand(id: 'undo' | 'redo', command: Pick<Command, 'label' | 'icon' | 'keys'>): Command {
  return {
    ...command,
    id,
    detailedLabel: () => workspace()[id] && `${command.label} ${workspace()[id]}`,
    // The menu item serves text fields too, which on macOS have no undo key without it.
    enabled: () => workspace()[id] !== null || hasTypingToUndo(),
    run: () => (hasTypingToUndo() ? document.execCommand(id) : send(id)),
  }
}

refreshCommandsOn(useWorkspace)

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
