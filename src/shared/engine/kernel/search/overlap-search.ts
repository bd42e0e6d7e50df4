import { floats, Floats, ints, Ints } from '../arrays'
import { Random } from '../random'
import { Aim } from './aim'
import { Layout } from './layout'
import { LEAST_GAIN, LocalSearch, MOST_PASSES } from './local-search'
import { Packing } from './packing'
import { patchesBetween } from './patches'

/** What one overlap costs, as a share of the lightest weight: it only decides between equally free layouts. */
const OVERLAP_PRICE = 0.01
/** What the least wanted position costs, in overlaps. */
const PREFERENCE_PRICE = 0.1
/** A label under more than this many is beyond settling, and each look at it is slow. */
const BURIED = 32
/** A label that starts under more than this many stays there and is kept off the board, or a pile would cost n squared. */
const LOST = 64
/** The loss that a move may bring at the start of polishing, as a share of its label's weight. */
const START_TEMPERATURE = 0.25
/** The chance in a label's choice of place, in temperatures. */
const NOISE = 4

enum State {
  Unseated,
  InPlay,
  Lost,
}

/** The `label-all` search: anneals the weight of the labels that overlap nothing, then the number of overlaps. */
export class OverlapSearch extends LocalSearch {
  private readonly overlaps: Ints
  /** What each owner loses by its first overlap: a label its weight, a symbol nothing. */
  private readonly stake: Floats
  private readonly overlapCost: f64
  private readonly state: Ints
  /** The sites that are in play. */
  private readonly hopeful: i32[] = []
  private total: f64 = 0

  constructor(packing: Packing, random: Random) {
    super(packing, random)
    const weight = packing.problem.sites.weight
    this.overlaps = ints(packing.ownerCount)
    this.state = ints(packing.tile.movable, State.Unseated)
    this.stake = floats(packing.ownerCount)
    let lightest = Infinity
    for (let site = 0; site < weight.length; site++) {
      this.stake[site] = weight[site]
      if (weight[site] > 0) lightest = min(lightest, weight[site])
    }
    this.overlapCost = OVERLAP_PRICE * (lightest < Infinity ? lightest : 1)
    for (let owner = 0; owner < packing.ownerCount; owner++)
      this.scout.cost[owner] = this.stake[owner] + this.overlapCost
  }

  score(): f64 {
    return this.total
  }

  isInConflict(site: i32): bool {
    return this.overlaps[site] > 0
  }

  lift(site: i32): void {
    if (!this.packing.layout.isPlaced(site)) return
    this.count(site, -1)
    this.packing.lift(site)
  }

  adopt(site: i32, layout: Layout): void {
    this.lift(site)
    if (layout.isPlaced(site)) this.put(site, layout.candidate[site], layout.left[site], layout.top[site])
  }

  seat(site: i32, aim: Aim): void {
    this.moveToBest(site, aim, PREFERENCE_PRICE * this.overlapCost)
  }

  force(site: i32, aim: Aim): void {
    if (this.state[site] === State.Lost) return
    this.lift(site)
    this.moveToBest(site, aim, 2 * this.stake[site])
  }

  takeBetterPatches(mate: Layout, tiesGoToMate: bool): void {
    const own = this.packing.layout.copy()
    const tie = this.overlapCost / 2
    const patches = patchesBetween(this.packing, mate)
    for (let index = 0; index < patches.length; index++) {
      const patch = patches[index]
      const before = this.total
      for (let at = 0; at < patch.length; at++) this.adopt(patch[at], mate)
      if (this.total >= before + (tiesGoToMate ? -tie : tie)) continue
      for (let at = 0; at < patch.length; at++) this.adopt(patch[at], own)
    }
  }

  polish(work: i64, heat: f64): void {
    const board = this.packing.board
    const end = board.work + work
    while (this.hopeful.length && board.work < end) {
      const site = this.hopeful[this.random.below(this.hopeful.length)]
      const temperature = this.stake[site] * START_TEMPERATURE * heat
      this.scout.noise = NOISE * temperature
      this.tryMove(site, null, temperature * Math.log(1 - this.random.next()))
    }
  }

  settle(sites: i32[], aims: Aim[]): void {
    this.scout.noise = 0
    this.scout.aimCost = PREFERENCE_PRICE * this.overlapCost
    for (let moved = true, pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false
      for (let at = 0; at < sites.length; at++) {
        if (this.overlaps[sites[at]] > BURIED) continue
        moved = this.tryMove(sites[at], aims[sites[at]], this.scout.aimCost * LEAST_GAIN) || moved
      }
    }
  }

  /** Moves a label to the place that the scout finds, if that gains at least `least`. */
  private tryMove(site: i32, aim: Aim | null, least: f64): bool {
    const scout = this.scout
    const layout = this.packing.layout
    const candidate = layout.candidate[site]
    const left = layout.left[site]
    const top = layout.top[site]
    const disliked = aim ? scout.dislikeOf(site, aim) : 0
    // Counted from nought, or a small gain would be lost in the rounding of a large total.
    const before = this.total
    this.total = 0
    this.lift(site)
    scout.aim = aim
    scout.contactCost = this.stake[site]
    if (scout.find(site, -Infinity)) {
      this.put(site, scout.candidate, scout.left, scout.top)
      if (this.total + (aim ? scout.aimCost * (disliked - scout.dislikeOf(site, aim)) : 0) >= least) {
        this.total += before
        return true
      }
      this.lift(site)
    }
    this.put(site, candidate, left, top)
    this.total = before
    return false
  }

  private moveToBest(site: i32, aim: Aim, aimCost: f64): void {
    const scout = this.scout
    const candidates = this.packing.candidates
    scout.aim = aim
    scout.aimCost = aimCost
    scout.noise = 0
    scout.contactCost = this.stake[site]
    if (scout.find(site, -Infinity)) this.put(site, scout.candidate, scout.left, scout.top)
    else if (candidates.existFor(site)) {
      // Only an arc of no length offers no opening, and its reach is then the label's box.
      const form = candidates.form[candidates.first[site]]
      this.put(site, candidates.first[site], candidates.reach[4 * form], candidates.reach[4 * form + 1])
    }
  }

  private put(site: i32, candidate: i32, left: f64, top: f64): void {
    if (this.state[site] === State.Unseated) {
      if (this.isLostAt(site, candidate, left, top)) {
        this.state[site] = State.Lost
        this.overlaps[site] = LOST
        this.packing.layout.place(site, candidate, left, top)
        return
      }
      this.state[site] = State.InPlay
      this.hopeful.push(site)
    }
    this.packing.put(site, candidate, left, top)
    this.count(site, 1)
  }

  /** A label that covers a free one stays in play, so that the search can part the two. */
  private isLostAt(site: i32, candidate: i32, left: f64, top: f64): bool {
    const found = this.packing.findBlockers(site, candidate, left, top)
    for (let index = 0; index < found; index++) {
      const owner = this.packing.blockers[index]
      if (this.overlaps[owner] === 0 && this.stake[owner] > 0) return false
    }
    return found > LOST
  }

  /** Adds the overlaps of a placed label to the counts, or takes them off where `change` is -1. */
  private count(site: i32, change: i32): void {
    const packing = this.packing
    const overlaps = this.overlaps
    const stake = this.stake
    const found = packing.findBlockersIn(packing.layout, site)
    const value = packing.candidates.value[packing.layout.candidate[site]]
    let worth = value - (found ? stake[site] : 0) - found * this.overlapCost
    for (let index = 0; index < found; index++) {
      const owner = packing.blockers[index]
      if (overlaps[owner] === (change > 0 ? 0 : 1)) worth -= stake[owner]
      overlaps[owner] += change
      this.scout.cost[owner] = this.overlapCost + (overlaps[owner] ? 0 : stake[owner])
    }
    overlaps[site] = change > 0 ? found : 0
    this.scout.cost[site] = this.overlapCost + (found ? 0 : stake[site])
    this.total += change * worth
  }
}
