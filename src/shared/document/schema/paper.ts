import { z } from 'zod'
import { MUTATED, PAPER_DEFAULTS, SPACES } from '../../engine/paper/settings'

const factor = z.number().min(0).max(1000)

/** For the paper's algorithms. The default engine has no use for these. */
export const paperSchema = z.object({
  a1: factor.default(PAPER_DEFAULTS.a1),
  a2: factor.default(PAPER_DEFAULTS.a2),
  a3: factor.default(PAPER_DEFAULTS.a3),
  space: z.enum(SPACES).default(PAPER_DEFAULTS.space),
  mutate: z.enum(MUTATED).default(PAPER_DEFAULTS.mutate),
})
