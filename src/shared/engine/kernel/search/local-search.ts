import { Random } from '../random'
import { Aim } from './aim'
import { Layout } from './layout'
import { Packing } from './packing'
import { Scout } from './scout'

/** The least fall in dislike for which a label moves, so that labels do not creep after each other for ever. */
export const LEAST_GAIN = 1e-3
/** Settling takes a handful of passes. This many means that rounding has set it going in a circle. */
export const MOST_PASSES = 100

/** What the genetic algorithm needs of a mode: one layout at a time, changed in place. */
export abstract class LocalSearch {
  protected readonly scout: Scout

  constructor(
    readonly packing: Packing,
    protected readonly random: Random,
  ) {
    this.scout = new Scout(packing, random)
  }

  /** The higher the better. */
  abstract score(): f64
  /** Whether the label is left out or overlaps something. */
  abstract isInConflict(site: i32): bool
  abstract lift(site: i32): void
  /** Gives the site the place that it has in `layout`, whatever is there. */
  abstract adopt(site: i32, layout: Layout): void
  /** Gives an unplaced site the free place nearest to `aim`, if the mode finds one. */
  abstract seat(site: i32, aim: Aim): void
  /** Moves a label to the place nearest to `aim`, at the expense of lesser labels. */
  abstract force(site: i32, aim: Aim): void
  /** Takes from `mate` each patch in which it is better, so that the layout is no worse than either was. */
  abstract takeBetterPatches(mate: Layout, tiesGoToMate: bool): void
  /** Improves the layout, for about `work` looks at a box. The more `heat`, from 0 to 1, the more it risks losses. */
  abstract polish(work: i64, heat: f64): void
  /** Moves labels to better places that harm nothing, until there is none. */
  abstract settle(sites: i32[], aims: Aim[]): void
}
