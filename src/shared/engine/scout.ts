import { dislike, type Aim } from './aim'
import { FIXED } from './candidates'
import type { Packing } from './packing'
import { UNPLACED } from './problem'
import type { Random } from './random'
import { ALL, Sweep } from './sweep'
import { acrossAt, signAcross, signDown } from './track'

/** Where labels may pile up, the most neighbours that are weighed. More is slower in a pile, and no better outside one. */
const MOST_IN_A_PILE = 48
/** Points of arc too short to count as an opening. */
const SHORTEST_OPENING = 1e-7

/** Finds the best place for a label on a packing, given what it costs to be in the way of each neighbour. */
export class Scout {
  /** What it costs to overlap each owner; Infinity forbids it. */
  readonly cost: Float64Array
  /** What it costs to overlap anything at all. */
  contactCost = 0
  /** The most that chance adds to the score of a place. */
  noise = 0
  /** Where in an opening the label goes, and what the least wanted position costs. With no aim it goes to an end. */
  aim: Aim | undefined
  aimCost = 0

  /** The most that overlapping any one owner is taken to cost, short of forbidding it. */
  mostCost = Infinity

  /** The result of `find`. */
  candidate = UNPLACED
  left = 0
  top = 0
  score = 0
  /** Whether the place overlaps anything. */
  blocked = false
  /** One of the owners that were in the way somewhere; UNPLACED if there was none. */
  obstructor = UNPLACED
  private obstructions = 0

  private readonly sweep: Sweep
  /** How many spans of each owner cover the step at hand. */
  private readonly cover: Int32Array
  private readonly symbolBlockers: Int32Array
  private symbolBlockerCount = 0
  private symbolCost = 0
  /** The ends of the spans in order, with the owner at a start and its complement at an end. */
  private readonly eventStep: Float64Array
  private readonly eventOwner: Int32Array
  private step = 0

  constructor(
    private readonly packing: Packing,
    private readonly random: Random,
  ) {
    const slots = packing.board.owner.length
    this.sweep = new Sweep(packing.board)
    this.cost = new Float64Array(packing.ownerCount)
    this.cover = new Int32Array(packing.ownerCount)
    this.symbolBlockers = new Int32Array(packing.ownerCount)
    this.eventStep = new Float64Array(2 * slots + 1)
    this.eventOwner = new Int32Array(2 * slots + 1)
  }

  /** Whether some place for an unplaced site scores above `least`. */
  find(site: number, least: number): boolean {
    const { packing, sweep, cover } = this
    const { sites, forms } = packing.tile.problem
    const { first, form, quadrant, value, reach } = packing.candidates
    this.candidate = UNPLACED
    this.score = least
    this.obstructor = UNPLACED
    this.obstructions = 0
    this.symbolCost = 0
    this.symbolBlockerCount = packing.symbolBlockers(site)
    for (let index = 0; index < this.symbolBlockerCount; index++) {
      const blocker = (this.symbolBlockers[index] = packing.blockers[index])
      cover[blocker]++
      this.symbolCost += this.costOf(blocker)
    }
    this.noteObstructor(packing.blockers, this.symbolBlockerCount)
    const unavoidable = this.symbolBlockerCount ? this.symbolCost + this.contactCost : 0
    let gathered = UNPLACED
    for (let candidate = first[site]; candidate < first[site + 1]; candidate++) {
      if (value[candidate] - unavoidable + this.noise <= this.score) continue
      if (quadrant[candidate] === FIXED) {
        this.weighFixed(site, candidate)
        continue
      }
      if (gathered !== form[candidate]) {
        gathered = form[candidate]
        sweep.follow(packing.tile.problem, site, gathered)
        sweep.gather(reach, 4 * gathered, site + packing.symbolOwners, packing.symbolOwners ? MOST_IN_A_PILE : ALL)
      }
      this.weighArc(candidate)
    }
    for (let index = 0; index < this.symbolBlockerCount; index++) cover[this.symbolBlockers[index]]--
    if (this.candidate === UNPLACED) return false

    const chosen = form[this.candidate]
    const halfWidth = forms.width[chosen] / 2
    const halfHeight = forms.height[chosen] / 2
    const across = acrossAt(this.step, halfWidth, halfHeight, forms.offset[chosen])
    this.left = sites.x[site] + signAcross(quadrant[this.candidate]) * across - halfWidth
    this.top = sites.y[site] + signDown(quadrant[this.candidate]) * (across - this.step) - halfHeight
    return true
  }

  /** How little `aim` wants the place that a site's label has. */
  dislikeOf(site: number, aim: Aim): number {
    const { packing } = this
    const { sites, forms } = packing.tile.problem
    const quadrant = packing.candidates.quadrant[packing.candidate[site]]
    if (quadrant === FIXED) return 0
    const form = packing.candidates.form[packing.candidate[site]]
    const halfWidth = forms.width[form] / 2
    const halfHeight = forms.height[form] / 2
    const offset = forms.offset[form]
    const step =
      Math.abs(packing.left[site] + halfWidth - sites.x[site]) -
      Math.abs(packing.top[site] + halfHeight - sites.y[site])
    return dislike(aim, quadrant, step, -halfHeight - offset, halfWidth - halfHeight, halfWidth + offset)
  }

  private costOf(owner: number): number {
    return this.cost[owner] === Infinity ? Infinity : Math.min(this.cost[owner], this.mostCost)
  }

  /** Keeps each of the owners seen so far with the same chance. */
  private noteObstructor(owners: Int32Array, count: number): void {
    const drawn = this.random.below((this.obstructions += count))
    if (drawn < count) this.obstructor = owners[drawn]
  }

  private weighFixed(site: number, candidate: number): void {
    const { packing } = this
    const count = packing.findBlockers(site, candidate, 0, 0)
    let score = packing.candidates.value[candidate] + this.noise * this.random.next() - (count ? this.contactCost : 0)
    for (let index = 0; index < count; index++) score -= this.costOf(packing.blockers[index])
    this.noteObstructor(packing.blockers, count)
    if (score <= this.score) return
    this.score = score
    this.candidate = candidate
    this.blocked = count > 0
  }

  private weighArc(candidate: number): void {
    const { sweep, cover, cost, eventStep, eventOwner, aim } = this
    const { arcs, value } = this.packing.candidates
    const quadrant = this.packing.candidates.quadrant[candidate]
    const events = this.sortEvents(sweep.spans(quadrant, arcs, 2 * candidate))
    this.noteObstructor(sweep.blocker, events >> 1)
    eventStep[events] = arcs[2 * candidate + 1]
    let worth = value[candidate] - this.symbolCost
    let overlaps = this.symbolBlockerCount
    let forbidden = 0
    let from = arcs[2 * candidate]
    for (let event = 0; ; event++) {
      const to = eventStep[event]
      // Not `worth` where nothing overlaps: taking a capital off a village's worth and adding it back does not cancel.
      let score = overlaps ? worth - this.contactCost : value[candidate]
      if (!forbidden && score + this.noise > this.score && (to - from > SHORTEST_OPENING || !events)) {
        const chance = this.random.next()
        let step = (chance * 1024) & 1 ? from : to
        score += this.noise * chance
        if (aim) {
          const first = -sweep.track[3] - sweep.track[4]
          const corner = sweep.track[2] - sweep.track[3]
          const last = sweep.track[2] + sweep.track[4]
          let least = Infinity
          for (let option = 0; option < 3; option++) {
            const at = option === 0 ? Math.max(from, Math.min(corner, to)) : option === 1 ? from : to
            const disliked = dislike(aim, quadrant, at, first, corner, last)
            if (disliked >= least) continue
            least = disliked
            step = at
          }
          score -= this.aimCost * least
        }
        if (score > this.score) {
          this.score = score
          this.candidate = candidate
          this.step = step
          this.blocked = overlaps > 0
        }
      }
      if (event === events) return
      from = to
      const entering = eventOwner[event] >= 0
      const owner = entering ? eventOwner[event] : ~eventOwner[event]
      if (entering ? cover[owner]++ : --cover[owner]) continue
      const change = entering ? 1 : -1
      overlaps += change
      if (cost[owner] === Infinity) forbidden += change
      else worth -= change * Math.min(cost[owner], this.mostCost)
    }
  }

  private sortEvents(spans: number): number {
    const { sweep, eventStep, eventOwner } = this
    for (let event = 0; event < 2 * spans; event++) {
      const span = event < spans ? event : event - spans
      const step = event < spans ? sweep.from[span] : sweep.to[span]
      let at = event
      for (; at > 0 && eventStep[at - 1] > step; at--) {
        eventStep[at] = eventStep[at - 1]
        eventOwner[at] = eventOwner[at - 1]
      }
      eventStep[at] = step
      eventOwner[at] = event < spans ? sweep.blocker[span] : ~sweep.blocker[span]
    }
    this.packing.board.work += 4 * spans
    return 2 * spans
  }
}
