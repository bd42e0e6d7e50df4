import { HullSide } from './hull-side'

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

const UPPER_RIGHT = -Math.PI / 4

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
  const isOnUpper = new Uint8Array(pointX.length)
  const upper = new HullSide(pointX, pointY, 1)
  const lower = new HullSide(pointX, pointY, -1)
  const order = new Uint32Array(x.length)
  const peel = new Uint32Array(x.length)
  const outward = new Float64Array(x.length)
  const innerAngle = new Float64Array(x.length)
  const firstSite = [0]
  const heading = (from: number, to: number) => Math.atan2(pointY[to] - pointY[from], pointX[to] - pointX[from])

  for (let done = 0; done < x.length; firstSite.push(done)) {
    const ring = upper.chain()
    const upperLength = ring.length
    for (const point of ring) isOnUpper[point] = 1
    const back = lower.chain()
    const isLine = back.length === upperLength && back.every((point) => isOnUpper[point])
    for (let at = back.length - 1; at >= 0; at--) if (!isOnUpper[back[at]]) ring.push(back[at])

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
      upper.remove(point)
      lower.remove(point)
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
