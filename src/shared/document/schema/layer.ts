import { z } from 'zod'
import { labelRuleSchema, ruleChangeSchema } from './label-rule'
import { partChangeSchema, symbolSchema } from './symbol'

/** A feature takes the first class that it matches. A class holds only what differs from the layer's own style. */
export const featureClassSchema = z.object({
  name: z.string(),
  field: z.string(),
  match: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('values'), values: z.array(z.string()) }),
    /** It includes `from` and excludes `to`; null is open. */
    z.object({ kind: z.literal('range'), from: z.number().nullable(), to: z.number().nullable() }),
    /** Names its own fields, so `field` is empty. */
    z.object({ kind: z.literal('filter'), filter: z.string() }),
  ]),
  inLegend: z.boolean().default(true),
  /** By the id of a part. */
  symbol: z.record(z.string(), partChangeSchema).default({}),
  /** By the id of a label rule. */
  labels: z.record(z.string(), ruleChangeSchema).default({}),
})
export type FeatureClass = z.infer<typeof featureClassSchema>

export const BLEND_MODES = ['normal', 'multiply'] as const
export type BlendMode = (typeof BLEND_MODES)[number]

export const MOST_LABEL_RULES = 20

export const layerSchema = z.object({
  kind: z.literal('features').default('features'),
  id: z.string().regex(/^[^/]+$/),
  name: z.string(),
  /** The name of its table, while it has a name that a preset gave it. See `nameForScripts`. */
  tableName: z.string().optional(),
  /** The id of its source. */
  source: z.string(),
  /** Which table, in a file that holds several. */
  member: z.string().optional(),
  /** The id of its group. The layers of a group lie next to each other. */
  group: z.string().nullable().default(null),
  /** The field that, with its position, tells a feature from the others. Set once, so that hand edits stay put. */
  identifiedBy: z.string().optional(),
  visible: z.boolean().default(true),
  /** Only the features that pass are drawn and lettered. Such as `"POP" >= 10000`. */
  filter: z.string().default(''),
  /** The filter that a preset gave it. Another preset replaces this part of `filter`, and keeps the user's. */
  presetFilter: z.string().optional(),
  /** Each line or area is drawn and lettered as a point at its middle, as a museum's outline gets a pictogram. */
  asPoints: z.boolean().default(false),
  /** What orders the features by importance. A scale rank is `smallestFirst`. */
  rank: z.object({ field: z.string(), smallestFirst: z.boolean() }).nullable().default(null),
  /** The base of the style, and the symbol of the features in no class. */
  symbol: symbolSchema,
  classes: z.array(featureClassSchema).default([]),
  /** What the legend calls the features in no class. Null finds a name, and an empty one leaves them out. */
  restName: z.string().nullable().default(null),
  /** A number for each feature, as an expression. A higher storey is drawn whole over a lower one, as a bridge is. */
  storey: z.string().default(''),
  /** These two apply to the layer's symbols as one picture, and not to its labels. */
  opacity: z.number().min(0).max(1).default(1),
  blend: z.enum(BLEND_MODES).default('normal'),
  labels: z
    .array(labelRuleSchema)
    .max(MOST_LABEL_RULES)
    .refine((rules) => new Set(rules.map(({ id }) => id)).size === rules.length, 'two label rules have one id')
    .default([]),
  /** How hard names try to keep off this layer's lines or outlines, from 0 (not at all) to 1. */
  obstacle: z.number().min(0).max(1).default(0),
  /** What its areas are, so that a coastal town's name can take the water. */
  ground: z.enum(['land', 'water']).nullable().default(null),
})
export type Layer = z.infer<typeof layerSchema>

export const layerGroupSchema = z.object({
  id: z.string().min(1),
  name: z.string(),
  visible: z.boolean().default(true),
  /** Its layers are drawn as one, by storey and level, so that a road can pass both over and under a railway. */
  sharesLevels: z.boolean().default(false),
})
export type LayerGroup = z.infer<typeof layerGroupSchema>
