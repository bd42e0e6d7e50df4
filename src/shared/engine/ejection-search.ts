import type { Aim } from './aim'
import { LEAST_GAIN, MOST_PASSES, PREFERENCE_PRICE, type LocalSearch } from './local-search'
import type { Layout, Packing } from './packing'
import { UNPLACED } from './problem'
import type { Random } from './random'
import { Scout } from './scout'

/** Labels that one chain may place by evicting others. Longer chains find more, and most of them fail. */
const CHAIN_LENGTH = 6
/** The loss that a chain may end on at the start of polishing, as a share of its first label's weight. */
const START_TEMPERATURE = 0.15
/** The chance in a label's choice of place, as a share of its weight. */
const NOISE = 0.6

/** The `no-overlap` search: a label takes a place, those that it evicts look for others, and a bad chain is undone. */
export class EjectionSearch implements LocalSearch {
  private readonly scout: Scout
  /** What each site's label is worth where it stands. */
  private readonly worth: Float64Array
  private readonly hopeful: number[] = []
  private readonly waiting: number[] = []
  /** For each change in the chain: the site, and the candidate, left and top that it had. */
  private readonly journal: number[] = []

  constructor(
    readonly packing: Packing,
    private readonly random: Random,
  ) {
    const { first } = packing.candidates
    this.scout = new Scout(packing, random)
    this.worth = new Float64Array(packing.tile.movable)
    for (let site = 0; site < packing.tile.movable; site++) if (first[site] < first[site + 1]) this.hopeful.push(site)
  }

  score(): number {
    return this.worth.reduce((sum, worth) => sum + worth, 0)
  }

  isInConflict(site: number): boolean {
    const { candidate, candidates } = this.packing
    return candidate[site] === UNPLACED && candidates.first[site] < candidates.first[site + 1]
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
    for (let index = packing.findBlockers(site, scout.candidate, scout.left, scout.top); index--;)
      this.lift(packing.blockers[index])
    this.put(site, scout.candidate, scout.left, scout.top)
  }

  polish(work: number): void {
    const { hopeful, random } = this
    const { board } = this.packing
    const end = board.work + work
    this.scout.aim = undefined
    while (hopeful.length && board.work < end) {
      const temperature = (START_TEMPERATURE * (end - board.work)) / work
      this.chain(hopeful[random.below(hopeful.length)], temperature * Math.log(1 - random.next()))
    }
  }

  settle(aimOf: (site: number) => Aim): void {
    const { scout, packing } = this
    const { weight } = packing.tile.problem.sites
    const byWeight = [...this.hopeful].sort((a, b) => weight[b] - weight[a] || a - b)
    for (let moved = true, pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false
      for (const site of byWeight) {
        const aim = aimOf(site)
        const aimCost = PREFERENCE_PRICE * (weight[site] || 1)
        const candidate = packing.candidate[site]
        const least =
          candidate === UNPLACED ? -Infinity : this.worth[site] + aimCost * (LEAST_GAIN - scout.dislikeOf(site, aim))
        this.lift(site)
        this.aim(aim, aimCost)
        scout.contactCost = Infinity
        if (scout.find(site, least)) {
          this.put(site, scout.candidate, scout.left, scout.top)
          moved = true
        } else if (candidate !== UNPLACED) this.put(site, candidate, packing.left[site], packing.top[site])
      }
    }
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

  /** Keeps the best part of the chain that starts at `first`, if it gains at least `allowance` times that weight. */
  private chain(first: number, allowance: number): void {
    const { scout, packing, journal, waiting, worth } = this
    const { weight } = packing.tile.problem.sites
    let gain = -worth[first]
    let bestGain = allowance * weight[first]
    let bestLength = 0
    this.record(first)
    this.lift(first)
    waiting.push(first)
    for (let step = 0; waiting.length; step++) {
      const site = waiting.pop()!
      scout.noise = NOISE * weight[site]
      scout.contactCost = step < CHAIN_LENGTH && waiting.length < 2 ? 0 : Infinity
      if (!scout.find(site, -1.5 * weight[site])) continue
      for (
        let index = scout.blocked ? packing.findBlockers(site, scout.candidate, scout.left, scout.top) : 0;
        index--;
      ) {
        const blocker = packing.blockers[index]
        gain -= worth[blocker]
        this.record(blocker)
        this.lift(blocker)
        waiting.push(blocker)
      }
      this.record(site)
      this.put(site, scout.candidate, scout.left, scout.top)
      scout.cost[site] = Infinity
      gain += worth[site]
      if (gain < bestGain) continue
      bestGain = gain
      bestLength = journal.length
    }
    for (let at = journal.length - 4; at >= 0; at -= 4) {
      const site = journal[at]
      if (at >= bestLength) {
        this.lift(site)
        if (journal[at + 1] !== UNPLACED) this.put(site, journal[at + 1], journal[at + 2], journal[at + 3])
      } else scout.cost[site] = worth[site]
    }
    journal.length = 0
  }
}
