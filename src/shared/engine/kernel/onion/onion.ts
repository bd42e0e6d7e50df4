import { counting, floats, Floats, ints, Ints, pick } from '../arrays'
import { sortedBy } from '../ordering'
import { HullSide } from './hull-side'

const UPPER_RIGHT = -Math.PI / 4

/** Nested convex hulls. ../../onion.ts says what each field means. */
export class Onion {
  readonly order: Ints
  readonly firstSite: i32[] = [0]
  readonly peel: Ints
  readonly outward: Floats
  readonly innerAngle: Floats

  constructor(count: i32) {
    this.order = ints(count)
    this.peel = ints(count)
    this.outward = floats(count)
    this.innerAngle = floats(count)
  }
}

/** The distinct points from left to right. Point p is the sites sorted[first[p]] up to sorted[first[p + 1]]. */
class Points {
  readonly sorted: Ints
  readonly first: i32[]
  readonly x: Floats
  readonly y: Floats

  constructor(x: Floats, y: Floats) {
    const sorted = sortedBy(sortedBy(counting(x.length), y), x)
    const first: i32[] = []
    const distinct: i32[] = []
    for (let at = 0; at < sorted.length; at++) {
      if (at > 0 && x[sorted[at]] === x[sorted[at - 1]] && y[sorted[at]] === y[sorted[at - 1]]) continue
      first.push(at)
      distinct.push(sorted[at])
    }
    first.push(sorted.length)
    this.first = first
    this.sorted = sorted
    this.x = pick(x, distinct)
    this.y = pick(y, distinct)
  }

  heading(from: i32, to: i32): f64 {
    return Math.atan2(this.y[to] - this.y[from], this.x[to] - this.x[from])
  }
}

/** The same direction, from -π to π. */
function wrapAngle(angle: f64): f64 {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI))
}

export function onionPeels(x: Floats, y: Floats): Onion {
  const points = new Points(x, y)
  const onion = new Onion(x.length)
  const isOnUpper = ints(points.x.length)
  const upper = new HullSide(points.x, points.y, 1)
  const lower = new HullSide(points.x, points.y, -1)

  for (let done = 0; done < x.length; onion.firstSite.push(done)) {
    const ring = upper.chain()
    const upperLength = ring.length
    for (let at = 0; at < upperLength; at++) isOnUpper[ring[at]] = 1
    const back = lower.chain()
    for (let at = back.length - 1; at >= 0; at--) if (!isOnUpper[back[at]]) ring.push(back[at])
    const isLine = back.length === upperLength && ring.length === upperLength

    for (let at = 0; at < ring.length; at++) {
      const point = ring[at]
      let direction = UPPER_RIGHT
      let inner = 0.0
      if (!isLine) {
        const arriving = points.heading(ring[(at || ring.length) - 1], point)
        const turn = abs(wrapAngle(points.heading(point, ring[(at + 1) % ring.length]) - arriving))
        direction = arriving + turn / 2 - Math.PI / 2
        inner = Math.PI - turn
      } else if (ring.length > 1) {
        direction = points.heading(ring[0], ring[ring.length - 1])
        if (at === 0) direction += Math.PI
        else if (at < ring.length - 1) {
          direction += at % 2 ? -Math.PI / 2 : Math.PI / 2
          inner = Math.PI
        }
      }
      upper.remove(point)
      lower.remove(point)
      for (let index = points.first[point]; index < points.first[point + 1]; index++) {
        const site = points.sorted[index]
        onion.order[done++] = site
        onion.peel[site] = onion.firstSite.length - 1
        onion.outward[site] = wrapAngle(direction)
        onion.innerAngle[site] = inner
      }
    }
  }
  return onion
}
