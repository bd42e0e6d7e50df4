import { registerPanel } from '../panels/panels'
import { FurniturePanel } from './furniture-panel'

registerPanel({ id: 'furniture', title: 'Furniture', dock: 'right', order: 50, component: FurniturePanel })
