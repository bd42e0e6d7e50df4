import { aimAt, aimByPreference, DEFAULT_PREFERENCE, POSITIONS } from './aim'
import { findCandidates } from './candidates'
import { EjectionSearch } from './ejection-search'
import type { LocalSearch } from './local-search'
import { onionPeels, type Onion } from './onion'
import { OverlapSearch } from './overlap-search'
import { copyLayout, Packing, type Layout } from './packing'
import { UNPLACED, type Solution } from './problem'
import { Random } from './random'
import type { Tile } from './tile'

const POPULATION = 2
const GENERATIONS = 3
/** The paper's chances that a peel is crossed and that a label in conflict mutates. */
const CROSSOVER_CHANCE = 0.5
const MUTATION_CHANCE = 0.1

export interface TileTask {
  tile: Tile
  allowsOverlaps: boolean
  /** Keys of the tile's stream of random numbers. */
  seed: number[]
  /** Looks at a box for each label that is in conflict at the start. */
  work: number
}

interface Individual {
  layout: Layout
  score: number
}

/** COPGA on one tile, with each offspring polished by the mode's local search. */
class Evolution {
  private readonly onion: Onion
  private readonly sites: number[]
  private readonly aim = new Float64Array(POSITIONS.length)

  constructor(
    private readonly search: LocalSearch,
    private readonly random: Random,
  ) {
    const { problem, movable } = search.packing.tile
    const { x, y, weight } = problem.sites
    this.onion = onionPeels(x.subarray(0, movable), y.subarray(0, movable))
    this.sites = Array.from(this.onion.order).sort((a, b) => weight[b] - weight[a])
  }

  run(workPerConflict: number): void {
    const { search, random } = this
    const { tile, candidates } = search.packing
    const start = { candidate: candidates.start, left: tile.start.left, top: tile.start.top }
    this.load(start)
    this.seatOutward()
    const population = [this.snapshot()]
    const conflicts = this.sites.filter((site) => search.isInConflict(site)).length
    const clear = this.sites.filter(
      (site) => search.packing.candidate[site] !== UNPLACED && !search.isInConflict(site),
    ).length
    // In a crowd, what can be gained goes by the room that there is, and not by the labels that want it.
    const work = (workPerConflict * Math.min(conflicts, 2 * clear + 2)) / (POPULATION + GENERATIONS)
    for (let member = 0; member < POPULATION; member++) {
      this.load(population[0].layout)
      search.polish(work)
      population.push(this.snapshot())
    }
    let stuck = false
    for (let generation = 0; generation < GENERATIONS; generation++) {
      population.sort((a, b) => b.score - a.score).length = POPULATION
      this.load(population[0].layout)
      this.crossWithinPeels(population[1 + random.below(POPULATION - 1)].layout)
      this.mutate(stuck)
      search.polish(work)
      stuck = search.score() <= population[0].score
      population.push(this.snapshot())
    }
    this.load(population.sort((a, b) => b.score - a.score)[0].layout)
  }

  private snapshot(): Individual {
    return { layout: copyLayout(this.search.packing), score: this.search.score() }
  }

  private load(layout: Layout): void {
    const { candidate, left, top } = this.search.packing
    const differing = this.sites.filter(
      (site) =>
        candidate[site] !== layout.candidate[site] ||
        left[site] !== layout.left[site] ||
        top[site] !== layout.top[site],
    )
    for (const site of differing) this.search.lift(site)
    // The heaviest come last, and so keep their places where the layout has a conflict.
    for (let at = this.sites.length; at--;) this.search.adopt(this.sites[at], layout)
  }

  private seatOutward(): void {
    const { search, onion } = this
    for (const site of this.sites) {
      if (search.packing.candidate[site] === UNPLACED) search.seat(site, aimAt(this.aim, onion.outward[site]))
    }
  }

  private crossWithinPeels(mate: Layout): void {
    const { onion, random } = this
    for (let peel = 0; peel < onion.peelCount; peel++) {
      if (random.next() >= CROSSOVER_CHANCE) continue
      const end = onion.firstSite[peel + 1]
      for (let at = end - 1 - random.below(end - onion.firstSite[peel]); at < end; at++)
        this.search.adopt(onion.order[at], mate)
    }
  }

  /** Turns labels in conflict to a direction outside their peel, or inside it when `inverted`. */
  private mutate(inverted: boolean): void {
    const { search, onion, random } = this
    for (const site of this.sites) {
      if (!search.isInConflict(site) || random.next() >= MUTATION_CHANCE) continue
      const middle = onion.outward[site] + (inverted ? Math.PI : 0)
      const sector = inverted ? onion.innerAngle[site] : 2 * Math.PI - onion.innerAngle[site]
      search.force(site, aimAt(this.aim, middle + (random.next() - 0.5) * sector))
    }
  }
}

export function solveTile({ tile, allowsOverlaps, seed, work }: TileTask): Solution {
  const random = new Random(...seed)
  const packing = new Packing(tile, findCandidates(tile, allowsOverlaps), allowsOverlaps)
  const search = allowsOverlaps ? new OverlapSearch(packing, random) : new EjectionSearch(packing, random)
  new Evolution(search, random).run(work)
  const preferred = aimByPreference(DEFAULT_PREFERENCE)
  search.settle(() => preferred)
  return packing.toSolution(packing)
}
