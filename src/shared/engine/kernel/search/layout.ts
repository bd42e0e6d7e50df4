import { copyInto, floats, Floats, ints, Ints } from '../arrays'
import { UNPLACED } from '../problem'

/** One member of the population: for each site its candidate, and the top left corner of a sliding label. */
export class Layout {
  constructor(
    readonly candidate: Ints,
    readonly left: Floats,
    readonly top: Floats,
  ) {}

  static empty(count: i32): Layout {
    return new Layout(ints(count, UNPLACED), floats(count), floats(count))
  }

  copy(): Layout {
    return Layout.empty(this.candidate.length).become(this)
  }

  become(other: Layout): Layout {
    copyInto(this.candidate, other.candidate)
    copyInto(this.left, other.left)
    copyInto(this.top, other.top)
    return this
  }

  place(site: i32, candidate: i32, left: f64, top: f64): void {
    this.candidate[site] = candidate
    this.left[site] = left
    this.top[site] = top
  }

  isPlaced(site: i32): bool {
    return this.candidate[site] !== UNPLACED
  }

  differs(other: Layout, site: i32): bool {
    if (this.candidate[site] !== other.candidate[site]) return true
    return this.isPlaced(site) && (this.left[site] !== other.left[site] || this.top[site] !== other.top[site])
  }
}
