import { z } from 'zod'

/** How the engine searches. */
export const searchSchema = z.object({
  mode: z.enum(['no-overlap', 'label-all']).default('no-overlap'),
  seed: z.number().int().default(1),
})
export type Search = z.infer<typeof searchSchema>
