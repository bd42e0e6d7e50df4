import type { Layer } from '../document/schema/layer'
import type { FeatureClass, FeatureStyle } from './feature-style'
import { grouped } from '../text/phrases'
import { INK, PAPER, solid } from './house-style'

/** From the greatest places down. `scale` multiplies the size of the smallest type. */
export const PLACE_GRADES = [
  { scale: 1.65, weight: 700, radius: 2.7, shape: 'ringed-dot', priority: 9 },
  { scale: 1.4, weight: 600, radius: 2.2, shape: 'ringed-dot', priority: 9 },
  { scale: 1.22, weight: 600, radius: 1.75, shape: 'circle', priority: 7 },
  { scale: 1.1, weight: 400, radius: 1.4, shape: 'circle', priority: 4 },
] as const
/** Of n ranked features, about n to these powers are in each grade or above it: few giants and many villages. */
const GRADE_POWERS = [0.22, 0.46, 0.64, 0.84]
/** The same for rivers, which have two grades above the rest. */
const RIVER_POWERS = [0.5, 0.8]
const RIVER_GRADES = [
  { stroke: 2, scale: 1.2, lead: 2.25 },
  { stroke: 1.5, scale: 1.07, lead: 1 },
]
/** In square points: what a place and its name take of a full sheet, with its share of the sea. */
const ROOM_PER_NAME = 700
/** See `contrastOf`. Below it the classes could not be told apart. */
const LEAST_CONTRAST = 0.6
const ROUND_NUMBERS = [1, 2, 2.5, 5, 10]

/** The type size in points for the least of `count` places in a frame of `area` square points: smaller as it gets crowded. */
export function smallestTypeSize(count: number, area: number): number {
  const spacing = Math.sqrt(area / Math.max(1, count))
  return halfPoints(Math.min(9, Math.max(6, 5.25 + spacing / 25)))
}

/** How much of their usual lead in size the greater places keep. The least cannot be set smaller, so a full sheet takes it from them. */
function contrastOf(count: number, area: number): number {
  return Math.min(1, Math.max(LEAST_CONTRAST, area / (count * ROOM_PER_NAME) + 0.25))
}

function eased(size: number, contrast: number): number {
  return Math.round(100 * (1 + (size - 1) * contrast)) / 100
}

/** Classes for the places that stand above the rest. `ranks` are those of the features in a frame of `area` square points. */
export function placeClasses(
  base: FeatureStyle,
  rank: NonNullable<Layer['rank']>,
  ranks: number[],
  area: number,
): FeatureClass[] {
  const known = ranks.filter(Number.isFinite).length
  const [giants, great, large, towns] = GRADE_POWERS.map((power) => known ** power)
  // Bold type is for a share of the names that the sheet can show, however many more there are.
  const bold = Math.min(large, Math.max(2 * great, (area / ROOM_PER_NAME) ** GRADE_POWERS[2]))
  const breaks = rankBreaks(ranks, [giants, great, bold, towns])
  const contrast = contrastOf(ranks.length, area)
  // With fewer classes than grades, the top one still stands out.
  const grades = PLACE_GRADES.slice(breaks.length === PLACE_GRADES.length ? 0 : breaks.length > 1 ? 1 : 2)
  return breaks.map((least, index) => {
    const { scale, weight, radius, shape, priority } = grades[index]
    const symbol = { shape, radius: eased(radius, contrast), fill: PAPER, stroke: solid(INK, contrast < 1 ? 0.5 : 0.6) }
    const text = {
      ...base.text,
      weight,
      size: halfPoints(base.text.size * (weight > 400 || contrast > LEAST_CONTRAST ? eased(scale, contrast) : 1)),
    }
    return { ...rangeOf(rank, least, breaks[index - 1]), style: { symbol, text, priority } }
  })
}

/** The main rivers are drawn wider, and named larger and sooner. */
export function riverClasses(base: FeatureStyle, rank: NonNullable<Layer['rank']>, ranks: number[]): FeatureClass[] {
  const { symbol, text, priority } = base
  const counts = RIVER_POWERS.map((power) => ranks.filter(Number.isFinite).length ** power)
  return rankBreaks(ranks, counts).map((least, index, breaks) => {
    const grade = RIVER_GRADES[index]
    const stroke = symbol.stroke && {
      ...symbol.stroke,
      width: Math.round(symbol.stroke.width * grade.stroke * 20) / 20,
    }
    const style = {
      symbol: { ...symbol, stroke },
      text: { ...text, size: halfPoints(text.size * grade.scale) },
      priority: priority + grade.lead,
    }
    return { ...rangeOf(rank, least, breaks[index - 1]), style }
  })
}

/** The least rank of each class, for about `counts` members in it or above. Every class has members, and so has the rest below them. */
function rankBreaks(ranks: number[], counts: number[]): number[] {
  const sorted = Float64Array.from(ranks.filter(Number.isFinite)).sort().reverse()
  const countFrom = (least: number): number => {
    const below = sorted.findIndex((rank) => rank < least)
    return below < 0 ? sorted.length : below
  }
  const breaks: number[] = []
  let taken = 0
  for (const count of counts) {
    const value = sorted[Math.max(taken, Math.round(count) - 1)]
    if (value === undefined) break
    const least = [roundNear(value), value].find((least) => {
      const members = countFrom(least)
      return members > taken && members < ranks.length && members <= Math.max(taken + 1, 2.5 * count)
    })
    if (least === undefined) continue
    breaks.push(least)
    taken = countFrom(least)
  }
  return breaks
}

/** The class of the ranks from `least` up to but not including `above`. */
function rangeOf(
  { field, smallestFirst }: NonNullable<Layer['rank']>,
  least: number,
  above?: number,
): Omit<FeatureClass, 'style'> {
  const written = (value: number): string =>
    Number.isInteger(value) ? grouped(value) : String(Number(value.toFixed(3)))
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
