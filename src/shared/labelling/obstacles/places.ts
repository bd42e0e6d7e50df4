import type { Box } from '../../geo/geometry'
import { boxAround } from '../../geo/boxes'
import { CellIndex } from '../../geo/cell-index'
import { offsetOf, type Label } from '../label'

/** In points. A way out this much too narrow is still left for the engine to judge. */
const DOUBT = 0.01
/** In points. Where a district holds more than PILE places, those in each square of side CLUMP are indexed as one. */
const DISTRICT = 18
const CLUMP = 3
const PILE = 48

/** The points of a sheet, and the room that their symbols leave. */
export class Places {
  /** The places of each item of the index. Outside a pile there is one. */
  private readonly clumps: number[][]
  private readonly index: CellIndex
  /** For each place: x, y, and how near to that a name may come; 0 where the symbol may go unprinted. */
  private readonly discs: Float64Array
  /** For each clump: the box round its places, and the most that any of them keeps a name away. */
  private readonly bounds: Float64Array
  /** From, to of each stretch of one side that a symbol takes. */
  private readonly taken: Float64Array

  /** `clearance` is null unless every symbol is printed and names must keep off them. */
  constructor(
    private readonly labels: readonly Label[],
    private readonly clearance: number | null,
  ) {
    this.clumps = clumpsOf(labels)
    const corners = new Float64Array(4 * this.clumps.length)
    const discs = (this.discs = new Float64Array(3 * labels.length))
    this.bounds = new Float64Array(5 * this.clumps.length)
    this.taken = new Float64Array(2 * this.clumps.length)
    this.clumps.forEach((places, clump) => {
      let [x0, y0, x1, y1, largest] = [Infinity, Infinity, -Infinity, -Infinity, 0]
      for (const place of places) {
        const { anchor, radius } = labels[place]
        discs[3 * place] = anchor[0]
        discs[3 * place + 1] = anchor[1]
        discs[3 * place + 2] = clearance !== null && radius > 0 ? radius + clearance : 0
        x0 = Math.min(x0, anchor[0])
        y0 = Math.min(y0, anchor[1])
        x1 = Math.max(x1, anchor[0])
        y1 = Math.max(y1, anchor[1])
        largest = Math.max(largest, radius)
      }
      corners.set([x0 - largest, y0 - largest, x1 + largest, y1 + largest], 4 * clump)
      this.bounds.set([x0, y0, x1, y1, largest + (clearance ?? 0)], 5 * clump)
    })
    this.index = new CellIndex(corners)
  }

  get keepsSymbols(): boolean {
    return this.clearance !== null
  }

  within(box: Box): Label[] {
    return Array.from(Uint32Array.from(this.meeting(box, Infinity)).sort(), (place) => this.labels[place])
  }

  hasNeighbour({ anchor }: Label, reach: number): boolean {
    return this.meeting(boxAround(anchor, 2 * reach), 2).length === 2
  }

  /** Up to `most` of the places whose symbols' squares meet the box. */
  private meeting([x0, y0, x1, y1]: Box, most: number): number[] {
    const found: number[] = []
    for (let at = this.index.search(x0, y0, x1, y1); at--;) {
      for (const place of this.clumps[this.index.found[at]]) {
        const { anchor, radius } = this.labels[place]
        if (anchor[0] + radius < x0 || anchor[0] - radius > x1 || anchor[1] + radius < y0 || anchor[1] - radius > y1)
          continue
        if (found.push(place) === most) return found
      }
    }
    return found
  }

  /** Whether a box comes too near another place's symbol that is sure to be printed. */
  blocks({ anchor }: Label, box: Box): boolean {
    const { clearance, discs, bounds, index } = this
    if (clearance === null) return false
    const isNear = (x0: number, y0: number, x1: number, y1: number, reach: number): boolean =>
      Math.max(box[0] - x1, 0, x0 - box[2]) ** 2 + Math.max(box[1] - y1, 0, y0 - box[3]) ** 2 < reach ** 2
    for (let at = index.search(box[0] - clearance, box[1] - clearance, box[2] + clearance, box[3] + clearance); at--;) {
      const first = 5 * index.found[at]
      if (!isNear(bounds[first], bounds[first + 1], bounds[first + 2], bounds[first + 3], bounds[first + 4])) continue
      for (const place of this.clumps[index.found[at]]) {
        const x = discs[3 * place]
        const y = discs[3 * place + 1]
        if (isNear(x, y, x, y, discs[3 * place + 2]) && this.labels[place].anchor !== anchor) return true
      }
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
      // One symbol stands for its clump. The others could only close more ways, which the engine will find.
      const place = this.clumps[this.index.found[at]][0]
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

function clumpsOf(labels: readonly Label[]): number[][] {
  const squareOf = ({ anchor }: Label, side: number): number =>
    Math.floor(anchor[1] / side) * 2 ** 15 + Math.floor(anchor[0] / side)
  const counts = new Map<number, number>()
  for (const label of labels) counts.set(squareOf(label, DISTRICT), (counts.get(squareOf(label, DISTRICT)) ?? 0) + 1)
  const clumps: number[][] = []
  const clumpAt = new Map<number, number[]>()
  labels.forEach((label, place) => {
    const isPiled = counts.get(squareOf(label, DISTRICT))! > PILE
    if (isPiled && clumpAt.get(squareOf(label, CLUMP))?.push(place)) return
    const clump = [place]
    clumps.push(clump)
    if (isPiled) clumpAt.set(squareOf(label, CLUMP), clump)
  })
  return clumps
}
