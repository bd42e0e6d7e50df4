import type { Crew } from '../crew'
import { Random } from '../random'
import { Rounds, type Schedule } from '../rounds'
import type { SearchSettings } from '../solver'
import { Assignment } from './assignment'
import { componentsOf, withoutDominated, type ConflictGraph } from './conflict-graph'

/** Moves tried for each site, for each offspring. */
const SCHEDULE: Schedule = { draft: [200], normal: [200, 2000, 2000], best: [200, ...Array(20).fill(3000)] }
/** Offspring of each generation, which are annealed side by side. */
const BROOD = 2

/**
 * Gives each site the candidate, counted from its first, that leaves most labels free of overlaps, and then fewest
 * overlaps. A graph has no peels, so of COPGA it keeps the polished offspring and the crossover by patches.
 */
export async function solveGraph(whole: ConflictGraph, search: SearchSettings, crew: Crew): Promise<Int32Array> {
  const rounds = new Rounds(SCHEDULE, search)
  const { graph, original } = withoutDominated(whole)
  const best = new Assignment(graph, graph.firstCandidate.slice(0, -1))
  const components = componentsOf(graph)
  let offspring = 0
  for (const work of rounds) {
    // A component with no overlap left is done.
    const sites = components.filter((members) => !members.every((site) => best.isFree(site))).flat()
    if (!sites.length) break
    const brood = Array.from({ length: BROOD }, () =>
      crew.run({ kind: 'graph', graph, chosen: best.chosen.slice(), sites, keys: [search.seed, ++offspring], work }),
    )
    for (const child of await Promise.all(brood)) best.takeBetterPatches(child, sites)
  }
  const random = new Random(search.seed)
  for (const members of components) if (!members.every((site) => best.isFree(site))) best.untangle(members, random)
  const result = new Assignment(
    whole,
    best.chosen.map((candidate) => original[candidate]),
  )
  result.descend([...result.chosen.keys()])
  return result.chosen.map((candidate, site) => candidate - whole.firstCandidate[site])
}
