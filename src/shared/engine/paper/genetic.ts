import type { Random } from '../random'
import type { Individual } from './individual'
import {
  arcCrossover,
  type Crossover,
  everywhere,
  innerSpace,
  mutate,
  type MutationSpace,
  outerSpace,
  uniformCrossover,
  wholePeelCrossover,
} from './operators'
import { type Run, startingIndividual, type Steps } from './run'

// Table 1 of the paper.
const POPULATION = 100
const CROSSOVER_RATE = 0.5
const GENERATIONS = 1000
const STALL_FOR_EACH_CONFLICT = 0.3

/** What the paper leaves open. docs/paper.md gives the reasons, and what the other readings come to. */
export interface Reading {
  /** How a fixed start becomes a population: copied, or each copy but one mutated once. */
  population: 'mutated' | 'copies'
  selection: 'tournament' | 'roulette'
  /** Who survives: the best of parents and offspring, or the offspring and the best parent. */
  replacement: 'best' | 'offspring'
  cut: 'arc' | 'whole-peel'
  /** Whether a trap keeps the space inverted until there is a new best, or each further stall turns it back again. */
  inversion: 'until-better' | 'alternating' | 'never'
  /** What must reach zero to end the run early. */
  goal: 'conflicts' | 'cost'
}

export const OUR_READING: Reading = {
  population: 'mutated',
  selection: 'tournament',
  replacement: 'best',
  cut: 'arc',
  inversion: 'until-better',
  goal: 'conflicts',
}

/** All in which the two genetic algorithms differ. */
interface Operators {
  crossover: Crossover
  space: MutationSpace
  trappedSpace: MutationSpace
}

/** The GA of Table 1. */
export function plainGa(run: Run, reading = OUR_READING): Steps {
  const space = everywhere(run.map)
  return evolve(run, { crossover: uniformCrossover, space, trappedSpace: space }, reading)
}

/** Algorithm 1. */
export function paperCopga(run: Run, reading = OUR_READING): Steps {
  const crossover = reading.cut === 'arc' ? arcCrossover : wholePeelCrossover
  const space = outerSpace(run.map)
  return evolve(
    run,
    { crossover, space, trappedSpace: reading.inversion === 'never' ? space : innerSpace(run.map) },
    reading,
  )
}

const byCost = (a: Individual, b: Individual): number => a.cost - b.cost

function* evolve(run: Run, { crossover, space, trappedSpace }: Operators, reading: Reading): Steps {
  const { random } = run
  const first = startingIndividual(run)
  yield { generation: 0, fraction: 0, best: first }
  let parents = [first]
  while (parents.length < POPULATION) {
    const individual = run.start === 'random' ? startingIndividual(run) : first.clone()
    if (run.start !== 'random' && reading.population === 'mutated') mutate(run, individual, space)
    parents.push(individual)
  }
  const stallLimit = Math.max(1, Math.ceil(STALL_FOR_EACH_CONFLICT * first.conflicts))
  let offspring = parents.sort(byCost).map((parent) => parent.clone())
  let stalled = 0

  for (let generation = 1; generation <= GENERATIONS; generation++) {
    const bestCost = parents[0].cost
    const select = selectionFrom(parents, reading, random)
    for (const child of offspring) child.copyFrom(select())
    const mates = offspring.filter(() => random.next() < CROSSOVER_RATE)
    for (let mate = 1; mate < mates.length; mate += 2) crossover(mates[mate - 1], mates[mate], random)
    const stalls = Math.floor(stalled / stallLimit)
    const isTrapped = reading.inversion === 'alternating' ? stalls % 2 === 1 : stalls > 0
    for (const child of offspring) mutate(run, child, isTrapped ? trappedSpace : space, space)

    // Offspring come first, so that among equals the population drifts rather than stands still.
    const rivals = reading.replacement === 'best' ? POPULATION : 1
    const ranked = [...[...offspring, ...parents.slice(0, rivals)].sort(byCost), ...parents.slice(rivals)]
    parents = ranked.slice(0, POPULATION)
    offspring = ranked.slice(POPULATION)
    stalled = parents[0].cost < bestCost ? 0 : stalled + 1
    yield { generation, fraction: generation / GENERATIONS, best: parents[0] }
    if (parents[0][reading.goal] === 0) return
  }
}

/** `ranked` is in rising order of cost. */
function selectionFrom(ranked: Individual[], { selection }: Reading, random: Random): () => Individual {
  if (selection === 'tournament') return () => ranked[Math.min(random.below(POPULATION), random.below(POPULATION))]
  let total = 0
  const wheel = ranked.map((individual) => (total += 1 / (1 + individual.cost)))
  return () => {
    const spin = total * random.next()
    return ranked[wheel.findIndex((edge) => edge >= spin)]
  }
}
