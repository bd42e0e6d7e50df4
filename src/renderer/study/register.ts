import { refreshCommandsOn, registerCommands } from '../commands/command'
import { registerPanel, registerSection } from '../panels/panels'
import { hasProject } from '../store'
import { AlgorithmSettings } from './algorithm-settings'
import { ComparePanel } from './compare-panel'
import { togglePeels, usePeels } from './peel-overlay'

registerPanel({ id: 'compare', title: 'Compare', dock: 'bottom', order: 20, component: ComparePanel })
registerSection({ slot: 'placing', order: 90, component: AlgorithmSettings })

refreshCommandsOn(usePeels)
registerCommands('View', 60, [
  {
    id: 'show-peels',
    label: 'Show peels',
    enabled: hasProject,
    checked: () => usePeels.getState().isShown,
    run: togglePeels,
  },
])
