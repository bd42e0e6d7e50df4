import type { Box } from '../../geo/geometry'
import { CellIndex } from '../../geo/cell-index'
import { offsetOf, type Label } from '../label'

/** In points. A way out this much too narrow is still left for the engine to judge. */
const DOUBT = 0.01

/** The points of a sheet, and the room that their symbols leave. */
export class Places {
  private readonly index: CellIndex
  /** For each place: x, y, and how near to that a name may come; 0 where the symbol may go unprinted. */
  private readonly discs: Float64Array
  /** From, to of each stretch of one side that a symbol takes. */
  private readonly taken: Float64Array

  /** `clearance` is null unless every symbol is printed and names must keep off them. */
  constructor(
    private readonly labels: readonly Label[],
    private readonly clearance: number | null,
  ) {
    const corners = new Float64Array(4 * labels.length)
    this.discs = new Float64Array(3 * labels.length)
    this.taken = new Float64Array(2 * labels.length)
    for (let place = 0; place < labels.length; place++) {
      const { anchor, radius } = labels[place]
      for (let side = 0; side < 4; side++) corners[4 * place + side] = anchor[side & 1] + (side < 2 ? -radius : radius)
      this.discs[3 * place] = anchor[0]
      this.discs[3 * place + 1] = anchor[1]
      this.discs[3 * place + 2] = clearance !== null && radius > 0 ? radius + clearance : 0
    }
    this.index = new CellIndex(corners)
  }

  get keepsSymbols(): boolean {
    return this.clearance !== null
  }

  within(box: Box): Label[] {
    const count = this.index.search(box[0], box[1], box[2], box[3])
    return Array.from(this.index.found.subarray(0, count).sort(), (place) => this.labels[place])
  }

  /** With the label's own. */
  countNear({ anchor }: Label, reach: number): number {
    return this.index.search(anchor[0] - reach, anchor[1] - reach, anchor[0] + reach, anchor[1] + reach)
  }

  /** Whether a box comes too near another place's symbol that is sure to be printed. */
  blocks({ anchor }: Label, box: Box): boolean {
    const { clearance, discs, index } = this
    if (clearance === null) return false
    for (let at = index.search(box[0] - clearance, box[1] - clearance, box[2] + clearance, box[3] + clearance); at--;) {
      const place = index.found[at]
      const across = Math.max(box[0] - discs[3 * place], 0, discs[3 * place] - box[2])
      const down = Math.max(box[1] - discs[3 * place + 1], 0, discs[3 * place + 1] - box[3])
      if (across * across + down * down < discs[3 * place + 2] ** 2 && this.labels[place].anchor !== anchor) return true
    }
    return false
  }

  /** True only if such symbols leave no position beside the label's own for a name of this size, or any larger. A forced name is never given up. */
  wallsIn(label: Label, width: number, height: number): boolean {
    if (this.clearance === null || label.forced) return false
    const { anchor } = label
    const offset = offsetOf(label)
    const across = offset + width + this.clearance
    const down = offset + height + this.clearance
    const count = this.index.search(anchor[0] - across, anchor[1] - down, anchor[0] + across, anchor[1] + down)
    if (count < 2) return false
    for (let side = 0; side < 4; side++) {
      const axis = side & 1
      if (this.isOpen(label, count, axis, side < 2 ? 1 : -1, axis ? height : width, axis ? width : height)) return false
    }
    return true
  }

  /**
   * A name on one side of its symbol slides along `axis` until it turns the corner, halfway round. Wherever it stands
   * it covers a band that is nearly as deep as itself, so the band must have a free stretch of its length.
   */
  private isOpen(label: Label, count: number, axis: number, sign: number, length: number, depth: number): boolean {
    const { discs, taken, labels } = this
    const { anchor } = label
    const offset = offsetOf(label)
    const corner = offset * Math.SQRT1_2
    if (corner + depth < offset) return true
    let stretches = 0
    for (let at = 0; at < count; at++) {
      const place = this.index.found[at]
      const out = sign * (discs[3 * place + 1 - axis] - anchor[1 - axis])
      const squared = discs[3 * place + 2] ** 2 - Math.max(offset - out, 0, out - corner - depth) ** 2
      if (squared <= 0 || labels[place].anchor === anchor) continue
      const along = discs[3 * place + axis] - anchor[axis]
      taken[stretches++] = along - Math.sqrt(squared) + DOUBT
      taken[stretches++] = along + Math.sqrt(squared) - DOUBT
    }
    let start = -corner - length
    for (let at = 0; at < stretches && start <= corner; at += 2) {
      if (taken[at] >= start + length || taken[at + 1] <= start) continue
      start = taken[at + 1]
      at = -2
    }
    return start <= corner
  }
}
