import { boundsOf, ringContains, signedArea } from '../geometry'
import type { Ring } from './cut-polygon'

/** Puts rings on the page in the order that a Geometry needs: each outer ring, then its holes. */
export function nestRings(rings: Ring[]): { xy: ArrayLike<number>; isHole: boolean }[] {
  if (rings.length === 1) return [{ xy: rings[0].xy, isHole: false }]
  const nested = rings
    .map(({ xy, isHole }) => ({ xy, isHole, bounds: boundsOf(xy)!, area: Math.abs(signedArea(xy)) }))
    .sort((a, b) => b.area - a.area)
  type Measured = (typeof nested)[number]
  const spans = (outer: Measured, { bounds }: Measured) =>
    outer.bounds[0] <= bounds[0] &&
    outer.bounds[1] <= bounds[1] &&
    outer.bounds[2] >= bounds[2] &&
    outer.bounds[3] >= bounds[3]
  const holds = (outer: Measured, { xy }: Measured) => {
    const middle = 2 * Math.floor(xy.length / 4)
    return ringContains(outer.xy, xy[middle], xy[middle + 1])
  }

  const holesOf = new Map<Measured, Measured[]>()
  for (const ring of nested) {
    // Smallest first, for an island in a lake may have a lake of its own.
    const around = [...holesOf.keys()].filter((outer) => spans(outer, ring)).reverse()
    const owner = ring.isHole && around.length === 1 ? around[0] : around.find((outer) => holds(outer, ring))
    const holes = owner && holesOf.get(owner)
    if (holes && (ring.isHole || !holes.some((hole) => spans(hole, ring) && holds(hole, ring)))) holes.push(ring)
    else holesOf.set(ring, [])
  }
  return [...holesOf].flatMap(([outer, holes]) => [outer, ...holes].map(({ xy }) => ({ xy, isHole: xy !== outer.xy })))
}
