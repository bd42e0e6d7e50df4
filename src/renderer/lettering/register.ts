import { registerSection } from '../panels/panels'
import { FittingSettings } from './fitting-settings'
import { LayerSettings } from './layer-settings'
import { SpacingSettings } from './spacing-settings'

registerSection({ slot: 'layer-labels', order: 10, component: LayerSettings })
registerSection({ slot: 'placing', order: 20, component: SpacingSettings })
registerSection({ slot: 'placing', order: 21, component: FittingSettings })
