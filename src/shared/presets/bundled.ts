/** The presets in resources/presets that a user can choose, by id, each with its name in the window. */
export const BUNDLED_PRESETS = { atlas: 'Atlas', street: 'Street plan', road: 'Road map', plain: 'Plain' }
export type BundledPreset = keyof typeof BUNDLED_PRESETS

export const BUNDLED_IDS = Object.keys(BUNDLED_PRESETS) as BundledPreset[]

/** In the order in which they are tried on new data. The last is for all that the others do not suit. */
export const AUTOMATIC_PRESETS: BundledPreset[] = ['street', 'road', 'atlas']
