import type { Geometry } from './geometry'

/** In points: how far a thinned line may stray. It is one dot at 1,440 dpi, and a fifth of the finest line. */
export const THINNING = 0.05

/**
 * Lines or areas without the vertices that no press could show. A border that two areas share is thinned from the same
 * fixed ends and in the same direction for both, so both keep the same vertices and no gap opens between them.
 */
export function thin(geometry: Geometry): Geometry {
  return withVertices(geometry, chooseVertices(geometry))
}

function chooseVertices(geometry: Geometry): Uint8Array {
  const { coordinates: xy, partStarts, kind } = geometry
  const isArea = kind === 'polygon'
  const keep = isArea ? findJunctions(geometry) : new Uint8Array(xy.length / 2)
  const stretch: number[] = []
  for (let part = 0; part < partStarts.length - 1; part++) {
    // A ring's last vertex repeats its first, and is put back later.
    const first = partStarts[part]
    const count = partStarts[part + 1] - first - Number(isArea)
    if (count < 1) continue
    if (!isArea) keep[first] = keep[first + count - 1] = 1
    let start = keep.subarray(first, first + count).indexOf(1)
    if (start < 0) {
      // An island and the hole that it fills need not start at the same vertex.
      start = 0
      for (let i = 1; i < count; i++) if (compare(xy, first + i, first + start) < 0) start = i
      keep[first + start] = 1
    }
    stretch.length = 0
    for (let step = 0; step < count + Number(isArea); step++) {
      const vertex = first + ((start + step) % count)
      stretch.push(vertex)
      if (step === 0 || !keep[vertex]) continue
      if (stretch.length > 2) keepSalient(xy, stretch, keep)
      stretch.length = 0
      stretch.push(vertex)
    }
  }
  return keep
}

/** Marks the vertices where borders meet or part: those that have other neighbours in another ring. */
function findJunctions({ coordinates: xy, partStarts }: Geometry): Uint8Array {
  const count = xy.length / 2
  // Positions are compared as they are drawn, in single precision.
  const bits = new Int32Array(new Float32Array(xy).buffer)
  const hashOf = (vertex: number): number => {
    const mixed = Math.imul(bits[2 * vertex], 0x9e3779b1) ^ Math.imul(bits[2 * vertex + 1], 0x85ebca6b)
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) ^ (mixed >>> 13)
  }
  const isSame = (a: number, b: number): boolean => bits[2 * a] === bits[2 * b] && bits[2 * a + 1] === bits[2 * b + 1]
  // An open-addressed table of the first vertex met at each position.
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1
  const table = new Int32Array(mask + 1).fill(-1)
  const firstMet = new Int32Array(count)
  const neighbours = new Int32Array(count)
  const isJunction = new Uint8Array(count)
  for (let part = 0; part < partStarts.length - 1; part++) {
    const [first, last] = [partStarts[part], partStarts[part + 1] - 1]
    for (let vertex = first; vertex <= last; vertex++) {
      neighbours[vertex] =
        hashOf(vertex > first ? vertex - 1 : last - 1) + hashOf(vertex < last ? vertex + 1 : first + 1)
      let slot = hashOf(vertex) & mask
      while (table[slot] >= 0 && !isSame(table[slot], vertex)) slot = (slot + 1) & mask
      if (table[slot] < 0) table[slot] = vertex
      firstMet[vertex] = table[slot]
      if (neighbours[table[slot]] !== neighbours[vertex]) isJunction[table[slot]] = 1
    }
  }
  for (let vertex = 0; vertex < count; vertex++) isJunction[vertex] = isJunction[firstMet[vertex]]
  return isJunction
}

/** Douglas and Peucker's method, between the two ends of a stretch of vertices. */
function keepSalient(xy: Float64Array, stretch: number[], keep: Uint8Array): void {
  const last = stretch.length - 1
  const ends = compare(xy, stretch[0], stretch[last])
  if ((ends || compare(xy, stretch[1], stretch[last - 1])) > 0) stretch.reverse()
  const spans = [0, last]
  // A speck of an island keeps a second vertex, so that its outline still prints as a dot.
  for (let tolerance = ends === 0 ? -1 : THINNING ** 2; spans.length > 0; tolerance = THINNING ** 2) {
    const to = spans.pop()!
    const from = spans.pop()!
    const x = xy[2 * stretch[from]]
    const y = xy[2 * stretch[from] + 1]
    const dx = xy[2 * stretch[to]] - x
    const dy = xy[2 * stretch[to] + 1] - y
    const inverse = 1 / (dx * dx + dy * dy || 1)
    let farthest = -1
    for (let i = from + 1, most = tolerance; i < to; i++) {
      const px = xy[2 * stretch[i]] - x
      const py = xy[2 * stretch[i] + 1] - y
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) * inverse))
      const squared = (px - along * dx) ** 2 + (py - along * dy) ** 2
      if (squared <= most) continue
      most = squared
      farthest = i
    }
    if (farthest < 0) continue
    keep[stretch[farthest]] = 1
    spans.push(from, farthest, farthest, to)
  }
}

function compare(xy: Float64Array, a: number, b: number): number {
  return xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1]
}

function withVertices(geometry: Geometry, keep: Uint8Array): Geometry {
  const { coordinates: xy, partStarts: starts } = geometry
  const isArea = geometry.kind === 'polygon'
  const coordinates = new Float64Array(xy.length)
  const partStarts = new Uint32Array(starts.length)
  let length = 0
  for (let part = 0; part < starts.length - 1; part++) {
    const start = length
    for (let vertex = starts[part]; vertex < starts[part + 1] - Number(isArea); vertex++) {
      if (!keep[vertex]) continue
      coordinates[length++] = xy[2 * vertex]
      coordinates[length++] = xy[2 * vertex + 1]
    }
    if (isArea && length > start) {
      coordinates[length++] = coordinates[start]
      coordinates[length++] = coordinates[start + 1]
    }
    partStarts[part + 1] = length / 2
  }
  return { ...geometry, coordinates: coordinates.slice(0, length), partStarts }
}
