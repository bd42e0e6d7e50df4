import { floats, Floats, greater, ints, Ints, lesser } from '../arrays'
import { Box } from '../box'
import { FIXED } from '../candidates/candidates'
import { ALL, Sweep } from '../candidates/sweep'
import { Track } from '../candidates/track'
import { UNPLACED } from '../problem'
import { Random } from '../random'
import { Aim, dislike } from './aim'
import { Packing } from './packing'

/** Where labels may pile up, the most neighbours that are weighed. More is slower in a pile, and no better outside one. */
const MOST_IN_A_PILE = 48
/** Points of arc too short to count as an opening. */
const SHORTEST_OPENING = 1e-7

/** Finds the best place for a label on a packing, given what it costs to be in the way of each neighbour. */
export class Scout {
  /** What it costs to overlap each owner; Infinity forbids it. */
  readonly cost: Floats
  /** What it costs to overlap anything at all. */
  contactCost: f64 = 0
  /** The most that chance adds to the score of a place. */
  noise: f64 = 0
  /** Where in an opening the label goes, and what the least wanted position costs. With no aim it goes to an end. */
  aim: Aim | null = null
  aimCost: f64 = 0
  /** The most that overlapping any one owner is taken to cost, short of forbidding it. */
  mostCost: f64 = Infinity

  /** The result of `find`. */
  candidate: i32 = UNPLACED
  left: f64 = 0
  top: f64 = 0
  /** Whether the place overlaps anything. */
  blocked: bool = false
  /** One of the owners that were in the way somewhere; UNPLACED if there was none. */
  obstructor: i32 = UNPLACED
  private obstructions: i32 = 0
  private score: f64 = 0
  private step: f64 = 0

  private readonly track: Track
  private readonly sweep: Sweep
  private readonly box: Box = new Box()
  /** How many spans of each owner cover the step at hand. */
  private readonly cover: Ints
  private readonly symbolBlockers: Ints
  private symbolBlockerCount: i32 = 0
  private symbolCost: f64 = 0
  /** The ends of the spans in order, with the owner at a start and its complement at an end. */
  private readonly eventStep: Floats
  private readonly eventOwner: Ints

  constructor(
    private readonly packing: Packing,
    private readonly random: Random,
  ) {
    const slots = packing.board.owner.length
    const track = new Track()
    this.track = track
    this.sweep = new Sweep(packing.board, track)
    this.cost = floats(packing.ownerCount)
    this.cover = ints(packing.ownerCount)
    this.symbolBlockers = ints(packing.ownerCount)
    this.eventStep = floats(2 * slots + 1)
    this.eventOwner = ints(2 * slots + 1)
  }

  /** Whether some place for an unplaced site scores above `least`. */
  find(site: i32, least: f64): bool {
    const packing = this.packing
    const candidates = packing.candidates
    this.candidate = UNPLACED
    this.score = least
    this.obstructor = UNPLACED
    this.obstructions = 0
    this.symbolCost = 0
    this.symbolBlockerCount = packing.symbolBlockers(site)
    for (let index = 0; index < this.symbolBlockerCount; index++) {
      const blocker = (this.symbolBlockers[index] = packing.blockers[index])
      this.cover[blocker]++
      this.symbolCost += this.costOf(blocker)
    }
    this.noteObstructor(packing.blockers, this.symbolBlockerCount)
    const unavoidable = this.symbolBlockerCount ? this.symbolCost + this.contactCost : 0
    let gathered = UNPLACED
    for (let candidate = candidates.first[site], end = candidates.first[site + 1]; candidate < end; candidate++) {
      if (candidates.value[candidate] - unavoidable + this.noise <= this.score) continue
      if (candidates.quadrant[candidate] === FIXED) {
        this.weighFixed(site, candidate)
        continue
      }
      if (gathered !== candidates.form[candidate]) {
        gathered = candidates.form[candidate]
        this.track.follow(packing.problem, site, gathered)
        const most = packing.symbolOwners ? MOST_IN_A_PILE : ALL
        this.sweep.gather(this.box.read(candidates.reach, gathered), site + packing.symbolOwners, most)
      }
      this.weighArc(candidate)
    }
    for (let index = 0; index < this.symbolBlockerCount; index++) this.cover[this.symbolBlockers[index]]--
    if (this.candidate === UNPLACED) return false

    this.track.follow(packing.problem, site, candidates.form[this.candidate])
    const box = this.track.place(this.box, candidates.quadrant[this.candidate], this.step)
    this.left = box.x0
    this.top = box.y0
    return true
  }

  /** How little `aim` wants the place that a site's label has. */
  dislikeOf(site: i32, aim: Aim): f64 {
    const layout = this.packing.layout
    const candidates = this.packing.candidates
    const quadrant = candidates.quadrant[layout.candidate[site]]
    if (quadrant === FIXED) return 0
    const track = this.track.follow(this.packing.problem, site, candidates.form[layout.candidate[site]])
    return dislike(aim, track, quadrant, track.stepOf(layout.left[site], layout.top[site]))
  }

  private costOf(owner: i32): f64 {
    return this.cost[owner] === Infinity ? Infinity : lesser(this.cost[owner], this.mostCost)
  }

  /** Keeps each of the owners seen so far with the same chance. */
  private noteObstructor(owners: Ints, count: i32): void {
    const drawn = this.random.below((this.obstructions += count))
    if (drawn < count) this.obstructor = owners[drawn]
  }

  private weighFixed(site: i32, candidate: i32): void {
    const packing = this.packing
    const count = packing.findBlockers(site, candidate, 0, 0)
    let score = packing.candidates.value[candidate] + this.noise * this.random.next() - (count ? this.contactCost : 0)
    for (let index = 0; index < count; index++) score -= this.costOf(packing.blockers[index])
    this.noteObstructor(packing.blockers, count)
    if (score <= this.score) return
    this.score = score
    this.candidate = candidate
    this.blocked = count > 0
  }

  private weighArc(candidate: i32): void {
    const candidates = this.packing.candidates
    const sweep = this.sweep
    const cover = this.cover
    const value = candidates.value[candidate]
    const last = candidates.arcs[2 * candidate + 1]
    let from = candidates.arcs[2 * candidate]
    const spans = sweep.spans(candidates.quadrant[candidate], from, last)
    const events = this.listEvents(spans, from, last)
    this.noteObstructor(sweep.blocker, spans)
    this.eventStep[events] = last
    let worth = value - this.symbolCost
    let overlaps = this.symbolBlockerCount
    let forbidden = 0
    for (let event = 0; ; event++) {
      const to = this.eventStep[event]
      // Not `worth` where nothing overlaps: taking a capital off a village's worth and adding it back does not cancel.
      const score = overlaps ? worth - this.contactCost : value
      if (i32(!forbidden) & i32(score + this.noise > this.score) & (i32(to - from > SHORTEST_OPENING) | i32(!spans))) {
        this.weighOpening(candidate, from, to, score, overlaps > 0)
      }
      if (event === events) break
      from = to
      // -1 at the end of a span, and 0 at its start.
      const leaves = this.eventOwner[event] >> 31
      const owner = this.eventOwner[event] ^ leaves
      const before = cover[owner]
      cover[owner] = before + (leaves | 1)
      const change = i32(before + (leaves | 1) > 0) - i32(before > 0)
      overlaps += change
      if (this.cost[owner] === Infinity) forbidden += change
      else worth -= change * lesser(this.cost[owner], this.mostCost)
    }
    for (let span = 0; span < spans; span++) cover[sweep.blocker[span]] -= i32(sweep.to[span] >= last)
  }

  /** A stretch of an arc all along which the same owners are in the way. */
  private weighOpening(candidate: i32, from: f64, to: f64, score: f64, blocked: bool): void {
    const aim = this.aim
    const chance = this.random.next()
    let step = i32(chance * 1024) & 1 ? from : to
    score += this.noise * chance
    if (aim) {
      const track = this.track
      const nearestCorner = greater(from, lesser(track.halfWidth - track.halfHeight, to))
      let least = Infinity
      for (let option = 0; option < 3; option++) {
        const at = option === 0 ? nearestCorner : option === 1 ? from : to
        const disliked = dislike(aim, track, this.packing.candidates.quadrant[candidate], at)
        if (disliked >= least) continue
        least = disliked
        step = at
      }
      score -= this.aimCost * least
    }
    if (!(score > this.score)) return
    this.score = score
    this.candidate = candidate
    this.step = step
    this.blocked = blocked
  }

  /** Puts the ends of the spans in order, but for those at the arc's last step, and returns their number. */
  private listEvents(spans: i32, first: f64, last: f64): i32 {
    const sweep = this.sweep
    const eventStep = this.eventStep
    const eventOwner = this.eventOwner
    // Most spans run over an end of the arc, and that end of them needs no sorting.
    let events = 0
    for (let span = 0; span < spans; span++) {
      eventStep[events] = first
      eventOwner[events] = sweep.blocker[span]
      events += i32(sweep.from[span] <= first)
    }
    const inner = events
    for (let span = 0; span < spans; span++) {
      eventStep[events] = sweep.from[span]
      eventOwner[events] = sweep.blocker[span]
      events += i32(sweep.from[span] > first)
      eventStep[events] = sweep.to[span]
      eventOwner[events] = ~sweep.blocker[span]
      events += i32(sweep.to[span] < last)
    }
    for (let event = inner + 1; event < events; event++) {
      const step = eventStep[event]
      const owner = eventOwner[event]
      let at = event
      for (; at > inner && eventStep[at - 1] > step; at--) {
        eventStep[at] = eventStep[at - 1]
        eventOwner[at] = eventOwner[at - 1]
      }
      eventStep[at] = step
      eventOwner[at] = owner
    }
    this.packing.board.work += 4 * spans
    return events
  }
}
