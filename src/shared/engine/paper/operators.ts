import type { Random } from '../random'
import type { Individual } from './individual'
import type { PaperMap } from './paper-map'
import { ALL_ROUND, type Sector, thetaOf } from './positions'
import { drawPosition, type Run } from './run'

const MUTATION_RATE = 0.1

/** Turns two copies of parents into their two children. */
export type Crossover = (a: Individual, b: Individual, random: Random) => void

function exchange(a: Individual, b: Individual, label: number): void {
  const position = a.positions[label]
  a.move(label, b.positions[label])
  b.move(label, position)
}

/** Each label comes from either parent. */
export const uniformCrossover: Crossover = (a, b, random) => {
  for (let label = 0; label < a.positions.length; label++)
    if (a.positions[label] !== b.positions[label] && random.next() < 0.5) exchange(a, b, label)
}

/** Each peel is a ring, cut in two places of its own; the parents exchange the arc between the cuts. */
export const arcCrossover: Crossover = (a, b, random) => {
  const { peelCount, firstSite, order } = a.map.onion
  for (let peel = 0; peel < peelCount; peel++) {
    const size = firstSite[peel + 1] - firstSite[peel]
    const first = random.below(size)
    const end = first + random.below(size + 1)
    for (let at = first; at < end; at++) exchange(a, b, order[firstSite[peel] + (at % size)])
  }
}

/** Each peel comes whole from either parent. */
export const wholePeelCrossover: Crossover = (a, b, random) => {
  const { peelCount, firstSite, order } = a.map.onion
  for (let peel = 0; peel < peelCount; peel++)
    if (random.next() < 0.5) for (let at = firstSite[peel]; at < firstSite[peel + 1]; at++) exchange(a, b, order[at])
}

/** Where mutation may put each label. */
export type MutationSpace = Sector[]

export function everywhere(map: PaperMap): MutationSpace {
  return map.sites.map(() => ALL_ROUND)
}

/** Outside the inner angle φ of each site's peel. */
export function outerSpace({ onion }: PaperMap): MutationSpace {
  return Array.from(onion.outward, (outward, label) => ({
    middle: thetaOf(outward),
    reach: Math.PI - onion.innerAngle[label] / 2,
  }))
}

/** The inversion: inside φ. */
export function innerSpace({ onion }: PaperMap): MutationSpace {
  return Array.from(onion.outward, (outward, label) => ({
    middle: thetaOf(outward + Math.PI),
    reach: onion.innerAngle[label] / 2,
  }))
}

/** Moves one in ten of the labels in conflict within `space`. In the paper's variant the others move too, within `calmSpace`. */
export function mutate(run: Run, individual: Individual, space: MutationSpace, calmSpace = space): void {
  const any = run.settings.mutate === 'any'
  for (let label = 0; label < space.length; label++) {
    const inConflict = individual.isInConflict(label)
    if ((inConflict || any) && run.random.next() < MUTATION_RATE)
      individual.move(label, drawPosition(run, label, (inConflict ? space : calmSpace)[label]))
  }
}
