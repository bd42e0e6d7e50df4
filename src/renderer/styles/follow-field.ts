import { blendColours } from '../../shared/colour/colour'
import type { Colour } from '../../shared/colour/schema'
import type { FieldSummary } from '../../shared/data/table'
import type { Following } from '../../shared/document/schema/varying'
import { INKS, rounded, TINTS } from './make-classes'

// Makes a first guess at how a size or a colour should follow a field.

export type Way = Following<unknown>['by']

/** The values that a setting takes over a field. */
export interface Spread<Value> {
  /** From 0 for the least of the field to 1 for the greatest. */
  at(share: number): Value
  /** For categories that have no order. */
  distinct?: Value[]
  /** The field's numbers are the setting itself, as a bearing is an angle. */
  identity?: [number, Value][]
  byArea?: boolean
}

/** Each runs from the least to the greatest. */
export const RAMPS: Record<string, Colour[]> = {
  Browns: ['#f7f0e0', '#d99a6c', '#8a4520'],
  Blues: ['#e6f0f7', '#79aed3', '#1b4f80'],
  Greens: ['#edf4e0', '#8fbf7a', '#27602f'],
  Reds: ['#fbe9df', '#e88a6a', '#96231f'],
  Greys: ['#f0efed', '#a3a09b', '#3b3936'],
  'Blue to red': ['#2f6ea5', '#f5f2ec', '#b5352b'],
}

/** A number with no more values than this is a code. */
const MOST_CODES = 8
const MOST_CATEGORIES = 24
const BREAK_PERCENTS = [20, 40, 60, 80]
/** A few outliers would leave all other features in one end of a colour ramp. */
const RAMP_PERCENTS = [2, 50, 98]

export function colourSpread(ramp: Colour[], isArea: boolean): Spread<Colour> {
  const [pale, middle, deep] = ramp
  const at = (share: number): Colour =>
    share < 0.5 ? blendColours(pale, middle, 2 * share) : blendColours(middle, deep, 2 * share - 1)
  // The palest tints would vanish in a line, a small marker or a name.
  return isArea ? { at, distinct: inShades(TINTS) } : { at: (share) => at(0.3 + 0.7 * share), distinct: inShades(INKS) }
}

/** From so many times the present size to so many, within the setting's limits. */
export function sizeSpread(size: number, [low, high]: [number, number], [min, max]: [number, number]): Spread<number> {
  const at = (share: number): number => (size === 0 ? 3 * share : size * (low + share * (high - low)))
  return { at: (share) => Math.min(max, Math.max(min, Number(at(share).toFixed(2)))) }
}

export const ANGLE_SPREAD: Spread<number> = {
  at: (share) => Math.round(180 * share),
  identity: [
    [-360, -360],
    [360, 360],
  ],
}

export function hasRange({ numbers }: FieldSummary): boolean {
  return numbers !== null && numbers.max > numbers.min
}

export function usualWay(summary: FieldSummary, spread: Spread<unknown>): Way {
  if (!hasRange(summary)) return 'category'
  if (!spread.distinct) return 'ramp'
  return summary.distinct > MOST_CODES ? 'breaks' : 'category'
}

/** Breaks and a ramp need a field with a range of numbers. */
export function follow<Value>(
  field: string,
  by: Way,
  summary: FieldSummary,
  spread: Spread<Value>,
  otherwise: Value,
): Following<Value> {
  const { numbers } = summary
  if (by === 'category' || !numbers || !hasRange(summary)) {
    // The rare kinds of thing, such as motorways, are usually the great ones. Numbers have their own order.
    const texts = summary.values.flatMap(([text]) => text || []).slice(0, MOST_CATEGORIES)
    if (texts.every((text) => Number.isFinite(Number(text)))) texts.sort((a, b) => Number(a) - Number(b))
    const { distinct } = spread
    const cases = texts.map((text, at): [string, Value] => [
      text,
      distinct ? distinct[at % distinct.length] : spread.at(shareOf(at, texts.length)),
    ])
    return { field, otherwise, by: 'category', cases }
  }

  const { min, max, quantiles } = numbers
  const roundAt = (percents: number[]): number[] =>
    [...new Set(percents.map((percent) => rounded(quantiles[percent], max - min) + 0))].sort((a, b) => a - b)
  if (by === 'breaks') {
    const inner = roundAt(BREAK_PERCENTS).filter((limit) => limit > min && limit <= max)
    const breaks = inner.length > 0 ? inner : [max]
    return spreadOver({ field, otherwise, by, breaks, values: [otherwise, ...breaks.map(() => otherwise)] }, spread)
  }
  if (spread.identity) return { field, otherwise, by, stops: spread.identity }
  const round = spread.distinct ? roundAt(RAMP_PERCENTS) : roundAt([0, 100])
  const stops = (round.length > 1 ? round : [min, max]).map((number): [number, Value] => [number, otherwise])
  return spreadOver({ field, otherwise, by, stops, ...(spread.byArea && { byArea: true }) }, spread)
}

/** The same cases, breaks or stops, with values that run evenly over the spread. */
export function spreadOver<Value>(following: Following<Value>, spread: Spread<Value>): Following<Value> {
  const { length } = valuesOf(following)
  return withValues(
    following,
    Array.from({ length }, (_, at) => spread.at(shareOf(at, length))),
  )
}

export function valuesOf<Value>(following: Following<Value>): Value[] {
  if (following.by === 'breaks') return following.values
  return (following.by === 'ramp' ? following.stops : following.cases).map(([, value]) => value)
}

export function withValues<Value>(following: Following<Value>, values: Value[]): Following<Value> {
  if (following.by === 'breaks') return { ...following, values }
  if (following.by === 'ramp') return { ...following, stops: following.stops.map(([at], index) => [at, values[index]]) }
  return { ...following, cases: following.cases.map(([text], index) => [text, values[index]]) }
}

/** The colours, then darker, then paler, so that each of many categories has its own. */
function inShades(colours: Colour[]): Colour[] {
  const toward = (end: Colour, share: number): Colour[] => colours.map((colour) => blendColours(colour, end, share))
  return [...colours, ...toward('#000000', 0.25), ...toward('#ffffff', 0.45)]
}

function shareOf(index: number, count: number): number {
  return count > 1 ? index / (count - 1) : 1
}
