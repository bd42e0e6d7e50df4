import { z } from 'zod'
import { HAN_LANGUAGES } from '../../text/han-language'
import { colourSchema } from '../../colour/schema'

// Lengths are in points.

export const strokeSchema = z.object({
  colour: colourSchema,
  width: z.number().positive().max(100),
  /** Lengths of dash and space in turn; none for a solid line. */
  dash: z.array(z.number().min(0).max(1000)).max(12),
})
export type Stroke = z.infer<typeof strokeSchema>

export const markerShapeSchema = z.enum(['circle', 'ringed-dot', 'square', 'diamond', 'triangle', 'star'])
export type MarkerShape = z.infer<typeof markerShapeSchema>

export const symbolStyleSchema = z.object({
  fill: colourSchema.nullable(),
  stroke: strokeSchema.nullable(),
  /** The shape and the radius apply to points. */
  shape: markerShapeSchema,
  radius: z.number().min(0).max(100),
})
export type SymbolStyle = z.infer<typeof symbolStyleSchema>

export const textStyleSchema = z.object({
  /** A family name, or the path of a font file. */
  font: z.string().min(1),
  weight: z.number().min(100).max(900),
  italic: z.boolean(),
  size: z.number().min(1).max(500),
  colour: colourSchema,
  capitals: z.boolean(),
  /** Extra space between letters, in em. */
  tracking: z.number().min(-0.2).max(5),
  halo: z.object({ colour: colourSchema, width: z.number().positive().max(20) }).nullable(),
  /** Between the name and the edge of its symbol or line. */
  offset: z.number().min(0).max(200),
  /** Whose forms Chinese characters take, when the font lacks them. */
  language: z.enum(HAN_LANGUAGES).optional(),
})
export type TextStyle = z.infer<typeof textStyleSchema>

export const featureStyleSchema = z.object({
  symbol: symbolStyleSchema,
  text: textStyleSchema,
  /** 0 to 10, across layers. Where two names want the same room, the higher one gets it. */
  priority: z.number().min(0).max(10),
})
export type FeatureStyle = z.infer<typeof featureStyleSchema>

/** A feature takes the first class that it matches. A range includes `from` and excludes `to`; null is open. */
export const featureClassSchema = z.object({
  name: z.string(),
  field: z.string(),
  match: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('values'), values: z.array(z.string()) }),
    z.object({ kind: z.literal('range'), from: z.number().nullable(), to: z.number().nullable() }),
    /** Names its own fields, so `field` is empty. */
    z.object({ kind: z.literal('filter'), filter: z.string() }),
  ]),
  style: featureStyleSchema,
})
export type FeatureClass = z.infer<typeof featureClassSchema>
