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
  /** Takes from `mate` each patch in which it is better, so that the layout is no worse than either was. */
  takeBetterPatches(mate: Layout, tiesGoToMate: boolean): void
  /** Improves the layout, for about `work` looks at a box. The more `heat`, from 0 to 1, the more it risks losses. */
  polish(work: number, heat: number): void
  /** Lets labels take more wanted positions where their neighbours can make way at no loss. */
  rearrange(sites: number[], aimOf: (site: number) => Aim, work: number): void
  /** Moves labels to better places that harm nothing, until there is none. */
  settle(sites: number[], aimOf: (site: number) => Aim): void
}

/** The least fall in dislike for which a label moves, so that labels do not creep after each other for ever. */
export const LEAST_GAIN = 1e-3
/** Settling takes a handful of passes. This many means that rounding has set it going in a circle. */
export const MOST_PASSES = 100
