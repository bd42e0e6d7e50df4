import type { Located, PaperMap } from './paper-map'
import type { CostFactors } from './settings'

/** A position for every label, with the cost F kept up to date as labels move. */
export class Individual implements Located {
  readonly positions: Float64Array
  readonly bounds: Float64Array
  /** For each label, the paper's c^l, c^s and p. Being outside the frame or on a pin counts as covering one site. */
  private readonly overlaps: Int32Array
  private readonly covered: Int32Array
  private readonly penalties: Int32Array
  /** The sums of those three. */
  private readonly totals: Int32Array
  // All of the above lie in one block, so that an individual is copied in one call.
  private readonly block: Float64Array

  /** Without positions it is a blank, to copy another into. */
  constructor(
    readonly map: PaperMap,
    private readonly factors: CostFactors,
    positions?: ArrayLike<number>,
  ) {
    const count = map.labelCount
    this.block = new Float64Array(7 * count + 2)
    this.positions = this.block.subarray(0, count)
    this.bounds = this.block.subarray(count, 5 * count)
    const counts = new Int32Array(this.block.buffer, 8 * 5 * count)
    ;[this.overlaps, this.covered, this.penalties] = [0, 1, 2].map((i) => counts.subarray(i * count, (i + 1) * count))
    this.totals = counts.subarray(3 * count)
    // A label that is not yet placed lies beyond all others.
    this.bounds.fill(Infinity)
    if (positions) for (let label = 0; label < count; label++) this.put(label, positions[label])
  }

  /** F. */
  get cost(): number {
    const { a1, a2, a3 } = this.factors
    return a1 * this.totals[0] + a2 * this.totals[1] + a3 * this.totals[2]
  }

  /** The sum of c^l and c^s. As in F, two labels that overlap count once each. */
  get conflicts(): number {
    return this.totals[0] + this.totals[1]
  }

  isInConflict(label: number): boolean {
    return this.overlaps[label] + this.covered[label] > 0
  }

  move(label: number, position: number): void {
    if (position === this.positions[label]) return
    if (this.overlaps[label] > 0) this.countOverlaps(label, -1)
    this.put(label, position)
  }

  copyFrom(other: Individual): this {
    this.block.set(other.block)
    return this
  }

  clone(): Individual {
    return new Individual(this.map, this.factors).copyFrom(this)
  }

  private put(label: number, position: number): void {
    const { map, totals } = this
    this.positions[label] = position
    map.locate(label, position, this.bounds)
    this.countOverlaps(label, 1)
    let covered = Number(map.isBlocked(label, this))
    const sites = map.sitesNear[label]
    for (let i = 0; i < sites.length; i++) if (map.coversSymbol(label, sites[i], this)) covered++
    const penalty = map.isPreferred(label, position) ? 0 : 1
    totals[1] += covered - this.covered[label]
    totals[2] += penalty - this.penalties[label]
    this.covered[label] = covered
    this.penalties[label] = penalty
  }

  private countOverlaps(label: number, change: 1 | -1): void {
    const neighbours = this.map.neighbours[label]
    for (let i = 0; i < neighbours.length; i++) {
      if (!this.map.overlap(label, neighbours[i], this)) continue
      this.overlaps[label] += change
      this.overlaps[neighbours[i]] += change
      this.totals[0] += 2 * change
    }
  }
}
