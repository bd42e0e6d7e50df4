import { z } from 'zod'
import { LANGUAGE_TAG } from '../../text/language'
import { DEFAULT_ABBREVIATIONS } from './abbreviations'

// Lengths are in points.

export const fittingStepSchema = z.enum(['stack', 'abbreviate', 'shrink', 'leader'])
export type FittingStep = z.infer<typeof fittingStepSchema>

/** How the whole sheet is lettered. */
export const letteringSchema = z.object({
  /** Chooses among translated names, and sets capitals and sorting. With null, each layer's is guessed from its names. */
  language: z.string().regex(LANGUAGE_TAG).nullable().default(null),
  /** `labelled`: a named point's symbol appears only with its name. */
  symbols: z.enum(['labelled', 'all']).default('labelled'),
  /** Between two names side by side. Wider reads more clearly, and places fewer. */
  gap: z.number().min(0).max(100).default(4),
  /** From a name to the symbol of another place. Keep it above the names' offset. */
  clearance: z.number().min(0).max(100).default(2.3),
  /** On a sheet with named areas, leave out the least places of a dense cluster even where their names would fit. */
  thinCrowds: z.boolean().default(true),
  coastalNamesOnWater: z.boolean().default(true),
  /** What may be done to a name that has no room, first resort first. */
  fitting: z
    .array(fittingStepSchema)
    .refine((steps) => new Set(steps).size === steps.length, 'A step is listed twice')
    .default(['stack', 'abbreviate', 'shrink', 'leader']),
  mostLines: z.number().int().min(2).max(3).default(3),
  /** Whole words, each with its short form. */
  abbreviations: z.array(z.tuple([z.string().min(1), z.string()])).default(DEFAULT_ABBREVIATIONS),
  /** Shrinking stops at this share of a name's size, or at `smallestSize` if that comes first. */
  smallestScale: z.number().min(0.5).max(1).default(0.8),
  smallestSize: z.number().min(1).max(500).default(5),
  longestLeader: z.number().min(10).max(300).default(30),
  /** A name dragged further than this from its feature gets a leader. */
  leaderDistance: z.number().min(0).max(10_000).default(9),
})
export type Lettering = z.infer<typeof letteringSchema>
