import type { Label } from '../label'

/** How many labels of one priority the least label a whole step higher outweighs. Above 3, so three never displace it. */
const PRIORITY_STEP = 3.2
/** The same between neighbouring grades of a rank such as a scale rank. */
const GRADE_STEP = 3.2
/** Grades are drawn closer together beyond this many steps, to keep weights in a range that the search handles well. */
const MOST_GRADE_STEPS = 7
/** A rank is a quantity, like population, once its greatest value is this large; smaller values are grades. */
const LEAST_QUANTITY = 50
/**
 * Weight grows as a power of a quantity: this one in the lowest priority of a layer that has several, and the second
 * elsewhere. Higher guards a city against its suburbs; lower places more names.
 */
const VILLAGE_POWER = 0.75
const CITY_POWER = 1.4
/** Quantities this many times smaller than the greatest count nearly alike. The priorities of one layer share this range. */
const QUANTITY_RANGE = 1e5
/** The most by which one of those outweighs another, so that they still stand in order. */
const TIE_BREAK = 0.2
/** Rank counts for less among lines and areas, whose names seldom compete with each other. */
const SHAPE_POWER = 0.08
/** Of n places, the one n to this power from the top is a modest town. Higher spares more places, with rougher positions. */
const MODEST_TOWN_POWER = 0.75
/** How many modest towns it takes to drive an area's name to the worst of poses, such as a leader out to sea. */
const UGLINESS = 16
/** How many times as much a main street pays for a finer name as a lane does. Higher names fewer lanes. */
const MAIN_STREET_CARE = 2.6
/** An unknown quantity is taken for at most this share of the greatest: it is the small places that go uncounted. */
const UNKNOWN_SHARE = 0.05
/** How much more the least ranked label weighs than one whose rank is unknown. */
const KNOWN_BONUS = 1.25

/** What placing each label is worth, from 1 up. Priority decides first, and then rank within the layer. */
export function weighLabels(labels: readonly Label[]): Float64Array {
  const tiers = new Map<number, Map<string, number[]>>()
  labels.forEach(({ priority, layerId, ruleId }, site) => {
    const rule = `${layerId}/${ruleId}`
    const tier = tiers.get(priority) ?? new Map<string, number[]>()
    const sites = tier.get(rule) ?? []
    sites.push(site)
    tiers.set(priority, tier.set(rule, sites))
  })

  const tiersOfRule = new Map<string, number>()
  for (const tier of tiers.values())
    for (const rule of tier.keys()) tiersOfRule.set(rule, (tiersOfRule.get(rule) ?? 0) + 1)

  const weights = new Float64Array(labels.length)
  let floor = 1
  let below: number | undefined
  const weighed = new Set<string>()
  for (const [priority, tier] of [...tiers].sort(([a], [b]) => a - b)) {
    if (below !== undefined) floor *= PRIORITY_STEP ** Math.min(1, priority - below)
    below = priority
    let heaviest = floor
    for (const [rule, sites] of tier) {
      const ranks = sites.map((site) => labels[site].rank)
      const tierCount = tiersOfRule.get(rule) ?? 1
      const quantityPower = tierCount > 1 && !weighed.has(rule) ? VILLAGE_POWER : CITY_POWER
      weighed.add(rule)
      const factorOf = rankScale(ranks, QUANTITY_RANGE ** (1 / tierCount), quantityPower)
      const power = labels[sites[0]].kind === 'point' ? 1 : SHAPE_POWER
      for (const site of sites) {
        weights[site] = floor * factorOf(labels[site].rank) ** power
        heaviest = Math.max(heaviest, weights[site])
      }
    }
    floor = heaviest
  }
  labels.forEach(({ forced }, site) => {
    if (forced) weights[site] = floor * PRIORITY_STEP ** 2
  })
  return weights
}

/**
 * The weight of a modest town. No label pays more for a finer position than one of this weight would, so a country's name
 * or a capital's moves over for a city, though not for a village.
 */
export function carefulWeightOf(labels: readonly Label[], weights: Float64Array): number {
  const ofPoints = weights
    .filter((_, site) => labels[site].kind === 'point')
    .sort()
    .reverse()
  return ofPoints[Math.floor(ofPoints.length ** MODEST_TOWN_POWER)] ?? ofPoints.at(-1) ?? Infinity
}

/** The share of its own weight that the name of a line or an area gives up for a pose that looks this bad. */
export function carefulPrice(price: number, weight: number, carefulWeight: number): number {
  return price * Math.min(1, (carefulWeight / weight) * (1 + UGLINESS * price ** 2))
}

/** The least weight of a street's first name. */
export function laneWeightOf(labels: readonly Label[], weights: Float64Array): number {
  return labels.reduce(
    (least, { street, key }, site) => (street?.keys[0] === key ? Math.min(least, weights[site]) : least),
    Infinity,
  )
}

/** A main street's name moves or shortens to let a lane have its own, as readily as a few lanes would for each other. */
export function streetPrice(price: number, weight: number, laneWeight: number): number {
  return price * Math.min(1, (MAIN_STREET_CARE * laneWeight) / weight)
}

/** From a rank to how many times its label outweighs the least of these. */
function rankScale(ranks: number[], range: number, power: number): (rank: number) => number {
  const known = ranks.filter(Number.isFinite)
  if (known.length === 0) return () => 1
  const bonus = known.length < ranks.length ? KNOWN_BONUS : 1
  const greatest = known.reduce((a, b) => Math.max(a, b))
  const least = known.reduce((a, b) => Math.min(a, b))

  if (greatest >= LEAST_QUANTITY) {
    const modest = known.length < ranks.length ? Math.min(least, UNKNOWN_SHARE * greatest) : least
    const smallest = Math.max(modest, greatest / range)
    return (rank) => {
      if (!Number.isFinite(rank)) return 1
      return (
        bonus *
        (rank < smallest
          ? 1 + (TIE_BREAK * Math.max(0, rank)) / smallest
          : (1 + TIE_BREAK) * (rank / smallest) ** power)
      )
    }
  }
  const span = greatest - least
  const steps = Math.min(MOST_GRADE_STEPS, Math.max(span, new Set(known).size - 1))
  return (rank) => (Number.isFinite(rank) ? bonus * GRADE_STEP ** ((steps * (rank - least)) / (span || 1)) : 1)
}
