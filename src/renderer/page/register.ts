import { send } from '../bridge'
import { registerCommands } from '../commands/command'
import { registerPanel } from '../panels/panels'
import { activeFrame } from '../sheet/state/active-frame'
import { fitMapToView } from '../sheet/tools/move-map'
import { hasProject } from '../store'
import { offerProjections } from './offer-projection'
import { SheetPanel } from './sheet-panel'

registerPanel({ id: 'sheet', title: 'Sheet', dock: 'right', order: 30, component: SheetPanel, keys: ['Mod+Shift+P'] })
registerCommands('Layer', 20.5, [
  {
    id: 'fit-map',
    label: 'Fit the map to all layers',
    enabled: hasProject,
    run: () => send('fitMap', { frameId: activeFrame()?.id }),
  },
  { id: 'fit-map-to-view', label: 'Fit the map to the view', enabled: hasProject, run: fitMapToView },
])
offerProjections()
