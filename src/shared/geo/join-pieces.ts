import { lengthOf } from './course'

/** In points. Ends this close are one junction: wider bridges gaps in the data, and may join a line to its twin. */
const JOIN_REACH = 1.5

export interface LinePiece {
  feature: number
  xy: ArrayLike<number>
}

export interface Chain {
  features: number[]
  xy: number[]
}

interface End {
  piece: LinePiece
  isStart: boolean
}

export interface Joining {
  /** In points: the widest gap that is bridged. */
  reach?: number
  /** The cosine of the sharpest turn that a joined line may take, into a gap and out of it. */
  leastCosine?: number
}

/** Joins pieces end to end, whichever way each runs. Long pieces go first, and at a fork the straighter way wins. */
export function joinPieces(
  pieces: readonly LinePiece[],
  { reach = JOIN_REACH, leastCosine = -1 }: Joining = {},
): Chain[] {
  const cellOf = (x: number, y: number): string => `${Math.floor(x / reach)} ${Math.floor(y / reach)}`
  const ends = new Map<string, End[]>()
  for (const piece of pieces) {
    for (const isStart of [true, false]) {
      const cell = cellOf(...vertexFrom(piece.xy, isStart, 0))
      if (!ends.get(cell)?.push({ piece, isStart })) ends.set(cell, [{ piece, isStart }])
    }
  }

  const joined = new Set<LinePiece>()
  const nextAfter = (xy: number[]): End | undefined => {
    const [[x, y], [backX, backY]] = [vertexFrom(xy, false, 0), vertexFrom(xy, false, 1)]
    let best: End | undefined
    let straightest = -Infinity
    for (let near = 0; near < 9; near++) {
      for (const end of ends.get(cellOf(x + ((near % 3) - 1) * reach, y + (Math.floor(near / 3) - 1) * reach)) ?? []) {
        if (joined.has(end.piece)) continue
        const [[startX, startY], [onX, onY]] = [
          vertexFrom(end.piece.xy, end.isStart, 0),
          vertexFrom(end.piece.xy, end.isStart, 1),
        ]
        const gap = Math.hypot(startX - x, startY - y) / reach
        const [before, after] = [Math.atan2(y - backY, x - backX), Math.atan2(onY - startY, onX - startX)]
        const across = gap * reach > JOIN_REACH ? Math.atan2(startY - y, startX - x) : before
        if (Math.min(Math.cos(after - before), Math.cos(across - before), Math.cos(after - across)) < leastCosine)
          continue
        const straightness = Math.cos(after - before) - gap
        if (gap <= 1 && straightness > straightest) [best, straightest] = [end, straightness]
      }
    }
    return best
  }

  const chains: Chain[] = []
  const longestFirst = pieces
    .map((piece) => ({ piece, length: lengthOf(piece.xy) }))
    .sort((a, b) => b.length - a.length)
  for (const { piece } of longestFirst) {
    if (joined.has(piece)) continue
    joined.add(piece)
    const features = [piece.feature]
    let xy = Array.from(piece.xy)
    for (let side = 0; side < 2; side++) {
      for (let end = nextAfter(xy); end; end = nextAfter(xy)) {
        joined.add(end.piece)
        features.push(end.piece.feature)
        append(xy, end.piece.xy, end.isStart)
      }
      xy = append([], xy, false)
    }
    chains.push({ features, xy })
  }
  return chains
}

function vertexFrom(xy: ArrayLike<number>, fromStart: boolean, steps: number): [number, number] {
  const index = fromStart ? 2 * steps : xy.length - 2 - 2 * steps
  return [xy[index], xy[index + 1]]
}

function append(onto: number[], xy: ArrayLike<number>, fromStart: boolean): number[] {
  for (let steps = 0; steps < xy.length / 2; steps++) onto.push(...vertexFrom(xy, fromStart, steps))
  return onto
}
