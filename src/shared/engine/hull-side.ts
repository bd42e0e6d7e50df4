import { orient2d } from 'robust-predicates'

export const NONE = -1

/**
 * The upper or lower side of the hull of distinct points, sorted from left to right, as points are taken away.
 * Points on its edges belong to it. Each node of a binary tree over the points keeps only the bridge that joins its two
 * halves' hulls, and a bridge that loses an end is found again from that end's neighbour.
 */
export class HullSide {
  /** The leftmost point that is left. */
  first: number
  private readonly height: number
  private readonly leaves: number
  /** The ends of each node's bridge; NONE once a half is empty. Node 1 is the root, and point p is node leaves + p. */
  private readonly leftEnd: Int32Array
  private readonly rightEnd: Int32Array
  /** The neighbours of each point among those that are left, on the hull or not. */
  private readonly before: Int32Array
  private readonly after: Int32Array

  /** `sign` is 1 for the side of least y, and -1 for the other. */
  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly sign: number,
  ) {
    const count = x.length
    this.first = count ? 0 : NONE
    this.height = count > 1 ? 32 - Math.clz32(count - 1) : 0
    this.leaves = 1 << this.height
    this.leftEnd = new Int32Array(this.leaves).fill(NONE)
    this.rightEnd = new Int32Array(this.leaves).fill(NONE)
    this.before = new Int32Array(count).map((_, point) => point - 1)
    this.after = new Int32Array(count).map((_, point) => (point + 1 < count ? point + 1 : NONE))
    for (let level = 1; level <= this.height; level++) {
      for (let middle = 1 << (level - 1); middle < count; middle += 1 << level) this.bridge(level, middle - 1, middle)
    }
  }

  /** From left to right. */
  chain(): number[] {
    const chain = []
    for (let point = this.first; point !== NONE; point = this.next(point, this.height)) chain.push(point)
    return chain
  }

  remove(point: number): void {
    const { leftEnd, rightEnd } = this
    const before = this.before[point]
    const after = this.after[point]
    if (before === NONE) this.first = after
    else this.after[before] = after
    if (after !== NONE) this.before[after] = before

    // The point's neighbours on the hull of the node below.
    let previous = NONE
    let next = NONE
    for (let level = 1; level <= this.height; level++) {
      const node = (this.leaves + point) >> level
      const left = leftEnd[node]
      const right = rightEnd[node]
      if (left < point && point < right) return
      if (point !== left && point !== right) continue
      if (previous === NONE && next === NONE) leftEnd[node] = rightEnd[node] = NONE
      else if (point === left) this.bridge(level, previous === NONE ? after : previous, right)
      else this.bridge(level, left, next === NONE ? before : next)
      if (point === left) next = right
      else previous = left
    }
  }

  /** The point after this one on the hull of its ancestor at `level`. */
  private next(point: number, level: number): number {
    for (; level > 0; level--) {
      const node = (this.leaves + point) >> level
      if (this.leftEnd[node] === point) return this.rightEnd[node]
    }
    return NONE
  }

  private previous(point: number, level: number): number {
    for (; level > 0; level--) {
      const node = (this.leaves + point) >> level
      if (this.rightEnd[node] === point) return this.leftEnd[node]
    }
    return NONE
  }

  /** Whether b is strictly inside the line from a to c. */
  private dents(a: number, b: number, c: number): boolean {
    const { x, y } = this
    return this.sign * orient2d(x[a], y[a], x[b], y[b], x[c], y[c]) > 0
  }

  /** Walks a point of each half's hull, in turn, to the ends of the bridge. */
  private bridge(level: number, left: number, right: number): void {
    for (let moved = true; moved;) {
      const wasLeft = left
      const wasRight = right
      let other = this.next(left, level - 1)
      if (other !== NONE && !this.dents(left, other, right)) left = other
      else if ((other = this.previous(left, level - 1)) !== NONE && this.dents(other, left, right)) left = other
      other = this.previous(right, level - 1)
      if (other !== NONE && !this.dents(left, other, right)) right = other
      else if ((other = this.next(right, level - 1)) !== NONE && this.dents(left, right, other)) right = other
      moved = left !== wasLeft || right !== wasRight
    }
    const node = (this.leaves + left) >> level
    this.leftEnd[node] = left
    this.rightEnd[node] = right
  }
}
