import Flatbush from 'flatbush'
import { boundsOf, type Box, signedArea } from '../../../shared/geo/geometry'

/** How many of a ring's vertices are tried against another ring. More is surer where rings touch or cross. */
const PROBES = 7
/** Edges to a band of a ring's index. Fewer makes a probe quicker and the index larger. */
const EDGES_PER_BAND = 64
const MOST_BANDS = 256

interface Ring {
  xy: Float64Array
  box: Box
  area: number
  /** Null while the ring is taken for a hole. */
  polygon: Float64Array[] | null
  /** Where the edges start that reach into each of some level bands, gathered when first needed. */
  bands?: number[][]
}

/**
 * Sorts a shape's rings into polygons, each an outer ring and then its holes.
 * It goes by which ring lies in which, because programs disagree about winding, and bounding boxes mislead.
 */
export function nestRings(parts: Float64Array[]): Float64Array[][] {
  const rings = parts.filter((xy) => xy.length >= 6)
  if (rings.length < 2) return rings.map((ring) => [ring])
  const measured = rings.map(measure)
  const index = new Flatbush(measured.length)
  for (const { box } of measured) index.add(...box)
  index.finish()

  const owners = new Map<Ring, Float64Array[]>()
  for (const ring of [...measured].sort((a, b) => b.area - a.area)) {
    const [x0, y0, x1, y1] = ring.box
    const parent = index
      .search(x0, y0, x0, y0)
      .map((found) => measured[found])
      .filter(({ area, box }) => area > ring.area && box[2] >= x1 && box[3] >= y1)
      .sort((a, b) => a.area - b.area)
      .find((outer) => encloses(outer, ring))
    if (parent?.polygon) owners.set(ring, parent.polygon)
    else ring.polygon = [ring.xy]
  }
  for (const ring of measured) owners.get(ring)?.push(ring.xy)
  return measured.flatMap(({ polygon }) => (polygon ? [polygon] : []))
}

function measure(xy: Float64Array): Ring {
  // The edge that closes an open ring.
  const closing = ((xy.at(-2)! - xy[0]) * (xy.at(-1)! - xy[1])) / 2
  return { xy, box: boundsOf(xy)!, area: Math.abs(signedArea(xy) + closing), polygon: null }
}

function encloses(outer: Ring, { xy }: Ring): boolean {
  const step = 2 * Math.ceil((xy.length / 2 - 1) / PROBES)
  let votes = 0
  // It ends as soon as the probes that are left cannot change the outcome.
  for (let i = 0, left = PROBES; i + 2 < xy.length && Math.abs(votes) <= left; i += step, left--) {
    votes += sideOf(outer, xy[i], xy[i + 1]) || sideOf(outer, (xy[i] + xy[i + 2]) / 2, (xy[i + 1] + xy[i + 3]) / 2)
  }
  return votes > 0
}

/** 1 inside the ring, -1 outside and 0 on it. */
function sideOf(ring: Ring, x: number, y: number): number {
  const { xy } = ring
  ring.bands ??= bandEdges(ring)
  let inside = false
  for (const from of ring.bands[bandOf(ring, y, ring.bands.length)]) {
    const to = (from + 2) % xy.length
    const cross = (xy[to] - xy[from]) * (y - xy[from + 1]) - (xy[to + 1] - xy[from + 1]) * (x - xy[from])
    if (cross === 0 && (x - xy[from]) * (x - xy[to]) <= 0 && (y - xy[from + 1]) * (y - xy[to + 1]) <= 0) return 0
    if (xy[from + 1] > y !== xy[to + 1] > y && cross > 0 === xy[to + 1] > xy[from + 1]) inside = !inside
  }
  return inside ? 1 : -1
}

function bandOf({ box }: Ring, y: number, count: number): number {
  return Math.min(count - 1, Math.floor(((y - box[1]) / (box[3] - box[1])) * count))
}

function bandEdges(ring: Ring): number[][] {
  const { xy } = ring
  const count = Math.min(MOST_BANDS, Math.ceil(xy.length / 2 / EDGES_PER_BAND))
  const bands = Array.from({ length: count }, (): number[] => [])
  for (let from = 0, a = bandOf(ring, xy[1], count); from < xy.length; from += 2) {
    const b = bandOf(ring, xy[(from + 3) % xy.length], count)
    for (let band = Math.min(a, b); band <= Math.max(a, b); band++) bands[band].push(from)
    a = b
  }
  return bands
}
