import { z } from 'zod'
import { checked, faultIn, isRecord, merged } from './preset'

/** What a value in a preset can depend on. docs/presets.md says what each one is. */
export const MEASURES = ['scale', 'spacing', 'areaSide', 'shortSides', 'capitals'] as const
export type Measure = (typeof MEASURES)[number]
export type Measures = (measure: Measure) => number

/** Far more than any preset needs. They stop values that use each other without end. */
const DEEPEST = 60
const MOST_VALUES = 1_000_000

const rising = (pairs: [number, unknown][]): boolean => pairs.every(([at], index) => !index || at > pairs[index - 1][0])
const pairs = <Value>(value: z.ZodType<Value>) =>
  z
    .array(z.tuple([z.number(), value]))
    .min(1)
    .refine(rising, 'the measures must rise')
const stepsSchema = z.strictObject({ with: z.enum(MEASURES), steps: pairs(z.unknown()) })
const stopsSchema = z.strictObject({
  with: z.enum(MEASURES),
  stops: pairs(z.number()),
  round: z.number().positive().default(0.01),
})

/** The settings that `isWanted` picks, with every `{ "use": … }` and `{ "with": … }` replaced by its value. */
export function fillValues(
  settings: unknown,
  values: Record<string, unknown>,
  measures: Measures,
  origin: string,
  isWanted?: (name: string) => boolean,
): unknown {
  let count = 0
  const fill = (value: unknown, depth: number, picks?: typeof isWanted): unknown => {
    if (depth > DEEPEST || ++count > MOST_VALUES) throw faultIn(origin, 'its values use each other without end')
    if (Array.isArray(value)) return value.map((entry) => fill(entry, depth + 1))
    if (!isRecord(value)) return value
    if (typeof value.use === 'string') {
      const { use, ...change } = value
      if (!Object.hasOwn(values, use)) throw faultIn(origin, `there is no value "${use}"`)
      const named = fill(values[use], depth + 1, picks)
      return Object.keys(change).length > 0 ? merged(named, fill(change, depth + 1, picks)) : named
    }
    if (typeof value.with !== 'string') {
      const entries = Object.entries(value).filter(([name]) => picks?.(name) ?? true)
      return Object.fromEntries(entries.map(([name, entry]) => [name, fill(entry, depth + 1)]))
    }
    if ('stops' in value) {
      const { with: measure, stops, round } = checked(stopsSchema, value, origin)
      return roundTo(blend(stops, measures(measure)), round)
    }
    const { with: measure, steps } = checked(stepsSchema, value, origin)
    const reached = measures(measure)
    return fill((steps.findLast(([from]) => from <= reached) ?? steps[0])[1], depth + 1, picks)
  }
  return fill(settings, 0, isWanted)
}

function blend(stops: [number, number][], at: number): number {
  const above = stops.findIndex(([stop]) => stop > at)
  if (above <= 0) return stops[above === 0 ? 0 : stops.length - 1][1]
  const [[from, low], [to, high]] = [stops[above - 1], stops[above]]
  return low + ((high - low) * (at - from)) / (to - from)
}

export function roundTo(number: number, step: number): number {
  return Number((Math.round(number / step) * step).toFixed(6))
}
