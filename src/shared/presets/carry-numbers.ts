import { z } from 'zod'
import { roundNear } from './grades'

// A saved look's limits, such as "a million and over", may not divide other data at all. So each is saved with the
// share of the features that it set above the rest, and can be moved to where it sets apart the same share again.

export const sharesSchema = z.record(z.string(), z.array(z.tuple([z.number(), z.number().min(0).max(1)])).max(1000))
/** Limits in rising order, each with the share of the features that were at or above it. */
export type Shares = [limit: number, share: number][]

export function sharesOf(limits: number[], numbers: number[]): Shares {
  const share = (limit: number): number => numbers.filter((number) => number >= limit).length / (numbers.length || 1)
  return [...new Set(limits)].sort((a, b) => a - b).map((limit) => [limit, Number(share(limit).toPrecision(3))])
}

/**
 * The new limit for each saved one. Null when the saved ones can stay, because most of those that divided the first data
 * divide these numbers too. `isReversed` is for numbers that rank the other way, as a scale rank does against a population.
 */
export function carriedLimits(shares: Shares, numbers: number[], isReversed: boolean): Map<number, number> | null {
  const sorted = Float64Array.from(numbers).sort()
  const [least, most] = [sorted[0], sorted[sorted.length - 1]]
  if (sorted.length === 0) return null
  const dividing = shares.filter(([, share]) => share > 0 && share < 1)
  const stillDividing = dividing.filter(([limit]) => limit > least && limit <= most)
  const isInRange = dividing.length > 0 ? stillDividing.length > dividing.length / 2 : holdsRange(shares, least, most)
  if (isInRange && !isReversed) return null

  const limits = new Map<number, number>()
  let above = Infinity
  for (const [limit, share] of isReversed ? shares : shares.toReversed()) {
    const count = Math.round((isReversed ? 1 - share : share) * sorted.length)
    const isDividing = share > 0 && share < 1
    const found = sorted[sorted.length - Math.max(1, count)]
    // Each class keeps a member, and so do the features below all classes, as far as the numbers differ.
    const below = found < above ? found : (sorted.findLast((number) => number < above) ?? least)
    const value = isDividing && below === least ? (sorted.find((number) => number > least) ?? least) : below
    const round = roundNear(value)
    const keepsMembers = round > least && sorted.some((number) => number >= round && number < above)
    above = Math.min(above, isDividing && keepsMembers ? round : value)
    limits.set(limit, above)
  }
  return limits
}

/** For the two ends of a ramp: whether the numbers fill a fair part of it, and mostly lie within it. */
function holdsRange(shares: Shares, least: number, most: number): boolean {
  if (shares.length < 2) return true
  const [from, to] = [shares[0][0], shares[shares.length - 1][0]]
  const common = Math.min(to, most) - Math.max(from, least)
  return common >= Math.max(to - from, most - least) / 4
}
