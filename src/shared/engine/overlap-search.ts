import type { Aim } from './aim'
import { patchesBetween } from './best-of-both'
import { LEAST_GAIN, MOST_PASSES, type LocalSearch } from './local-search'
import { copyLayout, type Layout, type Packing } from './packing'
import { UNPLACED } from './problem'
import type { Random } from './random'
import { Scout } from './scout'

/** What one overlap costs, as a share of the lightest weight: it only decides between equally free layouts. */
const OVERLAP_PRICE = 0.01
/** What the least wanted position costs, in overlaps. */
const PREFERENCE_PRICE = 0.1
/** A label under more than this many is beyond settling, and each look at it is slow. */
const BURIED = 32
/** The loss that a move may bring at the start of polishing, as a share of its label's weight. */
const START_TEMPERATURE = 0.25
/** The chance in a label's choice of place, in temperatures. */
const NOISE = 4

/** The `label-all` search: anneals the weight of the labels that overlap nothing, then the number of overlaps. */
export class OverlapSearch implements LocalSearch {
  private readonly scout: Scout
  private readonly overlaps: Int32Array
  /** What each owner loses by its first overlap: a label its weight, a symbol nothing. */
  private readonly stake: Float64Array
  private readonly overlapCost: number
  private readonly hopeful: number[] = []
  private total = 0

  constructor(
    readonly packing: Packing,
    private readonly random: Random,
  ) {
    const { tile, candidates, ownerCount } = packing
    const { weight } = tile.problem.sites
    this.scout = new Scout(packing, random)
    this.overlaps = new Int32Array(ownerCount)
    this.stake = new Float64Array(ownerCount)
    this.stake.set(weight)
    const lightest = weight.reduce((least, each) => (each > 0 ? Math.min(least, each) : least), Infinity)
    this.overlapCost = OVERLAP_PRICE * (lightest < Infinity ? lightest : 1)
    for (let owner = 0; owner < ownerCount; owner++) this.scout.cost[owner] = this.stake[owner] + this.overlapCost
    for (let site = 0; site < tile.movable; site++)
      if (candidates.first[site] < candidates.first[site + 1]) this.hopeful.push(site)
  }

  score(): number {
    return this.total
  }

  isInConflict(site: number): boolean {
    return this.overlaps[site] > 0
  }

  lift(site: number): void {
    if (this.packing.candidate[site] === UNPLACED) return
    this.count(site, -1)
    this.packing.lift(site)
  }

  adopt(site: number, { candidate, left, top }: Layout): void {
    this.lift(site)
    if (candidate[site] !== UNPLACED) this.put(site, candidate[site], left[site], top[site])
  }

  seat(site: number, aim: Aim): void {
    this.moveToBest(site, aim, PREFERENCE_PRICE * this.overlapCost)
  }

  force(site: number, aim: Aim): void {
    this.lift(site)
    this.moveToBest(site, aim, 2 * this.stake[site])
  }

  takeBetterPatches(mate: Layout, tiesGoToMate: boolean): void {
    const own = copyLayout(this.packing)
    const tie = this.overlapCost / 2
    for (const patch of patchesBetween(this.packing, mate)) {
      const before = this.total
      for (const site of patch) this.adopt(site, mate)
      if (this.total < before + (tiesGoToMate ? -tie : tie)) for (const site of patch) this.adopt(site, own)
    }
  }

  rearrange(): void {
    // Where overlaps are allowed, a label that makes way is seldom free of them: settling does what can be done.
  }

  polish(work: number, heat: number): void {
    const { hopeful, random, scout } = this
    const { board } = this.packing
    const end = board.work + work
    while (hopeful.length && board.work < end) {
      const site = hopeful[random.below(hopeful.length)]
      const temperature = this.stake[site] * START_TEMPERATURE * heat
      scout.noise = NOISE * temperature
      this.tryMove(site, undefined, temperature * Math.log(1 - random.next()))
    }
  }

  settle(sites: number[], aimOf: (site: number) => Aim): void {
    this.scout.noise = 0
    for (let moved = true, pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false
      for (const site of sites) {
        if (this.overlaps[site] > BURIED) continue
        this.scout.aimCost = PREFERENCE_PRICE * this.overlapCost
        moved = this.tryMove(site, aimOf(site), this.scout.aimCost * LEAST_GAIN) || moved
      }
    }
  }

  /** Moves a label to the place that the scout finds, if that gains at least `least`. */
  private tryMove(site: number, aim: Aim | undefined, least: number): boolean {
    const { packing, scout } = this
    const candidate = packing.candidate[site]
    const left = packing.left[site]
    const top = packing.top[site]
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

  private moveToBest(site: number, aim: Aim, aimCost: number): void {
    const { scout, packing } = this
    const { first, form, reach } = packing.candidates
    scout.aim = aim
    scout.aimCost = aimCost
    scout.noise = 0
    scout.contactCost = this.stake[site]
    if (scout.find(site, -Infinity)) this.put(site, scout.candidate, scout.left, scout.top)
    // Only an arc of no length offers no opening, and its reach is then the label's box.
    else if (first[site] < first[site + 1])
      this.put(site, first[site], reach[4 * form[first[site]]], reach[4 * form[first[site]] + 1])
  }

  private put(site: number, candidate: number, left: number, top: number): void {
    this.packing.put(site, candidate, left, top)
    this.count(site, 1)
  }

  /** Adds the overlaps of a placed label to the counts, or takes them off. */
  private count(site: number, change: 1 | -1): void {
    const { packing, overlaps, stake, overlapCost } = this
    const { cost } = this.scout
    const found = packing.findBlockers(site, packing.candidate[site], packing.left[site], packing.top[site])
    let worth = packing.candidates.value[packing.candidate[site]] - (found ? stake[site] : 0) - found * overlapCost
    for (let index = 0; index < found; index++) {
      const owner = packing.blockers[index]
      if (overlaps[owner] === (change > 0 ? 0 : 1)) worth -= stake[owner]
      overlaps[owner] += change
      cost[owner] = overlapCost + (overlaps[owner] ? 0 : stake[owner])
    }
    overlaps[site] = change > 0 ? found : 0
    cost[site] = overlapCost + (found ? 0 : stake[site])
    this.total += change * worth
  }
}
