import { lengthOf } from '../../geo/course'
import { THINNING } from '../../geo/thin'

// The geometry of symbols on lines. Lengths are in points, y runs downward, and a line is x, y of each vertex.

export type Line = ArrayLike<number>

/** In offsets: how far along a line a bend can fold its offset over itself. More mends deeper bays, and takes longer. */
const FOLD_REACH = 12
/** Vertices. It bounds the cost of a wide offset from a finely drawn line. */
const LONGEST_FOLD = 120

/** Equal for two ends that are one node in the data. */
export function endKey(line: Line, isStart: boolean): number {
  const at = isStart ? 0 : line.length - 2
  return Math.round(100 * line[at]) * 2 ** 23 + Math.round(100 * line[at + 1])
}

/**
 * Joins lines that share an end, so that dashes, joins and markers run on through them. At a fork the straightest
 * way is taken. Without `mayReverse`, each piece keeps its direction.
 */
export function joinLines(lines: Line[], mayReverse: boolean): Line[] {
  // The start of line i is end 2i, and its last vertex is end 2i + 1.
  const nodes = new Map<number, number[]>()
  for (let end = 0; end < 2 * lines.length; end++) {
    const key = endKey(lines[end >> 1], end % 2 === 0)
    if (!nodes.get(key)?.push(end)) nodes.set(key, [end])
  }
  const heading = (end: number): number => {
    const line = lines[end >> 1]
    const [at, next] = end % 2 === 0 ? [0, 2] : [line.length - 2, line.length - 4]
    return Math.atan2(line[next + 1] - line[at + 1], line[next] - line[at])
  }
  const MOST_WAYS = 8
  const mates = new Int32Array(2 * lines.length).fill(-1)
  for (const ends of nodes.values()) {
    if (ends.length < 2 || ends.length > MOST_WAYS) continue
    const pairs = ends.flatMap((a, i) =>
      ends
        .slice(0, i)
        .flatMap((b) => (mayReverse || a % 2 !== b % 2 ? { a, b, fold: Math.cos(heading(a) - heading(b)) } : [])),
    )
    // A line that runs straight back is a copy of the same line, as where two areas each give their border.
    for (const { a, b, fold } of pairs.sort((p, q) => p.fold - q.fold))
      if (fold < 0.999 && mates[a] < 0 && mates[b] < 0) [mates[a], mates[b]] = [b, a]
  }

  const joined: Line[] = []
  const isUsed = new Uint8Array(lines.length)
  for (let first = 0; first < lines.length; first++) {
    if (isUsed[first]) continue
    let end = 2 * first
    while (mates[end] >= 0 && mates[end] >> 1 !== first) end = mates[end] ^ 1
    const xy: number[] = []
    for (; end >= 0 && !isUsed[end >> 1]; end = mates[end ^ 1]) {
      const line = lines[end >> 1]
      isUsed[end >> 1] = 1
      for (let i = xy.length > 0 ? 2 : 0; i < line.length; i += 2) {
        const at = end % 2 === 0 ? i : line.length - 2 - i
        xy.push(line[at], line[at + 1])
      }
    }
    joined.push(xy)
  }
  return joined
}

/** A vertex of an offset line, and the vertex of the line itself that it comes from. */
interface Moved {
  x: number
  y: number
  from: number
}

/** The line that runs `offset` to the right of this one. It goes round the outside of a bend, and cuts the inside short. */
export function offsetLine(line: Line, offset: number): Line {
  if (offset === 0) return line
  const xy = withoutRepeats(line)
  if (xy.length < 4) return []
  const distances = distancesAlong(xy)
  const reach = FOLD_REACH * Math.abs(offset)
  const moved = moveSideways(xy, offset)

  const isTooNear = ({ x, y, from }: Moved): boolean => {
    const least = (0.9 * Math.abs(offset)) ** 2
    for (const step of [-1, 1])
      for (
        let at = from, count = 0;
        count < LONGEST_FOLD && Math.abs(distances[at] - distances[from]) < reach;
        at += step, count++
      ) {
        if (at + step < 0 || at + step >= distances.length) break
        if (squaredDistance(x, y, xy, 2 * Math.min(at, at + step)) < least) return true
      }
    return false
  }

  const result: number[] = []
  for (let at = 0, start = moved[0]; at < moved.length;) {
    if (!isTooNear(start)) result.push(start.x, start.y)
    // The line leaves this segment where a later one crosses it, which cuts the fold out.
    let last = Math.min(moved.length - 2, at + LONGEST_FOLD)
    while (last > at + 1 && distances[moved[last].from] - distances[moved[at + 1].from] > reach) last--
    let crossing: Moved | null = null
    for (; last > at + 1 && !crossing; last--) {
      // A small ring comes back to its start, which is no fold.
      if (at === 0 && last === moved.length - 2 && endKey(xy, true) === endKey(xy, false)) continue
      crossing = crossingOf(start, moved[at + 1], moved[last], moved[last + 1])
    }
    at = crossing ? last + 1 : at + 1
    start = crossing ?? moved[at]
  }
  return result.length < 4 ? [] : result
}

function moveSideways(xy: number[], offset: number): Moved[] {
  const moved: Moved[] = []
  const count = xy.length / 2
  const headingOf = (from: number): number =>
    Math.atan2(xy[2 * from + 3] - xy[2 * from + 1], xy[2 * from + 2] - xy[2 * from])
  // The widest turn whose chord stays as close to its arc as a thinned line does.
  const arcStep = 2 * Math.acos(Math.max(0.5, 1 - THINNING / Math.abs(offset)))
  const isRing = endKey(xy, true) === endKey(xy, false)
  for (let from = 0; from < count; from++) {
    const before = headingOf(Math.max(0, from - 1))
    const after = from < count - 1 ? headingOf(from) : isRing ? headingOf(0) : before
    const turn = Math.atan2(Math.sin(after - before), Math.cos(after - before))
    const add = (heading: number, length = offset): void =>
      void moved.push({
        x: xy[2 * from] - length * Math.sin(heading),
        y: xy[2 * from + 1] + length * Math.cos(heading),
        from,
      })
    if (Math.abs(turn) < arcStep / 2) {
      add(before + turn / 2, offset / Math.cos(turn / 2))
      continue
    }
    const steps = turn * offset > 0 ? 1 : Math.ceil(Math.abs(turn) / arcStep)
    for (let step = 0; step <= steps; step++) add(before + (turn * step) / steps)
  }
  return moved
}

function crossingOf(a: Moved, b: Moved, c: Moved, d: Moved): Moved | null {
  const across = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x)
  const first = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / across
  const second = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / across
  if (!(first >= 0 && first <= 1 && second >= 0 && second <= 1)) return null
  return { x: a.x + first * (b.x - a.x), y: a.y + first * (b.y - a.y), from: c.from }
}

/** To the segment that starts at index `at`. */
function squaredDistance(x: number, y: number, xy: number[], at: number): number {
  const [dx, dy, px, py] = [xy[at + 2] - xy[at], xy[at + 3] - xy[at + 1], x - xy[at], y - xy[at + 1]]
  const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)))
  return (px - share * dx) ** 2 + (py - share * dy) ** 2
}

function withoutRepeats(line: Line): number[] {
  const xy: number[] = []
  for (let i = 0; i < line.length; i += 2)
    if (line[i] !== line[i - 2] || line[i + 1] !== line[i - 1]) xy.push(line[i], line[i + 1])
  return xy
}

function distancesAlong(line: Line): Float64Array {
  const distances = new Float64Array(line.length / 2)
  for (let i = 1; i < distances.length; i++)
    distances[i] = distances[i - 1] + Math.hypot(line[2 * i] - line[2 * i - 2], line[2 * i + 1] - line[2 * i - 1])
  return distances
}

/**
 * Places spread evenly along a line, about `spacing` apart and half as far from its ends. Each has the direction of
 * the line over the marker's own length. A line that is shorter than its marker, or than half the spacing, has none.
 */
export function placesAlong(line: Line, spacing: number, radius: number): { x: number; y: number; angle: number }[] {
  const length = lengthOf(line)
  const count = length < 2 * radius ? 0 : Math.round(length / spacing)
  if (count === 0) return []
  const distances = distancesAlong(line)
  let segment = 0
  const pointAt = (distance: number): [number, number] => {
    while (segment > 0 && distances[segment] > distance) segment--
    while (segment < distances.length - 2 && distances[segment + 1] < distance) segment++
    const share = Math.max(
      0,
      Math.min(1, (distance - distances[segment]) / (distances[segment + 1] - distances[segment]) || 0),
    )
    const at = 2 * segment
    return [line[at] + share * (line[at + 2] - line[at]), line[at + 1] + share * (line[at + 3] - line[at + 1])]
  }
  return Array.from({ length: count }, (_, index) => {
    const distance = ((index + 0.5) * length) / count
    const [back, [x, y], ahead] = [pointAt(distance - radius), pointAt(distance), pointAt(distance + radius)]
    return { x, y, angle: Math.atan2(ahead[1] - back[1], ahead[0] - back[0]) }
  })
}

/** A tiny line at one end of this one. With round caps it draws that end's cap alone. */
export function stubAt(line: Line, isStart: boolean): Line {
  const STUB = 0.05
  const [at, next] = isStart ? [0, 2] : [line.length - 2, line.length - 4]
  const heading = Math.atan2(line[next + 1] - line[at + 1], line[next] - line[at])
  return [line[at], line[at + 1], line[at] + STUB * Math.cos(heading), line[at + 1] + STUB * Math.sin(heading)]
}
