import { registerPanel } from '../panels/panels'
import { askAboutUnknownSystems } from './crs-dialog'
import './layer-commands'
import { LayerPanel } from './layer-panel'

registerPanel({ id: 'layer', title: 'Layer', dock: 'right', order: 10, component: LayerPanel, keys: ['F7'] })
askAboutUnknownSystems()
