import { holdsPoint } from '../../../shared/geo/boxes'
import { clipLine, spanInBox } from '../../../shared/geo/clip-to-box'
import { boundsOf, type Box, growBox, type Point, signedArea } from '../../../shared/geo/geometry'
import { nestRings } from '../shapefile/nest-rings'
import { isClosed, joinPaths, type Path, pathOf } from './join-ways'
import type { Part } from './table-builder'

/*
 * A shore that an extract has cut ends in the open. Each end is led straight out to a box round the extract, and
 * neighbouring ends are joined along that box. There are two ways to pair the ends, which swap water and land. The
 * direction of a coastline tells which is right. A river bank has no direction, so there the buildings and streets tell.
 */

/** How far beyond the extract the closing box lies, in the extract's own size. */
const SEA_REACH = 3
const WATER_REACH = 0.25
/** In degrees: the least reach for the sea, so that a tiny extract has it on any street plan. */
const LEAST_SEA_REACH = 0.2
/** An end this near the extract's edge, as a share of its size, was cut by that edge. */
const EDGE_ZONE = 0.1
/** Ends further in are joined across a gap of up to this share. More risks joining the two ends of a real cut. */
const WIDEST_GAP = 0.05
/** Water is refused if it would cover more than this share of what stands on land, and more than so many of them. */
const MOST_FLOODED = { share: 0.1, count: 3 }

/** What is known of the ground that an extract covers. */
export interface Ground {
  area: Box
  /** A sample of the buildings and streets, sorted by latitude. */
  land: Point[]
}

export interface Outlines {
  rings: Path[]
  chains: Path[]
}

/** The sea on the right of the coastline. Empty when no coast meets the extract, and null when it cannot be closed. */
export function closeSea(coast: Path[], ground: Ground): Part[] | null {
  const { area } = ground
  const box = growBox(area, Math.max(LEAST_SEA_REACH, SEA_REACH * sizeOf(area)))
  const { rings, chains } = bridgeGaps(joinPaths(coast), area)
  const shores = leadOut(chains, area, box)
  const islandArea = ({ xy, forward }: Path): number => signedArea(xy) * Math.sign(forward)
  if (shores.length === 0 && !rings.some(({ xy }) => meetsBox(xy, area, true))) return []

  const ends = endsRound(shores, box)
  // The sea lies clockwise from where a coast leaves the box. With no such coast, it lies round the largest ring.
  const vote = (shift: number): number =>
    ends.reduce((sum, { shore, isLast }, i) => sum + shore.forward * (isLast === (i % 2 === shift) ? 1 : -1), 0)
  const largest = rings.map(islandArea).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0)
  const shift = (shores.length > 0 ? vote(0) >= 0 : largest > 0) ? 0 : 1
  // A coast that was drawn backwards has its sea on the left.
  for (const isBackwards of [false, true]) {
    const outer = closeAlong(ends, box, isBackwards ? 1 - shift : shift)
    const parts = nest([...outer, ...rings], (ring) => !outer.includes(ring) && islandArea(ring) > 0 !== isBackwards)
    if (parts.length > 0 && !floods(parts, ground)) return parts.map(keepOnEarth)
  }
  return null
}

/** A river or lake of which some outlines are missing. Null when it cannot be closed. */
export function closeWater(outlines: Outlines, ground: Ground): Part[] | null {
  const { area } = ground
  const { rings, chains } = bridgeGaps(outlines, area)
  const isIsland = ({ inner }: Path): boolean => inner > 0
  const box = growBox(area, WATER_REACH * sizeOf(area))
  const ends = endsRound(leadOut(chains, area, box), box)
  if (ends.length === 0 && !rings.every(isIsland)) return nest(rings, isIsland)
  const islands = rings.filter((ring) => isIsland(ring) && meetsBox(ring.xy, area, true))
  if (ends.length === 0 && islands.length === 0) return null

  const choices = (ends.length > 0 ? [0, 1] : [0]).map((shift) => {
    const outer = closeAlong(ends, box, shift)
    const parts = nest([...outer, ...rings], (ring) => !outer.includes(ring) && isIsland(ring))
    const dryIslands = islands.filter(({ xy }) => countInside(outer, [[xy[0], xy[1]]]) === 0).length
    const size = outer.reduce((sum, { xy }) => sum + Math.abs(signedArea(xy)), 0)
    return { parts, size, faults: countInside(parts, ground.land) + dryIslands }
  })
  const [{ parts }] = choices.sort((a, b) => a.faults - b.faults || a.size - b.size)
  return floods(parts, ground) ? null : parts.map(keepOnEarth)
}

/** Outer rings, each followed by its holes. A ring that can only be a hole is dropped if it lies in no other. */
export function nest(rings: Path[], isOnlyHole: (ring: Path) => boolean = () => false): Part[] {
  const byShape = new Map(rings.flatMap((ring) => (isClosed(ring.xy) ? [[Float64Array.from(ring.xy), ring]] : [])))
  return nestRings([...byShape.keys()])
    .filter(([outer]) => !isOnlyHole(byShape.get(outer as Float64Array<ArrayBuffer>)!))
    .flatMap((polygon) => polygon.map((xy, index) => ({ xy, isHole: index > 0 })))
}

/** Whether a point or line reaches into the box, or a ring does or goes round it. */
export function meetsBox(xy: ArrayLike<number>, box: Box, isRing = false): boolean {
  for (let i = 0; i < xy.length; i += 2)
    if (holdsPoint(box, xy[i], xy[i + 1]) || (i > 0 && spanInBox(xy[i - 2], xy[i - 1], xy[i], xy[i + 1], box)))
      return true
  return isRing && countInside([{ xy }], [[box[0], box[1]]]) > 0
}

/** How many of the points, which are sorted by y, lie inside an odd number of the rings. */
export function countInside(rings: { xy: ArrayLike<number> }[], points: Point[]): number {
  const isInside = new Uint8Array(points.length)
  let first = 0
  for (const { xy } of rings)
    for (let i = 2; i < xy.length; i += 2) {
      const low = Math.min(xy[i - 1], xy[i + 1])
      const high = Math.max(xy[i - 1], xy[i + 1])
      while (first > 0 && points[first - 1][1] >= low) first--
      while (first < points.length && points[first][1] < low) first++
      for (let p = first; p < points.length && points[p][1] < high; p++) {
        const share = (points[p][1] - xy[i - 1]) / (xy[i + 1] - xy[i - 1])
        if (points[p][0] < xy[i - 2] + share * (xy[i] - xy[i - 2])) isInside[p] ^= 1
      }
    }
  return isInside.reduce((sum, one) => sum + one, 0)
}

function floods(parts: Part[], { land }: Ground): boolean {
  return countInside(parts, land) > Math.max(MOST_FLOODED.count, MOST_FLOODED.share * land.length)
}

const sizeOf = ([west, south, east, north]: Box): number => Math.max(east - west, north - south)
const endsOf = ({ xy }: Path): Point[] => [xy.slice(0, 2) as Point, xy.slice(-2) as Point]

function keepOnEarth({ xy, isHole }: Part): Part {
  const clamp = (value: number, i: number): number => Math.max(i % 2 ? -90 : -180, Math.min(i % 2 ? 90 : 180, value))
  return { xy: Float64Array.from(xy, clamp), isHole }
}

/** Joins ends that lie close together well inside the extract, where a way is missing or was drawn short. */
function bridgeGaps({ rings, chains }: Outlines, area: Box): Outlines {
  const [across, up] = [EDGE_ZONE * (area[2] - area[0]), EDGE_ZONE * (area[3] - area[1])]
  const inner: Box = [area[0] + across, area[1] + up, area[2] - across, area[3] - up]
  const widest = WIDEST_GAP * sizeOf(area)
  const ends = chains.flatMap(endsOf).filter((end) => holdsPoint(inner, ...end))
  const gaps = ends.flatMap((a, i) =>
    ends.slice(0, i).flatMap((b) => {
      const width = Math.hypot(a[0] - b[0], a[1] - b[1])
      return width <= widest ? [{ a, b, width }] : []
    }),
  )
  const joined = new Set<Point>()
  const bridges: Path[] = []
  for (const { a, b } of gaps.sort((first, second) => first.width - second.width)) {
    if (joined.has(a) || joined.has(b)) continue
    joined.add(a).add(b)
    bridges.push({ xy: [...a, ...b], forward: 0, inner: 0 })
  }
  const bridged = joinPaths([...chains, ...bridges])
  return { rings: [...rings, ...bridged.rings], chains: bridged.chains }
}

/**
 * The chains that meet the extract, with both ends on the box. Outside the extract a chain may wander across the way
 * that an end takes out, and then only what lies in the extract is kept.
 */
function leadOut(chains: Path[], area: Box, box: Box): Path[] {
  const clippedTo = (limit: Box): Path[] =>
    chains.flatMap(({ xy, forward }) =>
      clipLine(xy, limit)
        .filter((piece) => meetsBox(piece, area))
        .map((piece) => ({ ...pathOf(Array.from(piece)), forward: Math.sign(forward) * piece.length })),
    )
  const whole = clippedTo(box)
  const isTangled = whole.flatMap(endsOf).some((end) => whole.some(({ xy }) => crosses(xy, end, exitOf(end, box))))
  return (isTangled ? clippedTo(area) : whole).map((chain) => {
    const [first, last] = endsOf(chain)
    return { ...chain, xy: [...exitOf(first, box), ...chain.xy, ...exitOf(last, box)] }
  })
}

/** The nearest point on the sides of the box. */
function exitOf([x, y]: Point, box: Box): Point {
  const distances = [x - box[0], y - box[1], box[2] - x, box[3] - y]
  const side = distances.indexOf(Math.min(...distances))
  return side % 2 ? [x, box[side]] : [box[side], y]
}

/** Whether a line crosses the level or upright stretch between two points. */
function crosses(xy: number[], from: Point, to: Point): boolean {
  const along = from[0] === to[0] ? 1 : 0
  const [low, , high] = boundsOf([from[along], 0, to[along], 0])!
  for (let i = 2; i < xy.length; i += 2) {
    const before = xy[i - 1 - along] - from[1 - along]
    const after = xy[i + 1 - along] - from[1 - along]
    if (before * after >= 0) continue
    const at = xy[i - 2 + along] + (before / (before - after)) * (xy[i + along] - xy[i - 2 + along])
    if (at > low && at < high) return true
  }
  return false
}

interface End {
  shore: Path
  isLast: boolean
  point: Point
  /** How far round the box it is, clockwise from the north-west corner. Each side counts 1. */
  turn: number
}

function endsRound(shores: Path[], [west, south, east, north]: Box): End[] {
  const turnOf = ([x, y]: Point): number => {
    const [across, down] = [(x - west) / (east - west), (north - y) / (north - south)]
    return y === north ? across : x === east ? 1 + down : y === south ? 3 - across : 4 - down
  }
  return shores
    .flatMap((shore) => endsOf(shore).map((point, i) => ({ shore, isLast: i === 1, point, turn: turnOf(point) })))
    .sort((a, b) => a.turn - b.turn)
}

/** Joins every other end, from the one at `shift`, clockwise to the next. With no ends, a shift of 0 gives the box. */
function closeAlong(ends: End[], [west, south, east, north]: Box, shift: number): Path[] {
  const corners = [west, north, east, north, east, south, west, south]
  if (ends.length === 0) return shift === 0 ? [pathOf([...corners, west, north])] : []
  const paths = ends.flatMap(({ shore, isLast }) => (isLast ? [shore] : []))
  for (let i = shift; i < ends.length; i += 2) {
    const [from, to] = [ends[i], ends[(i + 1) % ends.length]]
    const xy = [...from.point]
    const last = i + 1 === ends.length ? to.turn + 4 : to.turn
    for (let corner = Math.floor(from.turn) + 1; corner < last; corner++)
      xy.push(corners[2 * (corner % 4)], corners[2 * (corner % 4) + 1])
    paths.push(pathOf([...xy, ...to.point]))
  }
  return joinPaths(paths).rings
}
