import type { Layer } from '../../project/schema/layer'
import type { FeatureClass, FeatureStyle } from '../../project/schema/style'
import { INK, PAPER, solid } from './house-style'

/** From the greatest places down. `scale` multiplies the size of the smallest type. */
const PLACE_GRADES = [
  { scale: 1.75, weight: 700, radius: 3, shape: 'ringed-dot', priority: 8 },
  { scale: 1.45, weight: 600, radius: 2.4, shape: 'ringed-dot', priority: 8 },
  { scale: 1.25, weight: 600, radius: 1.9, shape: 'circle', priority: 6 },
  { scale: 1.1, weight: 400, radius: 1.5, shape: 'circle', priority: 4 },
] as const
/** Of n ranked features, about n to these powers are in each grade or above it: few giants and many villages. */
const GRADE_POWERS = [0.2, 0.42, 0.64, 0.84]
const ROUND_NUMBERS = [1, 2, 2.5, 5, 10]

/** The type size in points for the least of `count` places in a frame of `area` square points: smaller as it gets crowded. */
export function smallestTypeSize(count: number, area: number): number {
  const spacing = Math.sqrt(area / Math.max(1, count))
  return halfPoints(Math.min(9, Math.max(6, 5.25 + spacing / 25)))
}

/** Classes for the places that stand above the rest. `ranks` are those of the features in the frame. */
export function placeClasses(base: FeatureStyle, rank: NonNullable<Layer['rank']>, ranks: number[]): FeatureClass[] {
  const breaks = rankBreaks(ranks, GRADE_POWERS)
  // With fewer classes than grades, the top one still stands out.
  const grades = PLACE_GRADES.slice(breaks.length === PLACE_GRADES.length ? 0 : breaks.length > 1 ? 1 : 2)
  return breaks.map((least, index) => {
    const { scale, weight, radius, shape, priority } = grades[index]
    const symbol = { shape, radius, fill: PAPER, stroke: solid(INK, 0.6) }
    const text = { ...base.text, weight, size: halfPoints(base.text.size * scale) }
    return { ...rangeOf(rank, least, breaks[index - 1]), style: { symbol, text, priority } }
  })
}

/** The least rank of each class, greatest first. Every class has members, and so has the rest below them. */
export function rankBreaks(ranks: number[], powers: number[]): number[] {
  const sorted = ranks.filter(Number.isFinite).sort((a, b) => b - a)
  const breaks: number[] = []
  let taken = 0
  for (const power of powers) {
    const value = sorted[Math.max(taken, Math.round(sorted.length ** power) - 1)]
    if (value === undefined) break
    const least = [roundNear(value), value].find((least) => {
      const members = sorted.filter((rank) => rank >= least).length
      return members > taken && members < ranks.length && members <= Math.max(taken + 1, 2.5 * sorted.length ** power)
    })
    if (least === undefined) continue
    breaks.push(least)
    taken = sorted.filter((rank) => rank >= least).length
  }
  return breaks
}

/** The class of the ranks from `least` up to but not including `above`. */
export function rangeOf(
  { field, smallestFirst }: NonNullable<Layer['rank']>,
  least: number,
  above?: number,
): Omit<FeatureClass, 'style'> {
  const written = (value: number): string => value.toLocaleString('en-US')
  if (!smallestFirst) {
    const name = above === undefined ? `${written(least)} and over` : `${written(least)} to ${written(above)}`
    return { name, field, match: { kind: 'range', from: least, to: above ?? null } }
  }
  const [from, to] = [above === undefined ? null : Math.floor(-above) + 1, Math.floor(-least) + 1]
  const name = from === to - 1 ? `Rank ${from}` : from === null ? `Up to rank ${to - 1}` : `Rank ${from} to ${to - 1}`
  return { name, field, match: { kind: 'range', from, to } }
}

/** A quantity becomes a round number that reads well in a legend; a small grade stays as it is. */
function roundNear(value: number): number {
  if (value < 20) return value
  const unit = 10 ** Math.floor(Math.log10(value))
  const error = (round: number): number => Math.abs(Math.log((round * unit) / value))
  return unit * ROUND_NUMBERS.reduce((a, b) => (error(b) < error(a) ? b : a))
}

export function halfPoints(size: number): number {
  return Math.round(size * 2) / 2
}
