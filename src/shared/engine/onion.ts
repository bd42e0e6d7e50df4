import { orient2d } from 'robust-predicates'

/** Nested convex hulls. Peel p holds the sites order[firstSite[p]] up to order[firstSite[p + 1]]. */
export interface Onion {
  peelCount: number
  /** Peel by peel from the outside in; clockwise on the page within a peel, from its leftmost site. */
  order: Uint32Array
  firstSite: Uint32Array
  /** For each site, its peel. */
  peel: Uint32Array
  /** For each site, the reverse of its inner angle's bisector, in radians clockwise from the right (y is downward). */
  outward: Float64Array
  /** For each site, the angle between its two neighbours in the peel: π on an edge, 0 at the end of a line or alone. */
  innerAngle: Float64Array
}

/** Points to a leaf of the tree of hulls. Fewer make the tree deeper; more make each leaf slower to redo. */
const LEAF_SIZE = 16
const UPPER_RIGHT = -Math.PI / 4

/**
 * The upper or lower side of the hull of points that are sorted from left to right, as points are taken away.
 * A binary tree keeps that side for each run of points, so a peel redoes only the runs that it touched.
 */
class HullSide {
  private readonly leaves: number
  /** One row for each level of the tree. A node's chain starts at the index of its first point. */
  private readonly rows: Uint32Array[] = []
  private readonly length: Uint32Array
  /** 1 where a point was taken from under the node since its chain was made. */
  private readonly stale: Uint8Array

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
    private readonly taken: Uint8Array,
    private readonly sign: number,
  ) {
    let leaves = 1
    this.rows.push(new Uint32Array(x.length))
    for (; leaves * LEAF_SIZE < x.length; leaves *= 2) this.rows.push(new Uint32Array(x.length))
    this.leaves = leaves
    this.length = new Uint32Array(2 * leaves)
    this.stale = new Uint8Array(2 * leaves).fill(1)
  }

  /** From left to right, with the points that lie on its edges. */
  chain(): Uint32Array {
    this.refresh(1, 0, 0, this.leaves * LEAF_SIZE)
    return this.rows[0].subarray(0, this.length[1])
  }

  forget(point: number): void {
    for (let node = this.leaves + Math.floor(point / LEAF_SIZE); node && !this.stale[node]; node >>= 1)
      this.stale[node] = 1
  }

  private dents(a: number, b: number, c: number): boolean {
    const { x, y } = this
    return this.sign * orient2d(x[a], y[a], x[b], y[b], x[c], y[c]) > 0
  }

  private refresh(node: number, level: number, first: number, span: number): void {
    if (!this.stale[node]) return
    this.stale[node] = 0
    const row = this.rows[level]
    let end = first
    if (node >= this.leaves) {
      for (let point = first; point < Math.min(first + span, row.length); point++) {
        if (this.taken[point]) continue
        while (end - first > 1 && this.dents(row[end - 2], row[end - 1], point)) end--
        row[end++] = point
      }
    } else {
      const middle = first + span / 2
      this.refresh(2 * node, level + 1, first, span / 2)
      this.refresh(2 * node + 1, level + 1, middle, span / 2)
      const below = this.rows[level + 1]
      const rightEnd = middle + this.length[2 * node + 1]
      let left = first + this.length[2 * node] - 1
      let right = middle
      // Walk both ends of the bridge outward until neither is in a dent.
      while (left >= first && right < rightEnd) {
        if (left > first && this.dents(below[left - 1], below[left], below[right])) left--
        else if (right + 1 < rightEnd && this.dents(below[left], below[right], below[right + 1])) right++
        else break
      }
      for (; end <= left; end++) row[end] = below[end]
      while (right < rightEnd) row[end++] = below[right++]
    }
    this.length[node] = end - first
  }
}

/** The distinct points from left to right. Point p is the sites sorted[first[p]] up to sorted[first[p + 1]]. */
function distinctPoints(x: ArrayLike<number>, y: ArrayLike<number>) {
  const sorted = Array.from({ length: x.length }, (_, site) => site).sort((a, b) => x[a] - x[b] || y[a] - y[b] || a - b)
  const first: number[] = []
  sorted.forEach((site, at) => {
    if (at === 0 || x[site] !== x[sorted[at - 1]] || y[site] !== y[sorted[at - 1]]) first.push(at)
  })
  const pointX = new Float64Array(first.map((at) => x[sorted[at]]))
  const pointY = new Float64Array(first.map((at) => y[sorted[at]]))
  first.push(sorted.length)
  return { sorted, first, pointX, pointY }
}

/**
 * Peels the sites' convex hulls off one after another, with exact arithmetic. A site on a hull's edge belongs to that
 * peel, and sites on one spot share a peel and a direction. The inner sites of a last peel that is a line face either
 * side of it in turn.
 */
export function onionPeels(x: ArrayLike<number>, y: ArrayLike<number>): Onion {
  const { sorted, first, pointX, pointY } = distinctPoints(x, y)
  const taken = new Uint8Array(pointX.length)
  const upper = new HullSide(pointX, pointY, taken, 1)
  const lower = new HullSide(pointX, pointY, taken, -1)
  const order = new Uint32Array(x.length)
  const peel = new Uint32Array(x.length)
  const outward = new Float64Array(x.length)
  const innerAngle = new Float64Array(x.length)
  const firstSite = [0]
  const heading = (from: number, to: number) => Math.atan2(pointY[to] - pointY[from], pointX[to] - pointX[from])

  for (let done = 0; done < x.length; firstSite.push(done)) {
    const ring = Array.from(upper.chain())
    const upperLength = ring.length
    for (const point of ring) taken[point] = 1
    const back = lower.chain()
    const isLine = back.length === upperLength && back.every((point) => taken[point])
    for (let at = back.length - 1; at >= 0; at--) if (!taken[back[at]]) ring.push(back[at])

    ring.forEach((point, at) => {
      let direction = UPPER_RIGHT
      let inner = 0
      if (!isLine) {
        const arriving = heading(ring[(at || ring.length) - 1], point)
        const turn = Math.abs(wrapAngle(heading(point, ring[(at + 1) % ring.length]) - arriving))
        direction = arriving + turn / 2 - Math.PI / 2
        inner = Math.PI - turn
      } else if (ring.length > 1) {
        direction = heading(ring[0], ring[ring.length - 1])
        if (at === 0) direction += Math.PI
        else if (at < ring.length - 1) {
          direction += at % 2 ? -Math.PI / 2 : Math.PI / 2
          inner = Math.PI
        }
      }
      taken[point] = 1
      upper.forget(point)
      lower.forget(point)
      for (let index = first[point]; index < first[point + 1]; index++) {
        const site = sorted[index]
        order[done++] = site
        peel[site] = firstSite.length - 1
        outward[site] = wrapAngle(direction)
        innerAngle[site] = inner
      }
    })
  }
  return { peelCount: firstSite.length - 1, order, firstSite: Uint32Array.from(firstSite), peel, outward, innerAngle }
}

/** The same direction, from -π to π. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI))
}
