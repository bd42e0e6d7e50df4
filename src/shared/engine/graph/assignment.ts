import { Random } from '../random'
import type { ConflictGraph } from './conflict-graph'

/** The loss, in labels, that is risked at the start and at the end of an anneal. */
const START_TEMPERATURE = 0.3
const END_TEMPERATURE = 0.11
/** Losses beyond this many labels are too unlikely to be worth a random number. */
const GREATEST_LOSS = 3

/** Moves tried for each site in cutting down the overlaps that are left. */
const UNTANGLING_SWEEPS = 60

export interface GraphTask {
  kind: 'graph'
  graph: ConflictGraph
  /** Each site's candidate. */
  chosen: Int32Array
  /** The sites to anneal. */
  sites: number[]
  /** The keys of the task's stream of random numbers. */
  keys: number[]
  /** Moves tried for each site. */
  work: number
}

/** One candidate for each site of a graph, with its score kept up to date. */
export class Assignment {
  /** Labels that overlap nothing. */
  free = 0
  /** Pairs that overlap. */
  overlaps = 0
  /** For each candidate, how many chosen ones it overlaps. */
  private readonly hits: Int32Array
  private readonly isChosen: Uint8Array

  constructor(
    private readonly graph: ConflictGraph,
    readonly chosen: Int32Array,
  ) {
    this.hits = new Int32Array(graph.siteOf.length)
    this.isChosen = new Uint8Array(graph.siteOf.length)
    for (const candidate of chosen) this.add(candidate)
  }

  isFree(site: number): boolean {
    return this.hits[this.chosen[site]] === 0
  }

  move(site: number, candidate: number): void {
    const { firstRival, rivals } = this.graph
    const { hits, isChosen } = this
    const old = this.chosen[site]
    let freed = -(hits[old] === 0) | 0
    for (let at = firstRival[old], end = firstRival[old + 1]; at < end; at++)
      freed += isChosen[rivals[at]] & +(--hits[rivals[at]] === 0)
    isChosen[old] = 0
    this.free += freed
    this.overlaps -= hits[old]
    this.add((this.chosen[site] = candidate))
  }

  anneal(sites: number[], sweeps: number, random: Random): void {
    const odds = new Float64Array(GREATEST_LOSS + 1)
    const members = Int32Array.from(sites)
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const temperature = START_TEMPERATURE + ((END_TEMPERATURE - START_TEMPERATURE) * sweep) / sweeps
      for (let loss = 1; loss <= GREATEST_LOSS; loss++) odds[loss - 1] = Math.exp(-loss / temperature)
      this.sweep(members, odds, random)
    }
  }

  /** Makes each move that frees a label, or removes an overlap at no cost, until there is none. */
  descend(sites: Iterable<number>): void {
    const { firstCandidate } = this.graph
    for (let moved = true; moved;) {
      moved = false
      for (const site of sites) {
        for (let candidate = firstCandidate[site]; candidate < firstCandidate[site + 1]; candidate++) {
          const old = this.chosen[site]
          if (candidate === old) continue
          const gain = this.gainOf(old, candidate) || this.hits[old] - this.hits[candidate] || old - candidate
          if (gain <= 0) continue
          this.move(site, candidate)
          moved = true
        }
      }
    }
  }

  /** Wanders among layouts that free as many labels, and ends in the one with fewest overlaps that it met. */
  untangle(sites: number[], random: Random): void {
    const { chosen, hits } = this
    const { firstCandidate } = this.graph
    let { free, overlaps } = this
    let best = sites.map((site) => chosen[site])
    for (let sweep = 0; sweep < UNTANGLING_SWEEPS; sweep++) {
      for (const site of sites) {
        const candidate = firstCandidate[site] + random.below(firstCandidate[site + 1] - firstCandidate[site])
        const allowed = -(1 - sweep / UNTANGLING_SWEEPS) * Math.log(1 - random.next())
        if (candidate === chosen[site] || hits[candidate] - hits[chosen[site]] > allowed) continue
        if (this.gainOf(chosen[site], candidate) >= 0) this.move(site, candidate)
      }
      if (this.free === free && this.overlaps >= overlaps) continue
      ;({ free, overlaps } = this)
      best = sites.map((site) => chosen[site])
    }
    sites.forEach((site, at) => this.move(site, best[at]))
  }

  /** Takes from `mate` each connected patch of differences in which it is at least as good. */
  takeBetterPatches(mate: Int32Array, sites: number[]): void {
    const { chosen } = this
    const { firstRival, rivals, siteOf } = this.graph
    // Differences that cost nothing would only tie patches together.
    for (let moved = true; moved;) {
      moved = false
      for (const site of sites) {
        if (chosen[site] === mate[site] || this.gainOf(chosen[site], mate[site]) < 0) continue
        this.move(site, mate[site])
        moved = true
      }
    }
    const pending = new Set(sites.filter((site) => chosen[site] !== mate[site]))
    for (const first of pending) {
      pending.delete(first)
      const patch = [first]
      for (const site of patch) {
        for (const candidate of [chosen[site], mate[site]]) {
          for (let at = firstRival[candidate]; at < firstRival[candidate + 1]; at++) {
            const other = siteOf[rivals[at]]
            if ((chosen[other] === rivals[at] || mate[other] === rivals[at]) && pending.delete(other)) patch.push(other)
          }
        }
      }
      const { free } = this
      const before = patch.map((site) => chosen[site])
      for (const site of patch) this.move(site, mate[site])
      if (this.free < free) patch.forEach((site, at) => this.move(site, before[at]))
    }
  }

  /** Tries one other candidate for each site. `odds[k]` is the chance that a loss of k + 1 labels is taken. */
  private sweep(sites: Int32Array, odds: Float64Array, random: Random): void {
    const { firstCandidate } = this.graph
    const { chosen, hits } = this
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at]
      const old = chosen[site]
      // The whole part picks the candidate, and the rest decides on the risk.
      const draw = random.next() * (firstCandidate[site + 1] - firstCandidate[site] - 1)
      let candidate = firstCandidate[site] + (draw | 0)
      candidate += +(candidate >= old)
      const chance = draw - (draw | 0)
      if (hits[old] === 0) {
        if (hits[candidate] === 0) this.move(site, candidate)
        if (hits[candidate] === 0 || chance >= odds[0]) continue
      }
      const gain = this.gainOf(old, candidate)
      if (gain >= 0 || (gain >= -GREATEST_LOSS && chance < odds[-gain - 1])) this.move(site, candidate)
    }
  }

  /** The labels that a site would free by changing its candidate, less those that it would spoil. */
  private gainOf(old: number, candidate: number): number {
    const { firstRival, rivals } = this.graph
    const { hits, isChosen } = this
    const first = firstRival[candidate]
    const end = firstRival[candidate + 1]
    let gain = +(hits[candidate] === 0) - +(hits[old] === 0)
    if (hits[candidate] > 0)
      for (let at = first; at < end; at++) gain -= isChosen[rivals[at]] & +(hits[rivals[at]] === 0)
    if (hits[old] === 0) return gain
    for (let at = firstRival[old], oldEnd = firstRival[old + 1]; at < oldEnd; at++) {
      const rival = rivals[at]
      if ((isChosen[rival] & +(hits[rival] === 1)) === 0) continue
      let same = first
      while (same < end && rivals[same] !== rival) same++
      gain += +(same === end)
    }
    return gain
  }

  private add(candidate: number): void {
    const { firstRival, rivals } = this.graph
    const { hits, isChosen } = this
    let freed = +(hits[candidate] === 0)
    for (let at = firstRival[candidate], end = firstRival[candidate + 1]; at < end; at++)
      freed -= isChosen[rivals[at]] & +(hits[rivals[at]]++ === 0)
    isChosen[candidate] = 1
    this.free += freed
    this.overlaps += hits[candidate]
  }
}

/** An offspring of `chosen`: the same with some sites annealed. */
export function annealGraph({ graph, chosen, sites, keys, work }: GraphTask): Int32Array {
  const assignment = new Assignment(graph, chosen)
  assignment.anneal(sites, work, new Random(...keys))
  assignment.descend(sites)
  return chosen
}
