import type { Board } from './board'
import { FIXED, type Candidates } from './candidates'
import { boardFor, fixtureSlots, layFixtures } from './ground'
import { emptySolution, UNPLACED, type Solution } from './problem'
import type { Tile } from './tile'

/** One member of the population: for each site its candidate, and the top left corner of a sliding label. */
export interface Layout {
  candidate: Int32Array
  left: Float64Array
  top: Float64Array
}

export function copyLayout({ candidate, left, top }: Layout): Layout {
  return { candidate: candidate.slice(), left: left.slice(), top: top.slice() }
}

export function differs(a: Layout, b: Layout, site: number): boolean {
  if (a.candidate[site] !== b.candidate[site]) return true
  return a.candidate[site] !== UNPLACED && (a.left[site] !== b.left[site] || a.top[site] !== b.top[site])
}

/**
 * A layout on a board. Where overlaps are allowed the board also holds the pins, and the symbols as owners of their
 * own: site s's is owner s + sites.count.
 */
export class Packing implements Layout {
  readonly candidate: Int32Array
  readonly left: Float64Array
  readonly top: Float64Array
  readonly board: Board
  readonly ownerCount: number
  /** The owners that the last search for blockers found. */
  readonly blockers: Int32Array
  /** What to add to a site to get the owner of its symbol. */
  readonly symbolOwners: number

  /** x0, y0, x1, y1 round each symbol that comes with its name, with its clearance. */
  private readonly squares: Float64Array
  private readonly bringsSymbol: Uint8Array
  /** A site's first slot is for its symbol, and the next are for its label. */
  private readonly firstSlot: Uint32Array
  private readonly listed: Int32Array
  private listings = 0
  private readonly box = new Float64Array(4)

  constructor(
    readonly tile: Tile,
    readonly candidates: Candidates,
    allowsOverlaps: boolean,
  ) {
    const { movable } = tile
    const { sites, forms, clearance } = tile.problem
    this.candidate = new Int32Array(movable).fill(UNPLACED)
    this.left = new Float64Array(movable)
    this.top = new Float64Array(movable)
    this.squares = new Float64Array(4 * movable)
    this.bringsSymbol = new Uint8Array(movable)
    this.firstSlot = new Uint32Array(movable + 1)
    for (let site = 0; site < movable; site++) {
      let boxes = 1
      for (let form = sites.firstForm[site]; form < sites.firstForm[site + 1]; form++) {
        boxes = Math.max(boxes, forms.firstBox[form + 1] - forms.firstBox[form])
      }
      this.firstSlot[site + 1] = this.firstSlot[site] + 1 + boxes
      this.bringsSymbol[site] = +(!sites.keepsSymbol[site] && sites.radius[site] > 0)
      const radius = sites.radius[site] + clearance
      this.squares.set(
        [sites.x[site] - radius, sites.y[site] - radius, sites.x[site] + radius, sites.y[site] + radius],
        4 * site,
      )
    }
    this.symbolOwners = allowsOverlaps ? sites.count : 0
    this.ownerCount = allowsOverlaps ? 2 * sites.count : movable
    this.board = boardFor(tile, this.firstSlot[movable] + (allowsOverlaps ? fixtureSlots(tile) : 0))
    if (allowsOverlaps) layFixtures(this.board, this.firstSlot[movable], tile, this.symbolOwners)
    this.blockers = new Int32Array(this.ownerCount)
    this.listed = new Int32Array(this.ownerCount)
  }

  /** Takes the room, whether it is free or not. The site must be unplaced. */
  put(site: number, candidate: number, left: number, top: number): void {
    const { board } = this
    const { sites, forms, gap, clearance } = this.tile.problem
    const form = this.candidates.form[candidate]
    let slot = this.firstSlot[site]
    this.candidate[site] = candidate
    this.left[site] = left
    this.top[site] = top
    if (this.bringsSymbol[site]) board.addDisc(slot, site, sites.x[site], sites.y[site], sites.radius[site] + clearance)
    if (this.candidates.quadrant[candidate] !== FIXED) board.addBox(++slot, site, this.boxOf(form, left, top), 0, gap)
    for (let box = forms.firstBox[form]; box < forms.firstBox[form + 1]; box++)
      board.addBox(++slot, site, forms.boxes, 4 * box, gap)
  }

  lift(site: number): void {
    if (this.candidate[site] === UNPLACED) return
    const { firstBox } = this.tile.problem.forms
    const form = this.candidates.form[this.candidate[site]]
    const first = this.firstSlot[site]
    const last = first + Math.max(firstBox[form + 1] - firstBox[form], 1)
    for (let slot = first + 1 - this.bringsSymbol[site]; slot <= last; slot++) this.board.remove(slot)
    this.candidate[site] = UNPLACED
  }

  /** Fills `blockers` with the owners in the way of the site's symbol, and returns their number. */
  symbolBlockers(site: number): number {
    this.listings++
    if (!this.bringsSymbol[site]) return 0
    return this.list(site, 0, this.board.blockingSymbol(this.squares, 4 * site, this.tile.problem.clearance))
  }

  /** Fills `blockers` with the owners in the way of the site's label and symbol, and returns their number. */
  findBlockers(site: number, candidate: number, left: number, top: number): number {
    const { board } = this
    const { forms } = this.tile.problem
    const form = this.candidates.form[candidate]
    let count = this.symbolBlockers(site)
    if (this.candidates.quadrant[candidate] !== FIXED)
      return this.list(site, count, board.blockingLabel(this.boxOf(form, left, top), 0))
    for (let box = forms.firstBox[form]; box < forms.firstBox[form + 1]; box++) {
      count = this.list(site, count, board.blockingLabel(forms.boxes, 4 * box))
    }
    return count
  }

  toSolution({ candidate, left, top }: Layout): Solution {
    const solution = emptySolution(candidate.length)
    candidate.forEach((chosen, site) => {
      if (chosen === UNPLACED) return
      solution.form[site] = this.candidates.form[chosen] - this.tile.problem.sites.firstForm[site]
      if (this.candidates.quadrant[chosen] === FIXED) return
      solution.left[site] = left[site]
      solution.top[site] = top[site]
    })
    return solution
  }

  private list(site: number, count: number, foundCount: number): number {
    const { owner, found } = this.board
    for (let index = 0; index < foundCount; index++) {
      const blocker = owner[found[index]]
      if (blocker === site || blocker === site + this.symbolOwners || this.listed[blocker] === this.listings) continue
      this.listed[blocker] = this.listings
      this.blockers[count++] = blocker
    }
    return count
  }

  private boxOf(form: number, left: number, top: number): Float64Array {
    const { box } = this
    const { forms } = this.tile.problem
    box[0] = left
    box[1] = top
    box[2] = left + forms.width[form]
    box[3] = top + forms.height[form]
    return box
  }
}
