import { wrapLongitude } from '../degrees'
import type { Domain } from './domain'
import { poleWithin } from './on-globe'

export interface Ring {
  xy: ArrayLike<number>
  /** Null when only the other rings can tell. */
  isHole: boolean | null
}

interface LooseEnd {
  stretch: number
  isStart: boolean
  /** How far along the line that the stretches were cut at. */
  position: number
}

const isOnSeam = (lon: number) => Math.abs(Math.abs(wrapLongitude(lon)) - 180) < 1e-9

/**
 * The rings of a polygon as a projection shows it: whole across 180°, where files cut them, and closed along the rim
 * where they leave the domain. Inside is told by counting crossings, so the way that a ring runs does not matter, and
 * one that crosses itself cannot flood the globe.
 */
export function cutPolygon(rings: Ring[], domain: Domain): Ring[] {
  const whole: Ring[] = []
  const stretches: number[][] = []
  for (const { xy, isHole } of healSeam(rings)) {
    const inside = domain.cut(xy)
    if (domain.contains(xy[0], xy[1])) {
      // A ring's first vertex is no real end.
      const last = inside.pop()!
      if (inside.length === 0) whole.push({ xy: last, isHole })
      else inside[0] = last.concat(inside[0].slice(2))
    }
    for (const stretch of inside) stretches.push(stretch)
  }
  const [lon, lat] = domain.rim(0, 0)
  const holdsRimStart = rings.reduce((inside, { xy }) => inside !== goesRound(xy, lon, lat), false)
  if (stretches.length === 0) return holdsRimStart ? [{ xy: domain.rim(0, 1), isHole: false }, ...whole] : whole

  // Along the rim, inside and outside alternate from one loose end to the next.
  const ends = looseEnds(stretches, domain.shareOfRim)
  if (holdsRimStart) ends.push({ ...ends[0], position: ends.shift()!.position + 1 })
  const closed = joinInPairs(stretches, ends, domain.rim)
  return [...closed.map((xy) => ({ xy, isHole: false })), ...whole]
}

export function touchesSeam(west: number, east: number): boolean {
  return Math.floor((east - 180) / 360) >= Math.ceil((west - 180) / 360)
}

/** Takes out the edges that run along 180°, and joins what they kept apart. */
function healSeam(rings: Ring[]): Ring[] {
  const whole: Ring[] = []
  const stretches: number[][] = []
  for (const ring of rings) {
    const { xy } = ring
    const cuts: number[] = []
    for (let i = 2; i < xy.length; i += 2) if (isOnSeam(xy[i]) && isOnSeam(xy[i - 2])) cuts.push(i)
    if (cuts.length === 0) whole.push(ring)
    const slice = (start: number, end?: number) => Array.prototype.slice.call(xy, start, end) as number[]
    cuts.forEach((start, index) => {
      const stretch = index + 1 < cuts.length ? slice(start, cuts[index + 1]) : slice(start).concat(slice(2, cuts[0]))
      if (stretch.length > 2) stretches.push(stretch)
    })
  }
  const ends = looseEnds(stretches, (_, lat) => lat)
  const healed = joinInPairs(stretches, ends, (south, north) => {
    const steps = Math.ceil(north - south)
    return Array.from({ length: steps }, (_, step) => [180, south + ((north - south) * step) / steps]).flat()
  })
  const isPoleAlone = (xy: number[]) => xy.every((value, index) => index % 2 === 0 || Math.abs(value) === 90)
  return [...whole, ...healed.filter((xy) => !isPoleAlone(xy)).map((xy) => ({ xy, isHole: null }))]
}

function looseEnds(stretches: number[][], positionOf: (lon: number, lat: number) => number): LooseEnd[] {
  return stretches
    .flatMap((xy, stretch) => [
      { stretch, isStart: true, position: positionOf(xy[0], xy[1]) },
      { stretch, isStart: false, position: positionOf(xy[xy.length - 2], xy[xy.length - 1]) },
    ])
    .sort((a, b) => a.position - b.position)
}

/** Links the first end to the second, the third to the fourth and so on, and follows the links round into rings. */
function joinInPairs(
  stretches: number[][],
  ends: LooseEnd[],
  link: (from: number, to: number) => number[],
): number[][] {
  const slot = (stretch: number, isStart: boolean) => 2 * stretch + Number(isStart)
  const orderOf: number[] = []
  ends.forEach((end, order) => (orderOf[slot(end.stretch, end.isStart)] = order))
  const used = new Set<number>()
  const rings: number[][] = []
  for (let first = 0; first < stretches.length; first++) {
    if (used.has(first)) continue
    const ring: number[] = []
    for (let entry = { stretch: first, isStart: true }; !used.has(entry.stretch);) {
      used.add(entry.stretch)
      append(ring, stretches[entry.stretch], entry.isStart)
      const exit = orderOf[slot(entry.stretch, !entry.isStart)]
      const lower = exit & ~1
      append(ring, link(ends[lower].position, ends[lower + 1].position), exit === lower)
      entry = ends[exit ^ 1]
    }
    ring.push(ring[0], ring[1])
    rings.push(ring)
  }
  return rings
}

function append(ring: number[], line: number[], forward: boolean): void {
  for (let i = 0; i < line.length; i += 2) {
    const at = forward ? i : line.length - 2 - i
    ring.push(line[at], line[at + 1])
  }
}

/** Counts the ring's crossings of the meridian from the position up to the North Pole. */
function goesRound(ring: ArrayLike<number>, lon: number, lat: number): boolean {
  let inside = poleWithin(ring) > 0
  let turn = Math.floor((ring[0] - lon) / 360)
  for (let i = 2; i < ring.length; i += 2) {
    const nextTurn = Math.floor((ring[i] - lon) / 360)
    if (nextTurn === turn) continue
    const share = (lon + 360 * Math.max(turn, nextTurn) - ring[i - 2]) / (ring[i] - ring[i - 2])
    if (ring[i - 1] + share * (ring[i + 1] - ring[i - 1]) > lat) inside = !inside
    turn = nextTurn
  }
  return inside
}
