import { floats, Floats, ints, Ints, lesser } from '../arrays'
import { UNPLACED } from '../problem'
import { Random } from '../random'
import { SiteSet } from '../site-set'
import { Aim } from './aim'
import { BestOfBoth } from './best-of-both'
import { Journal } from './journal'
import { Layout } from './layout'
import { LEAST_GAIN, LocalSearch, MOST_PASSES } from './local-search'
import { Packing } from './packing'

/** Labels that one chain may place by evicting others. Longer chains find more, and most of them fail. */
const CHAIN_LENGTH = 6
/** The loss that a chain may end on at the start of polishing, as a share of its lightest label's weight. */
const START_TEMPERATURE = 0.2
/** The chance in a label's choice of place, as a share of what the chain stands to gain. */
const NOISE = 0.6
/** The share of its weight that the least wanted position costs a label: too little to outweigh any price. */
const PREFERENCE_PRICE = 1e-10
/** The chance that one more label is drawn to vie for the next chain. Higher neglects the light labels. */
const RIVAL_CHANCE = 0.75
/** The share of its weight that a label must gain by evicting others while the layout settles. */
const LEAST_EVICTING_GAIN = 1e-6
/** How often a label evicts a heavier one, in the hope that it finds another place. */
const BOLD_CHANCE = 0.5
/** How often a chain also starts from a placed neighbour, which may be all that stands in the way. */
const JOSTLE_CHANCE = 0.5
/** The dislike of its position below which a label does not ask its neighbours to make way. */
const CONTENT = 0.03
/** What the least wanted position costs a label that asks its neighbours to make way, in its own weights. */
const TRADE_PRICE = 12

/** The `no-overlap` search: a label takes a place, those that it evicts look for others, and a bad chain is undone. */
export class EjectionSearch extends LocalSearch {
  private readonly weight: Floats
  /** What each site's label is worth where it stands. */
  private readonly worth: Floats
  /** What it would be worth with no other label about. */
  private readonly bestWorth: Floats
  /** The sites that may have something to gain, and which those are. */
  private readonly wanting: i32[] = []
  private readonly isWanting: Ints
  /** Evicted labels that have yet to look for another place. */
  private readonly waiting: i32[] = []
  private readonly journal: Journal
  private readonly crossover: BestOfBoth

  constructor(packing: Packing, random: Random) {
    super(packing, random)
    const candidates = packing.candidates
    const movable = packing.tile.movable
    this.weight = packing.problem.sites.weight
    this.worth = floats(movable)
    this.bestWorth = floats(movable)
    this.isWanting = ints(movable)
    this.journal = new Journal(packing.layout)
    this.crossover = new BestOfBoth(packing)
    for (let site = 0; site < movable; site++) {
      for (let at = candidates.first[site]; at < candidates.first[site + 1]; at++)
        this.bestWorth[site] = max(this.bestWorth[site], candidates.value[at])
    }
  }

  score(): f64 {
    let sum = 0.0
    for (let site = 0; site < this.worth.length; site++) sum += this.worth[site]
    return sum
  }

  isInConflict(site: i32): bool {
    return this.shortfall(site) > 0
  }

  lift(site: i32): void {
    this.packing.lift(site)
    this.worth[site] = 0
  }

  adopt(site: i32, layout: Layout): void {
    this.lift(site)
    if (!layout.isPlaced(site)) return
    for (let index = this.packing.findBlockersIn(layout, site); index--;) this.lift(this.packing.blockers[index])
    this.put(site, layout.candidate[site], layout.left[site], layout.top[site])
  }

  seat(site: i32, aim: Aim): void {
    this.aim(aim, PREFERENCE_PRICE * this.weight[site], Infinity)
    if (this.scout.find(site, -Infinity)) this.putAtFind(site)
  }

  force(site: i32, aim: Aim): void {
    this.lift(site)
    this.aim(aim, this.weight[site], 0)
    if (!this.scout.find(site, -this.weight[site])) return
    for (let index = 0, end = this.blockersOfFind(site); index < end; index++) this.lift(this.packing.blockers[index])
    this.putAtFind(site)
  }

  takeBetterPatches(mate: Layout, tiesGoToMate: bool): void {
    const sites = this.crossover.choose(this.worth, mate, tiesGoToMate)
    for (let at = 0; at < sites.length; at++) this.adopt(sites[at], mate)
  }

  polish(work: i64, heat: f64): void {
    const wanting = this.wanting
    const random = this.random
    const board = this.packing.board
    const end = board.work + work
    this.scout.aim = null
    for (let site = 0; site < this.packing.tile.core; site++) this.want(site)
    while (wanting.length && board.work < end) {
      let at = random.below(wanting.length)
      // The more a label stands to gain, the more tries it gets.
      while (random.next() < RIVAL_CHANCE) {
        const other = random.below(wanting.length)
        if (this.shortfall(wanting[other]) > this.shortfall(wanting[at])) at = other
      }
      const site = wanting[at]
      const stake = this.shortfall(site)
      if (!(stake > 0)) {
        this.isWanting[site] = 0
        wanting[at] = wanting[wanting.length - 1]
        wanting.pop()
        continue
      }
      const obstructor = this.chain(site, stake, heat)
      if (obstructor !== UNPLACED && random.next() < JOSTLE_CHANCE) this.chain(obstructor, stake, heat)
    }
  }

  /** Lets labels take more wanted positions where their neighbours can make way at no loss. */
  rearrange(sites: i32[], aims: Aim[], work: i64): void {
    const board = this.packing.board
    const end = board.work + work
    for (let gained = true; gained;) {
      gained = false
      for (let at = 0; at < sites.length; at++) {
        if (board.work > end) return
        const site = sites[at]
        if (this.packing.layout.isPlaced(site) && this.scout.dislikeOf(site, aims[site]) > CONTENT)
          gained = this.trade(site, aims) || gained
      }
    }
  }

  settle(sites: i32[], aims: Aim[]): void {
    const scout = this.scout
    const layout = this.packing.layout
    const queue = new SiteSet(this.packing.tile.movable).addAll(sites)
    for (let moved = true, pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false
      for (let at = 0; at < queue.sites.length; at++) {
        const site = queue.sites[at]
        const aimCost = PREFERENCE_PRICE * (this.weight[site] || 1)
        const candidate = layout.candidate[site]
        const least =
          candidate === UNPLACED
            ? -2 * aimCost
            : this.worth[site] + aimCost * (LEAST_GAIN - scout.dislikeOf(site, aims[site]))
        this.lift(site)
        this.aim(aims[site], aimCost, LEAST_EVICTING_GAIN * (this.weight[site] || Infinity))
        if (scout.find(site, least)) {
          for (let index = 0, end = this.blockersOfFind(site); index < end; index++) {
            this.lift(this.packing.blockers[index])
            queue.add(this.packing.blockers[index])
          }
          this.putAtFind(site)
          moved = true
        } else if (candidate !== UNPLACED) this.put(site, candidate, layout.left[site], layout.top[site])
      }
    }
  }

  /** Moves a label towards its aim and those in its way to free places, if together they are the better for it. */
  private trade(site: i32, aims: Aim[]): bool {
    const scout = this.scout
    const waiting = this.waiting
    const before = this.worth[site]
    const aimCost = TRADE_PRICE * before
    let gain = scout.dislikeOf(site, aims[site])
    this.journal.record(site)
    this.lift(site)
    this.aim(aims[site], aimCost, 0)
    scout.noise = aimCost / 4
    let loses = !scout.find(site, before - aimCost * gain) || this.packing.candidates.value[scout.candidate] < before
    if (!loses) {
      for (let index = this.blockersOfFind(site); index--;) {
        const blocker = this.packing.blockers[index]
        gain += scout.dislikeOf(blocker, aims[blocker])
        this.evict(blocker)
      }
      this.putAtFind(site)
      gain -= scout.dislikeOf(site, aims[site])
      for (let at = 0; at < waiting.length && !loses; at++) {
        const blocker = waiting[at]
        const was = scout.cost[blocker]
        this.seat(blocker, aims[blocker])
        loses = !this.packing.layout.isPlaced(blocker) || this.worth[blocker] < was
        if (!loses) gain -= scout.dislikeOf(blocker, aims[blocker])
      }
      waiting.length = 0
    }
    const keeps = !loses && gain > LEAST_GAIN
    if (!keeps) this.lift(site)
    this.undoFrom(keeps ? this.journal.length : 0)
    return keeps
  }

  /**
   * Keeps the best part of a chain from `first`, unless it loses too much. `stake` is what the label that the chain is for
   * stands to gain. Returns a label that was in the way.
   */
  private chain(first: i32, stake: f64, heat: f64): i32 {
    const scout = this.scout
    const waiting = this.waiting
    const weight = this.weight
    let gain = -this.worth[first]
    let bestGain = -Infinity
    const allowance = heat * START_TEMPERATURE * Math.log(1 - this.random.next())
    let lightest = stake
    let obstructor = UNPLACED
    scout.mostCost = this.random.next() < BOLD_CHANCE ? stake : Infinity
    let bestLength = 0
    this.evict(first)
    for (let step = 0; waiting.length; step++) {
      const site = waiting.pop()
      scout.noise = NOISE * lesser(weight[site], stake)
      scout.contactCost = step < CHAIN_LENGTH && waiting.length < 2 ? 0 : Infinity
      const isFound = scout.find(site, -1.5 * weight[site])
      if (step === 0) obstructor = scout.obstructor
      scout.mostCost = Infinity
      if (!isFound) continue
      for (let index = this.blockersOfFind(site); index--;) {
        const blocker = this.packing.blockers[index]
        gain -= this.worth[blocker]
        lightest = lesser(lightest, weight[blocker])
        this.evict(blocker)
      }
      this.journal.record(site)
      this.putAtFind(site)
      scout.cost[site] = Infinity
      gain += this.worth[site]
      if (gain < bestGain || gain < allowance * lightest) continue
      bestGain = gain
      bestLength = this.journal.length
    }
    this.undoFrom(bestLength)
    return obstructor
  }

  private undoFrom(kept: i32): void {
    const journal = this.journal
    for (let at = journal.length; at--;) {
      const site = journal.site[at]
      if (at >= kept) {
        this.lift(site)
        if (journal.candidate[at] !== UNPLACED) this.put(site, journal.candidate[at], journal.left[at], journal.top[at])
      } else {
        this.scout.cost[site] = this.worth[site]
        this.want(site)
      }
    }
    journal.length = 0
  }

  private evict(site: i32): void {
    this.journal.record(site)
    this.lift(site)
    this.waiting.push(site)
  }

  private shortfall(site: i32): f64 {
    return this.bestWorth[site] - this.worth[site]
  }

  private want(site: i32): void {
    if (this.isWanting[site] || !this.isInConflict(site)) return
    this.isWanting[site] = 1
    this.wanting.push(site)
  }

  private blockersOfFind(site: i32): i32 {
    const scout = this.scout
    return scout.blocked ? this.packing.findBlockers(site, scout.candidate, scout.left, scout.top) : 0
  }

  private aim(aim: Aim, aimCost: f64, contactCost: f64): void {
    this.scout.aim = aim
    this.scout.aimCost = aimCost
    this.scout.contactCost = contactCost
    this.scout.noise = 0
  }

  private putAtFind(site: i32): void {
    this.put(site, this.scout.candidate, this.scout.left, this.scout.top)
  }

  private put(site: i32, candidate: i32, left: f64, top: f64): void {
    this.packing.put(site, candidate, left, top)
    this.scout.cost[site] = this.worth[site] = this.packing.candidates.value[candidate]
  }
}
