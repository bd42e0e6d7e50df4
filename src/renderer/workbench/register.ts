import { PanelBottom, PanelLeft, PanelRight } from 'lucide-react'
import { askDesktop } from '../bridge'
import { registerCommands, type Command } from '../commands/command'
import { dismissMessages } from '../messages'
import { recall, remember } from '../remembered'
import { hasProject, onAnotherProject } from '../store'
import { isDockOpen, setDockOpen, type DockName } from '../panels/panels'
import './project-commands'

const THEMES = { system: 'As the system', light: 'Light', dark: 'Dark' }
type Theme = keyof typeof THEMES

const DOCKS: DockName[] = ['left', 'bottom', 'right']

/** The places that the focus goes round, each by what takes the focus there. */
const STOPS = [
  ['.toolbar', 'button:not(:disabled)'],
  ['[aria-label=Layers]', '[role=row][aria-selected=true], button'],
  ['.dock.left', '[role=tab][aria-selected=true]'],
  ['.desk', '[role=application], button'],
  ['.dock.bottom', '[role=tab][aria-selected=true]'],
  ['.dock.right', '[role=tab][aria-selected=true]'],
  ['.status-bar', 'button, input:not(:disabled)'],
]

function moveFocus(step: 1 | -1): void {
  const stops = STOPS.flatMap(([place, targets]) => {
    const region = document.querySelector(place)
    const target = targets.split(', ').flatMap((selector) => region?.querySelector<HTMLElement>(selector) ?? [])[0]
    return region && target ? [{ region, target }] : []
  })
  const here = stops.findIndex(({ region }) => region.contains(document.activeElement))
  stops.at((here + step) % stops.length)?.target.focus()
}

function dockCommand(dock: DockName, command: Pick<Command, 'label' | 'icon' | 'keys'>): Command {
  return {
    ...command,
    id: `dock-${dock}`,
    enabled: hasProject,
    checked: () => isDockOpen(dock),
    run: () => setDockOpen(dock, !isDockOpen(dock)),
  }
}

function showTheme(theme: Theme): void {
  remember('theme', theme)
  void askDesktop('setTheme', { theme })
}

registerCommands('View', 400, [
  dockCommand('left', { label: 'Left panel', icon: PanelLeft }),
  dockCommand('bottom', { label: 'Lower panel', icon: PanelBottom }),
  dockCommand('right', { label: 'Right panel', icon: PanelRight }),
  {
    id: 'sheet-alone',
    label: 'The sheet alone',
    keys: ['F4'],
    enabled: hasProject,
    checked: () => !DOCKS.some(isDockOpen),
    run() {
      const isAlone = !DOCKS.some(isDockOpen)
      for (const dock of DOCKS) setDockOpen(dock, isAlone)
    },
  },
  { id: 'next-region', label: 'Go to the next panel', keys: ['Mod+F6'], run: () => moveFocus(1) },
])
registerCommands(null, 400, [
  { id: 'previous-region', label: 'Go to the previous panel', keys: ['Mod+Shift+F6'], run: () => moveFocus(-1) },
])
registerCommands(
  'View',
  410,
  (Object.keys(THEMES) as Theme[]).map((theme) => ({
    id: `theme-${theme}`,
    label: THEMES[theme],
    checked: () => recall<Theme>('theme', 'system') === theme,
    run: () => showTheme(theme),
  })),
  'Theme',
)
showTheme(recall<Theme>('theme', 'system'))
onAnotherProject(dismissMessages)
