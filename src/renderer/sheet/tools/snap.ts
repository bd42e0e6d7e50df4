import type { Box, Point } from '../../../shared/geo/geometry'

/** A snap reaches this many CSS pixels, and no more points than this, so a sheet seen from afar is not all snaps. */
const REACH = { pixels: 8, points: 5 }

/** Points by which two boxes may differ in size and still be the same setting of a name. */
const SAME_SIZE = 0.01

export function snapReach(pixel: number): number {
  return Math.min(REACH.pixels * pixel, REACH.points)
}

/** The moves that take `box` to each of the positions. One that is set otherwise, say on two lines, is no mere move. */
export function movesTo(box: Box, positions: Box[]): Point[] {
  return positions.flatMap((position): Point[] => {
    const [left, top, right, bottom] = position.map((edge, side) => edge - box[side])
    return Math.abs(left - right) < SAME_SIZE && Math.abs(top - bottom) < SAME_SIZE ? [[left, top]] : []
  })
}

export function nearestMove(move: Point, moves: Point[], reach: number): Point | null {
  const distance = ([dx, dy]: Point): number => Math.hypot(dx - move[0], dy - move[1])
  return moves.filter((each) => distance(each) <= reach).sort((a, b) => distance(a) - distance(b))[0] ?? null
}

/** Where a moved box lines up with another along one axis, by an edge or by its middle: the move, and the line. */
export function alignment(
  box: Box,
  axis: 0 | 1,
  move: number,
  others: Box[],
  reach: number,
): { move: number; at: number } | null {
  const lines = (of: Box): number[] => [of[axis], (of[axis] + of[axis + 2]) / 2, of[axis + 2]]
  const own = lines(box)
  const found = others.flatMap((other) => lines(other).map((at, line) => ({ move: at - own[line], at })))
  const distance = (each: { move: number }): number => Math.abs(each.move - move)
  return found.filter((each) => distance(each) <= reach).sort((a, b) => distance(a) - distance(b))[0] ?? null
}
