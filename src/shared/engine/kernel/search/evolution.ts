import { floats, ints, Ints, pick } from '../arrays'
import { findCandidates } from '../candidates/candidates'
import { Onion, onionPeels } from '../onion/onion'
import { sortedBy } from '../ordering'
import { Solution } from '../problem'
import { Random } from '../random'
import { Tile } from '../sheet/tile'
import { Aim, aimAt, aimsOf, POSITION_COUNT } from './aim'
import { EjectionSearch } from './ejection-search'
import { Layout } from './layout'
import { LocalSearch } from './local-search'
import { OverlapSearch } from './overlap-search'
import { Packing } from './packing'
import { Operator, Settings, Start } from './settings'

/** Individuals beside the best one. Each more shares the same work, and so cools faster. */
const POPULATION = 2
/** Looks at a box, for each label in conflict, that polish one offspring. Less spends more of the time on crossing. */
const WORK_PER_OFFSPRING = 300
/** The chances that a peel is crossed and that a label in conflict mutates. The paper's 0.5 and 0.1 undo the polish. */
const CROSSOVER_CHANCE = 0.1
const MUTATION_CHANCE = 0.02
/** Looks at a box for each placed label, at most, in moving labels to more wanted positions. */
const REARRANGING_WORK = 400

/** COPGA on one tile, with each offspring polished by the mode's local search. */
class Evolution {
  /** The sites that have a candidate: the heaviest first, and equals from the outer peel inward. */
  readonly sites: i32[]
  private readonly layout: Layout
  private readonly onion: Onion
  /** The site of each of the onion's points, and the reverse. */
  private readonly siteAt: i32[]
  private readonly pointOf: Ints
  private readonly aim: Aim = floats(POSITION_COUNT)

  constructor(
    private readonly search: LocalSearch,
    private readonly random: Random,
    private readonly settings: Settings,
  ) {
    const packing = search.packing
    const sites = packing.problem.sites
    const siteAt: i32[] = []
    const pointOf = ints(packing.tile.movable)
    for (let site = 0; site < pointOf.length; site++) {
      if (packing.candidates.existFor(site)) pointOf[site] = siteAt.push(site) - 1
    }
    const onion = onionPeels(pick(sites.x, siteAt), pick(sites.y, siteAt))
    const inward = ints(siteAt.length)
    for (let at = 0; at < inward.length; at++) inward[at] = siteAt[onion.order[at]]
    this.sites = sortedBy(inward, sites.weight, -1).slice<i32[]>()
    this.layout = packing.layout
    this.onion = onion
    this.siteAt = siteAt
    this.pointOf = pointOf
  }

  /** Keeps what fits of `start`, and seats the other labels. */
  begin(start: Layout): void {
    const settings = this.settings
    this.load(start)
    for (let at = 0; at < this.sites.length; at++) {
      const site = this.sites[at]
      if (this.layout.isPlaced(site)) continue
      const angle =
        settings.start === Start.Onion ? this.onion.outward[this.pointOf[site]] : 2 * Math.PI * this.random.next()
      this.search.seat(site, settings.start === Start.Preferred ? settings.preferred : aimAt(this.aim, angle))
    }
  }

  /** Leaves the best layout in the packing. */
  run(workPerConflict: f64): void {
    const search = this.search
    const settings = this.settings
    const stakes = this.stakes()
    const generations = stakes ? i32(ceil(workPerConflict / WORK_PER_OFFSPRING)) : 0
    const start = this.layout.copy()
    const startScore = search.score()
    const best = start.copy()
    let bestScore = startScore
    const population: Layout[] = []
    while (population.length < POPULATION) population.push(start.copy())
    let stuck = false
    for (let generation = 0; generation < generations; generation++) {
      const member = generation % POPULATION
      this.load(population[member])
      if (settings.uses(Operator.PeelCrossover)) this.crossWithinPeels(population[(member + 1) % POPULATION])
      if (settings.uses(Operator.Mutation)) this.mutate(stuck && settings.uses(Operator.Inversion))
      if (settings.uses(Operator.LocalSearch))
        search.polish(stakes * WORK_PER_OFFSPRING, 1 - f64(generation + 1) / generations)
      // Ties go to the offspring: drifting among equal layouts is how the search finds better ones.
      if (settings.uses(Operator.PatchCrossover)) search.takeBetterPatches(best, false)
      population[member].become(this.layout)
      stuck = search.score() <= bestScore
      if (stuck) continue
      best.become(this.layout)
      bestScore = search.score()
    }
    this.load(best)
    // A label that moved for no gain goes back.
    if (bestScore > startScore && settings.uses(Operator.PatchCrossover)) search.takeBetterPatches(start, true)
  }

  /** How many of the core's labels are worth working on. */
  private stakes(): i32 {
    let conflicts = 0
    let free = 0
    for (let at = 0; at < this.sites.length; at++) {
      if (this.sites[at] >= this.search.packing.tile.core) continue
      if (this.search.isInConflict(this.sites[at])) conflicts++
      else free++
    }
    // In a crowd, what can be gained goes by the room that there is, and not by the labels that want it.
    return min(conflicts, 2 * free + 2)
  }

  private load(layout: Layout): void {
    const differing: i32[] = []
    for (let at = 0; at < this.sites.length; at++) {
      if (!this.layout.differs(layout, this.sites[at])) continue
      differing.push(this.sites[at])
      this.search.lift(this.sites[at])
    }
    // The heaviest come last, and so keep their places where the layout has a conflict.
    while (differing.length) this.search.adopt(differing.pop(), layout)
  }

  private crossWithinPeels(mate: Layout): void {
    const firstSite = this.onion.firstSite
    for (let peel = 0; peel < firstSite.length - 1; peel++) {
      if (this.random.next() >= CROSSOVER_CHANCE) continue
      const end = firstSite[peel + 1]
      for (let at = end - 1 - this.random.below(end - firstSite[peel]); at < end; at++) {
        const site = this.siteAt[this.onion.order[at]]
        if (mate.isPlaced(site) && this.layout.differs(mate, site)) this.search.adopt(site, mate)
      }
    }
  }

  /** Turns labels in conflict to a direction outside their peel, or inside it when `inverted`. */
  private mutate(inverted: bool): void {
    const onion = this.onion
    for (let at = 0; at < this.sites.length; at++) {
      const site = this.sites[at]
      if (!this.search.isInConflict(site) || this.random.next() >= MUTATION_CHANCE) continue
      const point = this.pointOf[site]
      const middle = onion.outward[point] + (inverted ? Math.PI : 0)
      const sector = inverted ? onion.innerAngle[point] : 2 * Math.PI - onion.innerAngle[point]
      this.search.force(site, aimAt(this.aim, middle + (this.random.next() - 0.5) * sector))
    }
  }
}

/**
 * `work` is in looks at a box for each label that is in conflict at the start. With `keepsStill`, labels outside the core
 * move only for a gain in weight.
 */
export function evolveTile(tile: Tile, settings: Settings, random: Random, work: f64, keepsStill: bool): Solution {
  const packing = new Packing(tile, findCandidates(tile, settings.allowsOverlaps), settings.allowsOverlaps)
  const search: LocalSearch = settings.allowsOverlaps
    ? new OverlapSearch(packing, random)
    : new EjectionSearch(packing, random)
  const aims = aimsOf(tile.problem.sites.favouredAngle, tile.movable, settings.preferred)
  const start = new Layout(packing.candidates.start, tile.start.left, tile.start.top)

  const evolution = new Evolution(search, random, settings)
  evolution.begin(start)
  evolution.run(work)
  const sites = evolution.sites
  const settling: i32[] = []
  for (let at = 0; at < sites.length; at++) {
    if (!keepsStill || sites[at] < tile.core || packing.layout.differs(start, sites[at])) settling.push(sites[at])
  }
  search.settle(settling, aims)
  // Where overlaps are allowed, a label that makes way is seldom free of them: settling does what can be done.
  if (!settings.allowsOverlaps && work > 0 && !keepsStill && settings.uses(Operator.LocalSearch)) {
    const placed: i32[] = []
    for (let at = 0; at < sites.length; at++) {
      if (sites[at] < tile.core && packing.layout.isPlaced(sites[at])) placed.push(sites[at])
    }
    ;(search as EjectionSearch).rearrange(placed, aims, REARRANGING_WORK * placed.length)
    search.settle(sites, aims)
  }
  return packing.toSolution()
}
