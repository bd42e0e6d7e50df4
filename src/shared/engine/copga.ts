import { solveTile } from './evolution'
import { UNPLACED, type Pin, type Problem, type Solution } from './problem'
import type { Progress, SolveRequest } from './solver'
import { splitIntoTiles, TileCutter } from './tile'

/** Sites to a tile. Larger tiles have fewer seams, and report progress less often. */
const TILE_SIZE = 1500
/** Looks at a box for each label in conflict, in each round. The second round mends the seams of the first. */
const ROUNDS = [1500, 500]

/** Where every label is placed, so is every symbol but a hidden label's. */
function withEverySymbol(problem: Problem, pins: Pin[]): Problem {
  const keepsSymbol = new Uint8Array(problem.sites.count).fill(1)
  for (const { site } of pins) keepsSymbol[site] = problem.sites.keepsSymbol[site]
  return { ...problem, sites: { ...problem.sites, keepsSymbol } }
}

/** Places the labels, and yields its progress on the way. */
export function* copga({ problem, pins, search, start }: SolveRequest): Generator<Progress, Solution> {
  const allowsOverlaps = search.mode === 'label-all'
  const cutter = new TileCutter(allowsOverlaps ? withEverySymbol(problem, pins) : problem, pins, start)
  const { solution, movable } = cutter
  let done = 0
  for (const [round, work] of ROUNDS.entries()) {
    for (const [index, sites] of splitIntoTiles(problem.sites, movable, TILE_SIZE, round % 2).entries()) {
      cutter.paste(
        sites,
        solveTile({ tile: cutter.cut(sites), allowsOverlaps, seed: [search.seed, round, index], work }),
      )
      done += sites.length
      const placed = solution.form.reduce((sum, form) => sum + +(form !== UNPLACED), 0)
      yield { fraction: done / (ROUNDS.length * movable.length), placed }
    }
  }
  return solution
}
