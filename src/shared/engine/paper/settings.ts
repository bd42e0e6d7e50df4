export const PAPER_ALGORITHMS = ['copga-paper', 'ga', 'annealing', 'hill-climbing', 'none'] as const
export type PaperAlgorithm = (typeof PAPER_ALGORITHMS)[number]

/** `mixed` is the paper's use of the two: the start is continuous, and every move goes to one of the eight positions. */
export const SPACES = ['mixed', 'continuous', 'eight'] as const
export type Space = (typeof SPACES)[number]

export const MUTATED = ['conflicting', 'any'] as const

/** The factors of the cost F. */
export interface CostFactors {
  /** For each label that a label overlaps. */
  a1: number
  /** For each other site that a label covers. */
  a2: number
  /** For a label outside the upper right quadrant. */
  a3: number
}

export interface PaperSettings extends CostFactors {
  space: Space
  /** Which labels the genetic algorithms may mutate. */
  mutate: (typeof MUTATED)[number]
}

export const PAPER_DEFAULTS: PaperSettings = { a1: 1, a2: 1, a3: 0.1, space: 'mixed', mutate: 'conflicting' }
