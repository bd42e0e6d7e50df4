import { z } from 'zod'

const PERCENT = String.raw`(100|\d{1,2}(?:\.\d{1,2})?)`
const INKS = String.raw`cmyk\(${PERCENT} ${PERCENT} ${PERCENT} ${PERCENT}\)`
// PDF keeps these names for the process inks, for every plate and for no plate.
const RESERVED_INKS = '(?:All|None|Cyan|Magenta|Yellow|Black) [\\d.]+% cmyk'

const RGB_COLOUR = /^#[0-9a-f]{6}$/i
export const CMYK_COLOUR = new RegExp(`^${INKS}$`)
export const SPOT_COLOUR = new RegExp(
  String.raw`^spot\((?!${RESERVED_INKS})(?=\S)(\P{Cc}{0,30}[^\s\p{Cc}]) ${PERCENT}% ${INKS}\)$`,
  'u',
)

/**
 * `#8b5a2b`, `cmyk(30 60 90 25)`, or `spot(Brown 40% cmyk(30 60 90 25))`: a named ink, its tint, and how it looks solid.
 * Read it through colour.ts, never by its parts.
 */
export const colourSchema = z
  .string()
  .refine((text) => [RGB_COLOUR, CMYK_COLOUR, SPOT_COLOUR].some((form) => form.test(text)), {
    error: 'expected a colour such as #8b5a2b, cmyk(30 60 90 25) or spot(Brown 40% cmyk(30 60 90 25))',
  })
export type Colour = z.infer<typeof colourSchema>
