import { registerSection } from '../panels/panels'
import { FittingSettings } from './fitting-settings'
import { LanguageSettings } from './language-settings'
import { SpacingSettings } from './spacing-settings'

registerSection({ slot: 'placing', order: 19, component: LanguageSettings })
registerSection({ slot: 'placing', order: 20, component: SpacingSettings })
registerSection({ slot: 'placing', order: 21, component: FittingSettings })
