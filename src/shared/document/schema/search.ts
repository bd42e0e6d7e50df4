import { z } from 'zod'
import { DEFAULT_PREFERENCE, POSITIONS } from '../../engine/aim'
import { ALGORITHMS, EFFORTS, MODES, STARTS } from '../../engine/solver'
import { MUTATED, PAPER_DEFAULTS, SPACES } from '../../engine/paper/settings'

const factor = z.number().min(0).max(1000)

/** For the paper's algorithms. The default engine has no use for these. */
const paperSchema = z.object({
  a1: factor.default(PAPER_DEFAULTS.a1),
  a2: factor.default(PAPER_DEFAULTS.a2),
  a3: factor.default(PAPER_DEFAULTS.a3),
  space: z.enum(SPACES).default(PAPER_DEFAULTS.space),
  mutate: z.enum(MUTATED).default(PAPER_DEFAULTS.mutate),
})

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
