import type { Aim } from './aim'
import { bestOfBoth } from './best-of-both'
import { LEAST_GAIN, MOST_PASSES, type LocalSearch } from './local-search'
import type { Layout, Packing } from './packing'
import { UNPLACED } from './problem'
import type { Random } from './random'
import { Scout } from './scout'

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
export class EjectionSearch implements LocalSearch {
  private readonly scout: Scout
  /** What each site's label is worth where it stands. */
  private readonly worth: Float64Array
  /** What it would be worth with no other label about. */
  private readonly bestWorth: Float64Array
  /** The sites that may have something to gain, and which those are. */
  private readonly wanting: number[] = []
  private readonly isWanting: Uint8Array
  private readonly waiting: number[] = []
  /** What the label that the chain is for stands to gain. */
  private stake = 0
  /** For each change in the chain: the site, and the candidate, left and top that it had. */
  private readonly journal: number[] = []

  constructor(
    readonly packing: Packing,
    private readonly random: Random,
  ) {
    const { first, value } = packing.candidates
    const { movable } = packing.tile
    this.scout = new Scout(packing, random)
    this.worth = new Float64Array(movable)
    this.bestWorth = new Float64Array(movable)
    this.isWanting = new Uint8Array(movable)
    for (let site = 0; site < movable; site++) {
      for (let at = first[site]; at < first[site + 1]; at++)
        this.bestWorth[site] = Math.max(this.bestWorth[site], value[at])
    }
  }

  score(): number {
    return this.worth.reduce((sum, worth) => sum + worth, 0)
  }

  isInConflict(site: number): boolean {
    return this.shortfall(site) > 0
  }

  lift(site: number): void {
    this.packing.lift(site)
    this.worth[site] = 0
  }

  adopt(site: number, { candidate, left, top }: Layout): void {
    this.lift(site)
    if (candidate[site] === UNPLACED) return
    const { packing } = this
    for (let index = packing.findBlockers(site, candidate[site], left[site], top[site]); index--;)
      this.lift(packing.blockers[index])
    this.put(site, candidate[site], left[site], top[site])
  }

  seat(site: number, aim: Aim): void {
    const { scout } = this
    const weight = this.packing.tile.problem.sites.weight[site]
    this.aim(aim, PREFERENCE_PRICE * weight)
    scout.contactCost = Infinity
    if (scout.find(site, -Infinity)) this.put(site, scout.candidate, scout.left, scout.top)
  }

  force(site: number, aim: Aim): void {
    const { scout, packing } = this
    const weight = packing.tile.problem.sites.weight[site]
    this.lift(site)
    this.aim(aim, weight)
    scout.contactCost = 0
    if (!scout.find(site, -weight)) return
    this.evictFor(site)
    this.put(site, scout.candidate, scout.left, scout.top)
  }

  takeBetterPatches(mate: Layout, tiesGoToMate: boolean): void {
    for (const site of bestOfBoth(this.packing, this.worth, mate, tiesGoToMate)) this.adopt(site, mate)
  }

  polish(work: number, heat: number): void {
    const { wanting, random, scout } = this
    const { board, tile } = this.packing
    const end = board.work + work
    scout.aim = undefined
    for (let site = 0; site < tile.core; site++) this.want(site)
    while (wanting.length && board.work < end) {
      let at = random.below(wanting.length)
      // The more a label stands to gain, the more tries it gets.
      while (random.next() < RIVAL_CHANCE) {
        const other = random.below(wanting.length)
        if (this.shortfall(wanting[other]) > this.shortfall(wanting[at])) at = other
      }
      const site = wanting[at]
      if (!this.isInConflict(site)) {
        this.isWanting[site] = 0
        wanting[at] = wanting[wanting.length - 1]
        wanting.pop()
        continue
      }
      this.stake = this.shortfall(site)
      const obstructor = this.chain(site, heat)
      if (obstructor !== UNPLACED && random.next() < JOSTLE_CHANCE) this.chain(obstructor, heat)
    }
  }

  rearrange(sites: number[], aimOf: (site: number) => Aim, work: number): void {
    const { board, candidate } = this.packing
    const end = board.work + work
    for (let gained = true; gained;) {
      gained = false
      for (const site of sites) {
        if (board.work > end) return
        if (candidate[site] !== UNPLACED && this.scout.dislikeOf(site, aimOf(site)) > CONTENT)
          gained = this.trade(site, aimOf) || gained
      }
    }
  }

  settle(sites: number[], aimOf: (site: number) => Aim): void {
    const { scout, packing } = this
    const { weight } = packing.tile.problem.sites
    const queue = new Set(sites)
    for (let moved = true, pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false
      for (const site of queue) {
        const aim = aimOf(site)
        const aimCost = PREFERENCE_PRICE * (weight[site] || 1)
        const candidate = packing.candidate[site]
        const least =
          candidate === UNPLACED ? -2 * aimCost : this.worth[site] + aimCost * (LEAST_GAIN - scout.dislikeOf(site, aim))
        this.lift(site)
        this.aim(aim, aimCost)
        scout.contactCost = LEAST_EVICTING_GAIN * (weight[site] || Infinity)
        if (scout.find(site, least)) {
          for (const evicted of this.evictFor(site)) queue.add(evicted)
          this.put(site, scout.candidate, scout.left, scout.top)
          moved = true
        } else if (candidate !== UNPLACED) this.put(site, candidate, packing.left[site], packing.top[site])
      }
    }
  }

  /** Moves a label towards its aim and those in its way to free places, if together they are the better for it. */
  private trade(site: number, aimOf: (site: number) => Aim): boolean {
    const { scout, packing, worth, waiting } = this
    const disliked = scout.dislikeOf(site, aimOf(site))
    const aimCost = TRADE_PRICE * worth[site]
    let gain = disliked
    let loses = false
    const before = worth[site]
    this.record(site)
    this.lift(site)
    this.aim(aimOf(site), aimCost)
    scout.noise = aimCost / 4
    scout.contactCost = 0
    if (scout.find(site, before - aimCost * disliked) && packing.candidates.value[scout.candidate] >= before) {
      for (let index = this.blockersOfFind(site); index--;) {
        const blocker = packing.blockers[index]
        gain += scout.dislikeOf(blocker, aimOf(blocker))
        waiting.push(blocker)
        this.record(blocker)
        this.lift(blocker)
      }
      this.put(site, scout.candidate, scout.left, scout.top)
      gain -= scout.dislikeOf(site, aimOf(site))
      for (const blocker of waiting) {
        const was = scout.cost[blocker]
        this.seat(blocker, aimOf(blocker))
        if ((loses = packing.candidate[blocker] === UNPLACED || worth[blocker] < was)) break
        gain -= scout.dislikeOf(blocker, aimOf(blocker))
      }
      waiting.length = 0
    } else loses = true
    const keeps = !loses && gain > LEAST_GAIN
    if (!keeps) this.lift(site)
    this.undoFrom(keeps ? this.journal.length : 0)
    return keeps
  }

  private shortfall(site: number): number {
    return this.bestWorth[site] - this.worth[site]
  }

  private want(site: number): void {
    if (this.isWanting[site] || !this.isInConflict(site)) return
    this.isWanting[site] = 1
    this.wanting.push(site)
  }

  private blockersOfFind(site: number): number {
    const { scout } = this
    return scout.blocked ? this.packing.findBlockers(site, scout.candidate, scout.left, scout.top) : 0
  }

  /** Lifts the labels in the way of the place that the scout found, and returns them. */
  private evictFor(site: number): Int32Array {
    const evicted = this.packing.blockers.subarray(0, this.blockersOfFind(site))
    for (const blocker of evicted) this.lift(blocker)
    return evicted
  }

  private aim(aim: Aim, cost: number): void {
    this.scout.aim = aim
    this.scout.aimCost = cost
    this.scout.noise = 0
  }

  private put(site: number, candidate: number, left: number, top: number): void {
    this.packing.put(site, candidate, left, top)
    this.scout.cost[site] = this.worth[site] = this.packing.candidates.value[candidate]
  }

  private record(site: number): void {
    const { candidate, left, top } = this.packing
    this.journal.push(site, candidate[site], left[site], top[site])
  }

  /** Keeps the best part of a chain from `first`, unless it loses too much. Returns a label that was in its way. */
  private chain(first: number, heat: number): number {
    const { scout, packing, journal, waiting, worth, random, stake } = this
    const { weight } = packing.tile.problem.sites
    let gain = -worth[first]
    let bestGain = -Infinity
    const allowance = heat * START_TEMPERATURE * Math.log(1 - random.next())
    let lightest = stake
    let obstructor = UNPLACED
    scout.mostCost = random.next() < BOLD_CHANCE ? stake : Infinity
    let bestLength = 0
    this.record(first)
    this.lift(first)
    waiting.push(first)
    for (let step = 0; waiting.length; step++) {
      const site = waiting.pop()!
      scout.noise = NOISE * Math.min(weight[site], stake)
      scout.contactCost = step < CHAIN_LENGTH && waiting.length < 2 ? 0 : Infinity
      const isFound = scout.find(site, -1.5 * weight[site])
      if (step === 0) obstructor = scout.obstructor
      scout.mostCost = Infinity
      if (!isFound) continue
      for (let index = this.blockersOfFind(site); index--;) {
        const blocker = packing.blockers[index]
        gain -= worth[blocker]
        lightest = Math.min(lightest, weight[blocker])
        this.record(blocker)
        this.lift(blocker)
        waiting.push(blocker)
      }
      this.record(site)
      this.put(site, scout.candidate, scout.left, scout.top)
      scout.cost[site] = Infinity
      gain += worth[site]
      if (gain < bestGain || gain < allowance * lightest) continue
      bestGain = gain
      bestLength = journal.length
    }
    this.undoFrom(bestLength)
    return obstructor
  }

  private undoFrom(kept: number): void {
    const { journal } = this
    for (let at = journal.length - 4; at >= 0; at -= 4) {
      const site = journal[at]
      if (at >= kept) {
        this.lift(site)
        if (journal[at + 1] !== UNPLACED) this.put(site, journal[at + 1], journal[at + 2], journal[at + 3])
      } else {
        this.scout.cost[site] = this.worth[site]
        this.want(site)
      }
    }
    journal.length = 0
  }
}
