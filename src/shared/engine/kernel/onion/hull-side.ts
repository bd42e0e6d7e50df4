import { Floats, ints, Ints } from '../arrays'
import { orientation } from './orientation'

const NONE = -1

/**
 * The upper or lower side of the hull of distinct points, sorted from left to right, as points are taken away.
 * Points on its edges belong to it. Each node of a binary tree over the points keeps only the bridge that joins its two
 * halves' hulls, and a bridge that loses an end is found again from that end's neighbour.
 */
export class HullSide {
  /** The leftmost point that is left. */
  private first: i32
  private readonly height: i32
  private readonly leaves: i32
  /** The ends of each node's bridge; NONE once a half is empty. Node 1 is the root, and point p is node leaves + p. */
  private readonly leftEnd: Ints
  private readonly rightEnd: Ints
  /** The neighbours of each point among those that are left, on the hull or not. */
  private readonly before: Ints
  private readonly after: Ints

  /** `sign` is 1 for the side of least y, and -1 for the other. */
  constructor(
    private readonly x: Floats,
    private readonly y: Floats,
    private readonly sign: f64,
  ) {
    const count = x.length
    this.first = count ? 0 : NONE
    const height = count > 1 ? 32 - clz(count - 1) : 0
    this.height = height
    this.leaves = 1 << height
    this.leftEnd = ints(1 << height, NONE)
    this.rightEnd = ints(1 << height, NONE)
    this.before = ints(count)
    this.after = ints(count)
    for (let point = 0; point < count; point++) {
      this.before[point] = point - 1
      this.after[point] = point + 1 < count ? point + 1 : NONE
    }
    for (let level = 1; level <= this.height; level++) {
      for (let middle = 1 << (level - 1); middle < count; middle += 1 << level) this.bridge(level, middle - 1, middle)
    }
  }

  /** From left to right. */
  chain(): i32[] {
    const chain: i32[] = []
    for (let point = this.first; point !== NONE; point = this.next(point, this.height)) chain.push(point)
    return chain
  }

  remove(point: i32): void {
    const leftEnd = this.leftEnd
    const rightEnd = this.rightEnd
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
  private next(point: i32, level: i32): i32 {
    for (; level > 0; level--) {
      const node = (this.leaves + point) >> level
      if (this.leftEnd[node] === point) return this.rightEnd[node]
    }
    return NONE
  }

  private previous(point: i32, level: i32): i32 {
    for (; level > 0; level--) {
      const node = (this.leaves + point) >> level
      if (this.rightEnd[node] === point) return this.leftEnd[node]
    }
    return NONE
  }

  /** Whether b is strictly inside the line from a to c. */
  private dents(a: i32, b: i32, c: i32): bool {
    const x = this.x
    const y = this.y
    return this.sign * orientation(x[a], y[a], x[b], y[b], x[c], y[c]) > 0
  }

  /** Walks a point of each half's hull, in turn, to the ends of the bridge. */
  private bridge(level: i32, left: i32, right: i32): void {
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
