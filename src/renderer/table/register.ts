import { registerPanel } from '../panels/panels'
import { TablePanel } from './table-panel'

// F6 opens the attribute table in QGIS too.
registerPanel({ id: 'table', title: 'Table', dock: 'bottom', order: 10, component: TablePanel, keys: ['F6'] })
