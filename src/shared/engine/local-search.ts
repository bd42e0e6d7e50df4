import type { Aim } from './aim'
import type { Layout, Packing } from './packing'

/** What the genetic algorithm needs of a mode: one layout at a time, changed in place. */
export interface LocalSearch {
  readonly packing: Packing
  /** The higher the better. */
  score(): number
  /** Whether the label is left out or overlaps something. */
  isInConflict(site: number): boolean
  lift(site: number): void
  /** Gives the site the place that it has in `layout`, whatever is there. */
  adopt(site: number, layout: Layout): void
  /** Gives an unplaced site the free place nearest to `aim`, if the mode finds one. */
  seat(site: number, aim: Aim): void
  /** Moves a label to the place nearest to `aim`, at the expense of lesser labels. */
  force(site: number, aim: Aim): void
  /** Improves the layout, for about `work` looks at a box. */
  polish(work: number): void
  /** Moves labels to better places that harm nothing, until there is none. */
  settle(aimOf: (site: number) => Aim): void
}

/** The share of its weight that the least wanted position costs a label: too little to outweigh any price. */
export const PREFERENCE_PRICE = 1e-5
/** The share of that price which a move must gain, so that labels do not creep after each other for ever. */
export const LEAST_GAIN = 1e-3
/** Settling takes a handful of passes. This many means that rounding has set it going in a circle. */
export const MOST_PASSES = 100
