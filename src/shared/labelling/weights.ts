import type { Layer } from '../project/schema/layer'
import type { Label } from './label'

/** How many labels of one priority the least label of the next outweighs. Above 3, so three never displace it. */
const PRIORITY_STEP = 3.2
/** The same between neighbouring grades of a rank such as a scale rank. */
const GRADE_STEP = 3.2
/** Grades are drawn closer together beyond this many steps, to keep weights in a range that the search handles well. */
const MOST_GRADE_STEPS = 7
/** A rank is a quantity, like population, once its greatest value is this large; smaller values are grades. */
const LEAST_QUANTITY = 50
/** Weight grows as this power of a quantity. Nearer 1 guards large places better; nearer 0 places more names. */
const QUANTITY_POWER = 0.75
/** Quantities this many times smaller than the greatest count alike, so that a stray 1 does not stretch the range. */
const QUANTITY_RANGE = 1e5
/** An unknown quantity is taken for at most this share of the greatest: it is the small places that go uncounted. */
const UNKNOWN_SHARE = 0.05
/** How much more the least ranked label weighs than one whose rank is unknown. */
const KNOWN_BONUS = 1.25

/** What data sets write for "no value". */
const NO_VALUE = new Set([-99, -999, -9999, -99999])

/** NaN for a rank that stands for "unknown". A population of 0 does; a scale rank of 0 is the first. */
export function knownRank(rank: number, order: Layer['rank']): number {
  const unknown = order?.smallestFirst ? NO_VALUE.has(-rank) : rank === 0 || NO_VALUE.has(rank)
  return unknown ? NaN : rank
}

/** What placing each label is worth, from 1 up. Priority decides first, and then rank within the layer. */
export function weighLabels(labels: readonly Label[]): Float64Array {
  const tiers = new Map<number, Map<string, number[]>>()
  labels.forEach(({ priority, layerId }, site) => {
    const tier = tiers.get(priority) ?? new Map<string, number[]>()
    const sites = tier.get(layerId) ?? []
    sites.push(site)
    tiers.set(priority, tier.set(layerId, sites))
  })

  const weights = new Float64Array(labels.length)
  let floor = 1
  for (const [, tier] of [...tiers].sort(([a], [b]) => a - b)) {
    let heaviest = floor
    for (const sites of tier.values()) {
      const factorOf = rankScale(sites.map((site) => labels[site].rank))
      for (const site of sites) {
        weights[site] = floor * factorOf(labels[site].rank)
        heaviest = Math.max(heaviest, weights[site])
      }
    }
    floor = heaviest * PRIORITY_STEP
  }
  labels.forEach(({ forced }, site) => {
    if (forced) weights[site] = floor * PRIORITY_STEP
  })
  return weights
}

/** From a rank to how many times its label outweighs the least of these. */
function rankScale(ranks: number[]): (rank: number) => number {
  const known = ranks.filter(Number.isFinite)
  if (known.length === 0) return () => 1
  const bonus = known.length < ranks.length ? KNOWN_BONUS : 1
  const greatest = known.reduce((a, b) => Math.max(a, b))
  const least = known.reduce((a, b) => Math.min(a, b))

  if (greatest >= LEAST_QUANTITY) {
    const modest = known.length < ranks.length ? Math.min(least, UNKNOWN_SHARE * greatest) : least
    const smallest = Math.max(modest, greatest / QUANTITY_RANGE)
    return (rank) => (Number.isFinite(rank) ? bonus * Math.max(1, rank / smallest) ** QUANTITY_POWER : 1)
  }
  const span = greatest - least
  const steps = Math.min(MOST_GRADE_STEPS, Math.max(span, new Set(known).size - 1))
  return (rank) => (Number.isFinite(rank) ? bonus * GRADE_STEP ** ((steps * (rank - least)) / (span || 1)) : 1)
}
