import { ints, Ints } from '../arrays'
import { Box } from '../box'
import { Board } from '../candidates/board'
import { Candidates, FIXED } from '../candidates/candidates'
import { boardFor, fixtureSlots, layFixtures } from '../candidates/ground'
import { Problem, Solution, UNPLACED } from '../problem'
import { Tile } from '../sheet/tile'
import { Layout } from './layout'

/**
 * A layout on a board. Where overlaps are allowed the board also holds the pins, and the symbols as owners of their
 * own: site s's is owner s + sites.count.
 */
export class Packing {
  readonly problem: Problem
  readonly layout: Layout
  readonly board: Board
  readonly ownerCount: i32
  /** The owners that the last search for blockers found. */
  readonly blockers: Ints
  /** What to add to a site to get the owner of its symbol. */
  readonly symbolOwners: i32

  /** A site's first slot is for its symbol, and the next are for its label. */
  private readonly firstSlot: Ints
  private readonly listed: Ints
  private listings: i32 = 0
  private readonly box: Box = new Box()

  constructor(
    readonly tile: Tile,
    readonly candidates: Candidates,
    allowsOverlaps: bool,
  ) {
    const movable = tile.movable
    const sites = tile.problem.sites
    const firstBox = tile.problem.forms.firstBox
    this.problem = tile.problem
    this.layout = Layout.empty(movable)
    const firstSlot = ints(movable + 1)
    for (let site = 0; site < movable; site++) {
      let boxes = 1
      for (let form = sites.firstForm[site]; form < sites.firstForm[site + 1]; form++) {
        boxes = max(boxes, firstBox[form + 1] - firstBox[form])
      }
      firstSlot[site + 1] = firstSlot[site] + 1 + boxes
    }
    const ownerCount = allowsOverlaps ? 2 * sites.count : movable
    this.firstSlot = firstSlot
    this.ownerCount = ownerCount
    this.symbolOwners = allowsOverlaps ? sites.count : 0
    this.blockers = ints(ownerCount)
    this.listed = ints(ownerCount)
    this.board = boardFor(tile, firstSlot[movable] + (allowsOverlaps ? fixtureSlots(tile) : 0))
    if (allowsOverlaps) layFixtures(this.board, firstSlot[movable], tile, this.symbolOwners, null)
  }

  /** Takes the room, whether it is free or not. The site must be unplaced. */
  put(site: i32, candidate: i32, left: f64, top: f64): void {
    const problem = this.problem
    const forms = problem.forms
    const form = this.candidates.form[candidate]
    let slot = this.firstSlot[site]
    this.layout.place(site, candidate, left, top)
    if (problem.sites.bringsSymbol(site))
      this.board.addDisc(slot, site, this.squareOf(site, 0), problem.sites.radius[site] + problem.clearance)
    if (this.candidates.quadrant[candidate] !== FIXED)
      this.board.addBox(++slot, site, this.boxOf(form, left, top), problem.gapAcross, problem.gapDown)
    for (let index = forms.firstBox[form]; index < forms.firstBox[form + 1]; index++)
      this.board.addBox(++slot, site, this.box.read(forms.boxes, index), problem.gapAcross, problem.gapDown)
  }

  lift(site: i32): void {
    if (!this.layout.isPlaced(site)) return
    const firstBox = this.problem.forms.firstBox
    const form = this.candidates.form[this.layout.candidate[site]]
    const first = this.firstSlot[site]
    const last = first + max(firstBox[form + 1] - firstBox[form], 1)
    for (let slot = first + 1 - i32(this.problem.sites.bringsSymbol(site)); slot <= last; slot++)
      this.board.remove(slot)
    this.layout.candidate[site] = UNPLACED
  }

  /** Fills `blockers` with the owners in the way of the site's symbol, and returns their number. */
  symbolBlockers(site: i32): i32 {
    this.listings++
    if (!this.problem.sites.bringsSymbol(site)) return 0
    const clearance = this.problem.clearance
    const square = this.squareOf(site, this.problem.sites.radius[site] + clearance)
    return this.list(site, 0, this.board.blockingSymbol(square, clearance))
  }

  /** Fills `blockers` with the owners in the way of the site's label and symbol, and returns their number. */
  findBlockers(site: i32, candidate: i32, left: f64, top: f64): i32 {
    const forms = this.problem.forms
    const form = this.candidates.form[candidate]
    let count = this.symbolBlockers(site)
    if (this.candidates.quadrant[candidate] !== FIXED)
      return this.list(site, count, this.board.blockingLabel(this.boxOf(form, left, top)))
    for (let index = forms.firstBox[form]; index < forms.firstBox[form + 1]; index++) {
      count = this.list(site, count, this.board.blockingLabel(this.box.read(forms.boxes, index)))
    }
    return count
  }

  /** `findBlockers` for the place that the site has in a layout. */
  findBlockersIn(layout: Layout, site: i32): i32 {
    return this.findBlockers(site, layout.candidate[site], layout.left[site], layout.top[site])
  }

  toSolution(): Solution {
    const layout = this.layout
    const solution = Solution.empty(this.tile.movable)
    for (let site = 0; site < this.tile.movable; site++) {
      const candidate = layout.candidate[site]
      if (candidate === UNPLACED) continue
      solution.form[site] = this.candidates.form[candidate] - this.problem.sites.firstForm[site]
      if (this.candidates.quadrant[candidate] === FIXED) continue
      solution.left[site] = layout.left[site]
      solution.top[site] = layout.top[site]
    }
    return solution
  }

  private list(site: i32, count: i32, foundCount: i32): i32 {
    for (let index = 0; index < foundCount; index++) {
      const blocker = this.board.owner[this.board.found[index]]
      if (blocker === site || blocker === site + this.symbolOwners || this.listed[blocker] === this.listings) continue
      this.listed[blocker] = this.listings
      this.blockers[count++] = blocker
    }
    return count
  }

  private squareOf(site: i32, radius: f64): Box {
    return this.box.around(this.problem.sites.x[site], this.problem.sites.y[site], radius, radius)
  }

  private boxOf(form: i32, left: f64, top: f64): Box {
    return this.box.set(left, top, left + this.problem.forms.width[form], top + this.problem.forms.height[form])
  }
}
