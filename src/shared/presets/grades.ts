import { z } from 'zod'
import type { Field } from '../data/dataset'
import { quoteField } from '../data/filter/quote'
import { nameRuleOf } from '../document/classes'
import { featureClassSchema, type FeatureClass, type Layer } from '../document/schema/layer'
import { grouped } from '../text/phrases'
import { roundTo } from './fill-values'
import { merged } from './preset'

// A grade is a class whose limits are found in the data, so that a few features stand above the many on any map.

const ROUND_NUMBERS = [1, 2, 2.5, 5, 10]
/** A break of rank above this is a population, not a grade. */
const LEAST_POPULATION = 1000

const gradeLookSchema = featureClassSchema.pick({ symbol: true, labels: true }).extend({
  /** These multiply the layer's own size of type and the width of its strokes. */
  typeTimes: z.number().positive().max(10).default(1),
  widthTimes: z.number().positive().max(10).default(1),
})
type GradeLook = z.infer<typeof gradeLookSchema>

/** From the greatest features down. */
export const gradesSchema = z
  .array(
    gradeLookSchema.extend({
      /** Of n ranked features, about n to this power are in this grade or above it. */
      power: z.number().min(0).max(1),
      /** In square points. Here n is at most the count of names that the frame has room for, at this much each. */
      roomEach: z.number().positive().optional(),
      /** It is left out where the data gives fewer classes than this. */
      needs: z.number().int().default(0),
    }),
  )
  .max(20)

export const capitalsSchema = gradeLookSchema.extend({
  /** A capital in a grade of this priority or more keeps that grade's sizes, with this look over them. */
  great: gradeLookSchema.pick({ symbol: true }).extend({ fromPriority: z.number(), leastPriority: z.number() }),
  /** How a capital that is below every grade differs from the others. */
  small: gradeLookSchema.pick({ labels: true }).nullable().default(null),
})

type Base = Pick<Layer, 'symbol' | 'labels'>

/** `ranks` are those of the features in a frame of `area` square points. */
export function gradedClasses(
  base: Base,
  grades: z.infer<typeof gradesSchema>,
  rank: NonNullable<Layer['rank']>,
  ranks: number[],
  area: number,
): FeatureClass[] {
  const known = ranks.filter(Number.isFinite).length
  const counts = grades.map(({ power, roomEach }, at) => {
    const twiceThoseAbove = at > 0 ? 2 * known ** grades[at - 1].power : 0
    return Math.min(known ** power, roomEach ? Math.max(twiceThoseAbove, (area / roomEach) ** power) : Infinity)
  })
  const breaks = rankBreaks(ranks, counts)
  const used = grades.filter(({ needs }) => needs <= breaks.length)
  return breaks.slice(0, used.length).map((least, at) => ({
    ...rangeOf(rank, least, breaks[at - 1]),
    inLegend: true,
    ...changesOf(base, used[at]),
  }))
}

/** `flag` is 1 for a capital. These classes go before the `graded` ones. */
export function capitalClasses(
  base: Base,
  capitals: z.infer<typeof capitalsSchema>,
  flag: Field,
  graded: FeatureClass[],
): FeatureClass[] {
  const { great, small } = capitals
  const rule = nameRuleOf(base)
  const within = (field: string, from: number | null, to: number | null) => {
    const terms = [`${quoteField(flag.name)} = 1`]
    if (from !== null) terms.push(`${quoteField(field)} >= ${from}`)
    if (to !== null) terms.push(`${quoteField(field)} < ${to}`)
    return { field: '', match: { kind: 'filter' as const, filter: terms.join(' AND ') }, inLegend: true }
  }
  const classes = graded.flatMap(({ name, field, match, symbol, labels }): FeatureClass[] => {
    const priority = rule && labels[rule.id]?.priority
    if (match.kind !== 'range' || priority === undefined || priority < great.fromPriority) return []
    const raised = { [rule!.id]: { priority: Math.max(priority, great.leastPriority) } }
    const changes = merged({ symbol, labels }, { symbol: great.symbol, labels: raised }) as FeatureClass
    return [{ ...changes, name: `Capital, ${name.toLowerCase()}`, ...within(field, match.from, match.to) }]
  })

  const usual = changesOf(base, capitals)
  const least = graded.at(-1)
  const below = least?.match.kind === 'range' ? (least.match.from ?? 0) : 0
  if (small && least && below > LEAST_POPULATION) {
    const name = `Capital, under ${grouped(Math.round(below))}`
    classes.push({ ...(merged(usual, small) as FeatureClass), name, ...within(least.field, null, below) })
  }
  const match = { kind: 'values' as const, values: ['1'] }
  return [...classes, { name: 'Capital', field: flag.name, match, inLegend: true, ...usual }]
}

function changesOf(
  base: Base,
  { typeTimes, widthTimes, symbol, labels }: GradeLook,
): Pick<FeatureClass, 'symbol' | 'labels'> {
  const widths = base.symbol.flatMap((part) =>
    widthTimes !== 1 && part.kind === 'stroke' && part.casingOf === null && typeof part.width === 'number'
      ? [[part.id, { width: roundTo(part.width * widthTimes, 0.05) }] as const]
      : [],
  )
  const sizes = base.labels.flatMap(({ id, style: { size } }) =>
    typeTimes !== 1 && typeof size === 'number'
      ? [[id, { style: { size: roundTo(size * typeTimes, 0.5) } }] as const]
      : [],
  )
  const scaled = { symbol: Object.fromEntries(widths), labels: Object.fromEntries(sizes) }
  return merged(scaled, { symbol, labels }) as FeatureClass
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
): Pick<FeatureClass, 'name' | 'field' | 'match'> {
  if (!smallestFirst) {
    const [from, to] = [least, above ?? null]
    return { name: rangeName(from, to), field, match: { kind: 'range', from, to } }
  }
  const [from, to] = [above === undefined ? null : Math.floor(-above) + 1, Math.floor(-least) + 1]
  const name = from === to - 1 ? `Rank ${from}` : from === null ? `Up to rank ${to - 1}` : `Rank ${from} to ${to - 1}`
  return { name, field, match: { kind: 'range', from, to } }
}

/** What a legend calls a range of quantities. */
export function rangeName(from: number | null, to: number | null): string {
  const written = (value: number): string =>
    Number.isInteger(value) ? grouped(value) : String(Number(value.toFixed(3)))
  if (from === null) return to === null ? 'All' : `Under ${written(to)}`
  return to === null ? `${written(from)} and over` : `${written(from)} to ${written(to)}`
}

/** A quantity becomes a round number that reads well in a legend; a small grade stays as it is. */
export function roundNear(value: number): number {
  if (value < 20) return value
  const unit = 10 ** Math.floor(Math.log10(value))
  const error = (round: number): number => Math.abs(Math.log((round * unit) / value))
  return unit * ROUND_NUMBERS.reduce((a, b) => (error(b) < error(a) ? b : a))
}
