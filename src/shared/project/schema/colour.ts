import { z } from 'zod'

/** `#rrggbb`. Read it through src/shared/drawing/colour.ts, never by its parts. */
export const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i)
export type Colour = z.infer<typeof colourSchema>
