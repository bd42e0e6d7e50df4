import { KernelInstance } from './kernel-instance'
import { kernelModule } from './kernel-module'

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

/**
 * Peels the sites' convex hulls off one after another, with exact arithmetic. A site on a hull's edge belongs to that
 * peel, and sites on one spot share a peel and a direction. The inner sites of a last peel that is a line face either
 * side of it in turn.
 */
export function onionPeels(x: ArrayLike<number>, y: ArrayLike<number>): Onion {
  const sent = new KernelInstance(kernelModule()).call('peelOnion', [new Float64Array(x), new Float64Array(y)])
  const [order, firstSite, peel] = sent.slice(0, 3).map((buffer) => new Uint32Array(buffer))
  const [outward, innerAngle] = sent.slice(3).map((buffer) => new Float64Array(buffer))
  return { peelCount: firstSite.length - 1, order, firstSite, peel, outward, innerAngle }
}
