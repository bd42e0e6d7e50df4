import { z } from 'zod'

/** A value that follows a field. `otherwise` is for a feature whose field is empty, or is none of the cases. */
export type Following<Value> = { field: string; otherwise: Value } & (
  | { by: 'category'; cases: [text: string, value: Value][] }
  /** There is one value more than there are breaks. A number on a break takes the value above it. */
  | { by: 'breaks'; breaks: number[]; values: Value[] }
  /** Blends between the stops. With `byArea` it is the square of a size that is blended, as a circle's area is. */
  | { by: 'ramp'; stops: [number: number, value: Value][]; byArea?: boolean }
)

/** A size or a colour: one for all features, or one that follows a field. */
export type Varying<Value> = Value | Following<Value>

/** These settings as one feature has them. */
export type Constant<Settings> = {
  [Name in keyof Settings]: Exclude<Settings[Name], { by: string }>
}

const rises = (numbers: number[]): boolean => numbers.every((number, at) => at === 0 || number > numbers[at - 1])

export function varying<Value extends string | number>(
  value: z.ZodType<Value, Value>,
): z.ZodType<Varying<Value>, Varying<Value>> {
  const common = { field: z.string().min(1), otherwise: value }
  const following = z.discriminatedUnion('by', [
    z.object({ ...common, by: z.literal('category'), cases: z.array(z.tuple([z.string(), value])) }),
    z
      .object({ ...common, by: z.literal('breaks'), breaks: z.array(z.number()), values: z.array(value) })
      .refine(({ breaks }) => rises(breaks), 'the breaks must rise')
      .refine(({ breaks, values }) => values.length === breaks.length + 1, 'expected one value more than breaks'),
    z
      .object({
        ...common,
        by: z.literal('ramp'),
        stops: z.array(z.tuple([z.number(), value])).min(2),
        byArea: z.boolean().optional(),
      })
      .refine(({ stops }) => rises(stops.map(([number]) => number)), 'the stops must rise'),
  ])
  return z.union([value, following]) as z.ZodType<Varying<Value>, Varying<Value>>
}

export function isFollowing(value: unknown): value is Following<string | number> {
  return typeof value === 'object' && value !== null && 'by' in value
}
