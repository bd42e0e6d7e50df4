import { registerPanel } from '../panels/panels'
import { PlacingPanel } from './placing-panel'

registerPanel({ id: 'placing', title: 'Placing', dock: 'right', order: 40, component: PlacingPanel, keys: ['F9'] })
