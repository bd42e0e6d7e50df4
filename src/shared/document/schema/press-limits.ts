// Apart from the schema, so that the command line can describe its flags without loading that.

export const MOST_BLEED_MM = 50
export const MOST_SAFE_MARGIN_MM = 100
/** In per cent of one solid ink: from newsprint's lowest to no limit at all. */
export const INK_LIMITS = { least: 200, most: 400 }
