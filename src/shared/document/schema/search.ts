import { z } from 'zod'
import { DEFAULT_PREFERENCE, POSITIONS } from '../../engine/aim'
import { ALGORITHMS, EFFORTS, MODES, STARTS } from '../../engine/solver'
import { paperSchema } from './paper'

/** How the engine searches. */
export const searchSchema = z.object({
  mode: z.enum(MODES).default('no-overlap'),
  seed: z.number().int().default(1),
  effort: z.enum(EFFORTS).default('normal'),
  /** Search for this long, whatever the effort. */
  seconds: z.number().positive().nullable().default(null),
  /** Positions round a symbol, the most wanted first. */
  preference: z.array(z.enum(POSITIONS)).default([...DEFAULT_PREFERENCE]),
  algorithm: z.enum(ALGORITHMS).default('copga'),
  init: z.enum(STARTS).default('onion'),
  paper: paperSchema.prefault({}),
})
export type Search = z.infer<typeof searchSchema>
