import { aimAt, aimByPreference, POSITIONS, type Aim } from './aim'
import { findCandidates } from './candidates'
import { EjectionSearch } from './ejection-search'
import type { LocalSearch } from './local-search'
import { onionPeels, type Onion } from './onion'
import { OverlapSearch } from './overlap-search'
import { copyLayout, differs, Packing, type Layout } from './packing'
import { UNPLACED, type Solution } from './problem'
import { Random } from './random'
import type { Operator, SearchSettings } from './solver'
import type { Tile } from './tile'

/** Individuals beside the best one. Each more shares the same work, and so cools faster. */
const POPULATION = 2
/** Looks at a box, for each label in conflict, that polish one offspring. Less spends more of the time on crossing. */
const WORK_PER_OFFSPRING = 300
/** The chances that a peel is crossed and that a label in conflict mutates. The paper's 0.5 and 0.1 undo the polish. */
const CROSSOVER_CHANCE = 0.1
const MUTATION_CHANCE = 0.02
/** Looks at a box for each placed label, at most, in moving labels to more wanted positions. */
const REARRANGING_WORK = 400
/** How far a favoured side outranks the order of positions. */
const FAVOUR = 0.85

export interface TileTask {
  kind: 'tile'
  tile: Tile
  search: SearchSettings
  /** With the seed, the keys of the tile's stream of random numbers. */
  keys: number[]
  /** Looks at a box for each label that is in conflict at the start. */
  work: number
  /** Labels outside the core move only for a gain in weight. */
  keepsStill: boolean
}

/** COPGA on one tile, with each offspring polished by the mode's local search. */
class Evolution {
  /** The sites that have a candidate: the heaviest first, and equals from the outer peel inward. */
  readonly sites: number[]
  private readonly onion: Onion
  /** The site of each of the onion's points, and the reverse. */
  private readonly siteAt: number[] = []
  private readonly pointOf: Int32Array
  private readonly aim = new Float64Array(POSITIONS.length)

  constructor(
    private readonly search: LocalSearch,
    private readonly random: Random,
    private readonly settings: SearchSettings,
  ) {
    const { tile, candidates } = search.packing
    const { x, y, weight } = tile.problem.sites
    this.pointOf = new Int32Array(tile.movable)
    for (let site = 0; site < tile.movable; site++) {
      if (candidates.first[site] < candidates.first[site + 1]) this.pointOf[site] = this.siteAt.push(site) - 1
    }
    this.onion = onionPeels(
      this.siteAt.map((site) => x[site]),
      this.siteAt.map((site) => y[site]),
    )
    this.sites = Array.from(this.onion.order, (point) => this.siteAt[point]).sort((a, b) => weight[b] - weight[a])
  }

  /** Keeps what fits of `start`, and seats the other labels. */
  begin(start: Layout, preferred: Aim): void {
    const { search, onion, aim } = this
    const { init = 'onion' } = this.settings
    this.load(start)
    for (const site of this.sites) {
      if (search.packing.candidate[site] !== UNPLACED) continue
      const angle = init === 'onion' ? onion.outward[this.pointOf[site]] : 2 * Math.PI * this.random.next()
      search.seat(site, init === 'preferred' ? preferred : aimAt(aim, angle))
    }
  }

  /** Leaves the best layout in the packing. */
  run(workPerConflict: number): void {
    const { search } = this
    const { packing } = search
    const core = this.sites.filter((site) => site < packing.tile.core)
    const conflicts = core.filter((site) => search.isInConflict(site)).length
    // In a crowd, what can be gained goes by the room that there is, and not by the labels that want it.
    const stakes = Math.min(conflicts, 2 * (core.length - conflicts) + 2)
    const generations = stakes && Math.ceil(workPerConflict / WORK_PER_OFFSPRING)
    const start = copyLayout(packing)
    let best = start
    let bestScore = search.score()
    const population = Array<Layout>(POPULATION).fill(best)
    let stuck = false
    for (let generation = 0; generation < generations; generation++) {
      const member = generation % POPULATION
      this.load(population[member])
      if (this.uses('peel-crossover')) this.crossWithinPeels(population[(member + 1) % POPULATION])
      if (this.uses('mutation')) this.mutate(stuck && this.uses('inversion'))
      if (this.uses('local-search')) search.polish(stakes * WORK_PER_OFFSPRING, 1 - (generation + 1) / generations)
      // Ties go to the offspring: drifting among equal layouts is how the search finds better ones.
      if (this.uses('patch-crossover')) search.takeBetterPatches(best, false)
      population[member] = copyLayout(packing)
      stuck = search.score() <= bestScore
      if (stuck) continue
      best = population[member]
      bestScore = search.score()
    }
    this.load(best)
    // A label that moved for no gain goes back.
    if (best !== start && this.uses('patch-crossover')) search.takeBetterPatches(start, true)
  }

  uses(operator: Operator): boolean {
    return !this.settings.without?.includes(operator)
  }

  private load(layout: Layout): void {
    const { search } = this
    const differing = this.sites.filter((site) => differs(search.packing, layout, site))
    for (const site of differing) search.lift(site)
    // The heaviest come last, and so keep their places where the layout has a conflict.
    for (const site of differing.reverse()) search.adopt(site, layout)
  }

  private crossWithinPeels(mate: Layout): void {
    const { onion, random, search } = this
    for (let peel = 0; peel < onion.peelCount; peel++) {
      if (random.next() >= CROSSOVER_CHANCE) continue
      const end = onion.firstSite[peel + 1]
      for (let at = end - 1 - random.below(end - onion.firstSite[peel]); at < end; at++) {
        const site = this.siteAt[onion.order[at]]
        if (mate.candidate[site] !== UNPLACED && differs(search.packing, mate, site)) search.adopt(site, mate)
      }
    }
  }

  /** Turns labels in conflict to a direction outside their peel, or inside it when `inverted`. */
  private mutate(inverted: boolean): void {
    const { search, onion, random } = this
    for (const site of this.sites) {
      if (!search.isInConflict(site) || random.next() >= MUTATION_CHANCE) continue
      const point = this.pointOf[site]
      const middle = onion.outward[point] + (inverted ? Math.PI : 0)
      const sector = inverted ? onion.innerAngle[point] : 2 * Math.PI - onion.innerAngle[point]
      search.force(site, aimAt(this.aim, middle + (random.next() - 0.5) * sector))
    }
  }
}

export function solveTile({ tile, search: settings, keys, work, keepsStill }: TileTask): Solution {
  const random = new Random(settings.seed, ...keys)
  const allowsOverlaps = settings.mode === 'label-all'
  const packing = new Packing(tile, findCandidates(tile, allowsOverlaps), allowsOverlaps)
  const search = allowsOverlaps ? new OverlapSearch(packing, random) : new EjectionSearch(packing, random)
  const preferred = aimByPreference(settings.preference ?? [])
  const aims = Array.from(tile.problem.sites.favouredAngle.subarray(0, tile.movable), (angle) =>
    Number.isNaN(angle)
      ? preferred
      : aimAt(preferred.slice(), angle).map((away, position) => FAVOUR * away + (1 - FAVOUR) * preferred[position]),
  )
  const aimOf = (site: number) => aims[site]
  const start = { candidate: packing.candidates.start, left: tile.start.left, top: tile.start.top }

  const evolution = new Evolution(search, random, settings)
  evolution.begin(start, preferred)
  evolution.run(work)
  const { sites } = evolution
  search.settle(keepsStill ? sites.filter((site) => site < tile.core || differs(packing, start, site)) : sites, aimOf)
  if (work > 0 && !keepsStill && evolution.uses('local-search')) {
    const placed = sites.filter((site) => site < tile.core && packing.candidate[site] !== UNPLACED)
    search.rearrange(placed, aimOf, REARRANGING_WORK * placed.length)
    search.settle(sites, aimOf)
  }
  return packing.toSolution(packing)
}
