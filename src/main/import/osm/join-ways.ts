import { UNITS_PER_DEGREE } from './extract'

/** A run of vertices, from one way or joined from several. */
export interface Path {
  xy: number[]
  /** Its segments that run as they were drawn, less those that run the other way. */
  forward: number
  /** Its segments with the role `inner`, less the others. */
  inner: number
}

export const isClosed = (xy: ArrayLike<number>): boolean =>
  xy.length >= 8 && xy[0] === xy[xy.length - 2] && xy[1] === xy[xy.length - 1]

export function pathOf(xy: number[], isInner = false): Path {
  const segments = xy.length / 2 - 1
  return { xy, forward: segments, inner: isInner ? segments : -segments }
}

/** The stretches of a way between its missing nodes. */
export function knownStretches(xy: number[]): number[][] {
  if (!xy.includes(NaN)) return xy.length >= 4 ? [xy] : []
  const stretches: number[][] = [[]]
  for (let i = 0; i < xy.length; i += 2) {
    if (Number.isNaN(xy[i])) stretches.push([])
    else stretches.at(-1)!.push(xy[i], xy[i + 1])
  }
  return stretches.filter((stretch) => stretch.length >= 4)
}

/** Vertices are matched by position, since some files give positions in place of node ids. */
const keyAt = (xy: number[], i: number): string =>
  `${Math.round(xy[i] * UNITS_PER_DEGREE)} ${Math.round(xy[i + 1] * UNITS_PER_DEGREE)}`

/**
 * Cuts the outlines of an area wherever they touch, so that `joinPaths` can make simple rings of them.
 * A segment that two rings share has the area on both sides or on neither, and is dropped.
 */
export function cutWhereTouching(paths: Path[]): Path[] {
  const keys = paths.map(({ xy }) => Array.from({ length: xy.length / 2 }, (_, vertex) => keyAt(xy, 2 * vertex)))
  const isShared = new Map<string, boolean>()
  for (const path of keys) for (const key of path) isShared.set(key, isShared.has(key))
  const longer: Path[] = []
  const segments = new Map<string, Path>()
  for (const [index, { xy, inner }] of paths.entries())
    for (let start = 0, end = 1, path = keys[index]; end < path.length; end++) {
      if (end < path.length - 1 && !isShared.get(path[end])) continue
      const piece = pathOf(xy.slice(2 * start, 2 * end + 2), inner > 0)
      if (end > start + 1) longer.push(piece)
      else if (path[start] !== path[end]) {
        const key = [path[start], path[end]].sort().join()
        if (!segments.delete(key)) segments.set(key, piece)
      }
      start = end
    }
  return [...longer, ...segments.values()]
}

/** Joins paths end to end, whichever way they run. No ring crosses another, or passes twice through a joint. */
export function joinPaths(paths: Path[]): { rings: Path[]; chains: Path[] } {
  // Path p has the ends 2p and 2p + 1.
  const keys = paths.flatMap(({ xy }) => [keyAt(xy, 0), keyAt(xy, xy.length - 2)])
  const partners = pairEnds(paths, keys)
  const isUsed = new Uint8Array(paths.length)
  const rings: Path[] = []
  const chains: Path[] = []
  const walk = (first: number): void => {
    const entered: number[] = []
    const depths = new Map<string, number>()
    for (let end = first; end >= 0 && !isUsed[end >> 1]; end = partners[end ^ 1]) {
      isUsed[end >> 1] = 1
      depths.set(keys[end], entered.length)
      entered.push(end)
      const depth = depths.get(keys[end ^ 1])
      if (depth === undefined) continue
      const loop = entered.splice(depth)
      for (const one of loop) depths.delete(keys[one])
      rings.push(concatenate(paths, loop))
    }
    if (entered.length > 0) chains.push(concatenate(paths, entered))
  }
  for (let end = 0; end < keys.length; end++) if (partners[end] < 0) walk(end)
  for (let end = 0; end < keys.length; end += 2) walk(end)
  return { rings, chains }
}

/** For each end, the end that it joins, or -1. Where many meet, neighbours round the joint are paired. */
function pairEnds(paths: Path[], keys: string[]): Int32Array {
  const joints = new Map<string, number[]>()
  keys.forEach((key, end) => joints.get(key)?.push(end) ?? joints.set(key, [end]))
  const angleOf = (end: number): number => {
    const { xy } = paths[end >> 1]
    const [at, next] = end & 1 ? [xy.length - 2, xy.length - 4] : [0, 2]
    return Math.atan2(xy[next + 1] - xy[at + 1], xy[next] - xy[at])
  }
  const partners = new Int32Array(keys.length).fill(-1)
  for (const ends of joints.values()) {
    if (ends.length > 2) ends.sort((a, b) => angleOf(a) - angleOf(b))
    for (let i = 1; i < ends.length; i += 2) {
      partners[ends[i]] = ends[i - 1]
      partners[ends[i - 1]] = ends[i]
    }
  }
  return partners
}

/** `entered` has the end by which each path is entered. */
function concatenate(paths: Path[], entered: number[]): Path {
  const whole: Path = { xy: [], forward: 0, inner: 0 }
  for (const end of entered) {
    const { xy, forward, inner } = paths[end >> 1]
    for (let i = whole.xy.length > 0 ? 2 : 0; i < xy.length; i += 2) {
      const at = end & 1 ? xy.length - 2 - i : i
      whole.xy.push(xy[at], xy[at + 1])
    }
    whole.forward += end & 1 ? -forward : forward
    whole.inner += inner
  }
  return whole
}
