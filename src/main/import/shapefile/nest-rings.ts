import Flatbush from 'flatbush'
import type { Box } from '../../../shared/geo/geometry'
import type { Vertices } from '../add-parts'

/** How many of a ring's vertices are tried against another ring. More is surer where rings touch or cross. */
const PROBES = 7
/** Edges to a band of a ring's index. Fewer makes a probe quicker and the index larger. */
const EDGES_PER_BAND = 64
const MOST_BANDS = 256

interface Ring {
  vertices: Vertices
  box: Box
  area: number
  /** Null while the ring is taken for a hole. */
  polygon: Vertices[] | null
  /** The edges that reach into each of some level bands, gathered when first needed. */
  bands?: number[][]
}

/**
 * Sorts a shape's rings into polygons, each an outer ring and then its holes.
 * It goes by which ring lies in which, because programs disagree about winding, and bounding boxes mislead.
 */
export function nestRings(parts: Vertices[]): Vertices[][] {
  const rings = parts.filter((vertices) => vertices.length >= 3)
  if (rings.length < 2) return rings.map((ring) => [ring])
  const measured = rings.map(measure)
  const index = new Flatbush(measured.length)
  for (const { box } of measured) index.add(...box)
  index.finish()

  const owners = new Map<Ring, Vertices[]>()
  for (const ring of [...measured].sort((a, b) => b.area - a.area)) {
    const [x0, y0, x1, y1] = ring.box
    const parent = index
      .search(x0, y0, x0, y0)
      .map((found) => measured[found])
      .filter(({ area, box }) => area > ring.area && box[2] >= x1 && box[3] >= y1)
      .sort((a, b) => a.area - b.area)
      .find((outer) => encloses(outer, ring))
    if (parent?.polygon) owners.set(ring, parent.polygon)
    else ring.polygon = [ring.vertices]
  }
  for (const ring of measured) owners.get(ring)?.push(ring.vertices)
  return measured.flatMap(({ polygon }) => (polygon ? [polygon] : []))
}

function measure(vertices: Vertices): Ring {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity]
  let twiceArea = 0
  let previous = vertices[vertices.length - 1]
  for (const vertex of vertices) {
    twiceArea += (vertex[0] - previous[0]) * (vertex[1] + previous[1] - 2 * vertices[0][1])
    box[0] = Math.min(box[0], vertex[0])
    box[1] = Math.min(box[1], vertex[1])
    box[2] = Math.max(box[2], vertex[0])
    box[3] = Math.max(box[3], vertex[1])
    previous = vertex
  }
  return { vertices, box, area: Math.abs(twiceArea) / 2, polygon: null }
}

function encloses(outer: Ring, { vertices }: Ring): boolean {
  const step = Math.ceil((vertices.length - 1) / PROBES)
  let votes = 0
  for (let i = 0; i + 1 < vertices.length; i += step) {
    const [from, to] = [vertices[i], vertices[i + 1]]
    votes += sideOf(outer, from[0], from[1]) || sideOf(outer, (from[0] + to[0]) / 2, (from[1] + to[1]) / 2)
  }
  return votes > 0
}

/** 1 inside the ring, -1 outside and 0 on it. */
function sideOf(ring: Ring, x: number, y: number): number {
  const { vertices } = ring
  ring.bands ??= bandEdges(ring)
  let inside = false
  for (const edge of ring.bands[bandOf(ring, y, ring.bands.length)]) {
    const from = vertices[edge]
    const to = vertices[(edge + 1) % vertices.length]
    const cross = (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])
    if (cross === 0 && (x - from[0]) * (x - to[0]) <= 0 && (y - from[1]) * (y - to[1]) <= 0) return 0
    if (from[1] > y !== to[1] > y && cross > 0 === to[1] > from[1]) inside = !inside
  }
  return inside ? 1 : -1
}

function bandOf({ box }: Ring, y: number, count: number): number {
  return Math.min(count - 1, Math.floor(((y - box[1]) / (box[3] - box[1])) * count))
}

function bandEdges(ring: Ring): number[][] {
  const { vertices } = ring
  const count = Math.min(MOST_BANDS, Math.ceil(vertices.length / EDGES_PER_BAND))
  const bands = Array.from({ length: count }, (): number[] => [])
  vertices.forEach((from, edge) => {
    const a = bandOf(ring, from[1], count)
    const b = bandOf(ring, vertices[(edge + 1) % vertices.length][1], count)
    for (let band = Math.min(a, b); band <= Math.max(a, b); band++) bands[band].push(edge)
  })
  return bands
}
