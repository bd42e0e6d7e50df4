import { z } from 'zod'
import { DEFAULT_ABBREVIATIONS } from './abbreviations'

// Lengths are in points.

/** How one layer is lettered. */
export const layerLetteringSchema = z.object({
  enabled: z.boolean().default(true),
  /** How hard names try to keep off this layer's lines or outlines, from 0 (not at all) to 1. */
  obstacle: z.number().min(0).max(1).default(0),
  /** What its areas are, so that a coastal town's name can take the water. */
  ground: z.enum(['land', 'water']).nullable().default(null),
  /** The name of a large area is set larger than its style says, and that of a small one smaller. */
  sizeByArea: z.boolean().default(false),
  /** Its names are never shrunk to fit. */
  keepsSize: z.boolean().default(false),
  /** Where a line's name goes. `beside` is above, or else below. */
  side: z.enum(['beside', 'above', 'below', 'on']).default('beside'),
  /** A long line repeats its name at about this distance; 0 names it once. */
  repeat: z.number().min(0).max(100_000).default(500),
  /** The least room between two labels of this layer with one name. */
  repeatGap: z.number().min(0).max(100_000).default(0),
  /** A field with a shorter form of each name, tried before the list of abbreviations. */
  shortField: z.string().nullable().default(null),
  /** `auto`: areas, points in a class well above the layer's own priority, and every label where all symbols are kept. */
  leaders: z.enum(['auto', 'always', 'never']).default('auto'),
})
export type LayerLettering = z.infer<typeof layerLetteringSchema>

export const fittingStepSchema = z.enum(['stack', 'abbreviate', 'shrink', 'leader'])
export type FittingStep = z.infer<typeof fittingStepSchema>

/** How the whole sheet is lettered. */
export const letteringSchema = z.object({
  /** `labelled`: a named point's symbol appears only with its name. */
  symbols: z.enum(['labelled', 'all']).default('labelled'),
  /** Between two names side by side. Wider reads more clearly, and places fewer. */
  gap: z.number().min(0).max(100).default(4),
  /** From a name to the symbol of another place. Keep it above the names' offset. */
  clearance: z.number().min(0).max(100).default(2.3),
  /** On a sheet with named areas, leave out the least places of a dense cluster even where their names would fit. */
  thinCrowds: z.boolean().default(true),
  coastalNamesOnWater: z.boolean().default(true),
  /** What may be done to a name that has no room, first resort first. */
  fitting: z
    .array(fittingStepSchema)
    .refine((steps) => new Set(steps).size === steps.length, 'A step is listed twice')
    .default(['stack', 'abbreviate', 'shrink', 'leader']),
  mostLines: z.number().int().min(2).max(3).default(3),
  /** Whole words, each with its short form. */
  abbreviations: z.array(z.tuple([z.string().min(1), z.string()])).default(DEFAULT_ABBREVIATIONS),
  /** Shrinking stops at this share of a name's size, or at `smallestSize` if that comes first. */
  smallestScale: z.number().min(0.5).max(1).default(0.8),
  smallestSize: z.number().min(1).max(500).default(5),
  longestLeader: z.number().min(10).max(300).default(30),
  /** A name dragged further than this from its feature gets a leader. */
  leaderDistance: z.number().min(0).max(10_000).default(9),
})
export type Lettering = z.infer<typeof letteringSchema>

const pair = z.tuple([z.number(), z.number()])

/** Where a label stands and how it is set: with the label itself, all that is needed to draw it. */
export const poseSchema = z.object({
  /** The centre of the name, from its anchor. */
  dx: z.number(),
  dy: z.number(),
  /** Degrees clockwise about the centre. */
  angle: z.number().optional(),
  /** Before it is turned, the name's middle line drops by bow·u² + wave·u³, where u runs from -1 to 1 along it. */
  bow: z.number().optional(),
  wave: z.number().optional(),
  /** Stacked on this many lines. */
  lines: z.number().int().min(2).max(9).optional(),
  abbreviated: z.boolean().optional(),
  /** Multiplies the style's size. */
  scale: z.number().min(0.05).max(20).optional(),
  /** In em, added to the style's. */
  tracking: z.number().min(-1).max(50).optional(),
  /** The foot of its leader, from the anchor. */
  leader: pair.optional(),
  /** The lon/lat under a pinned name of a line or an area, whose anchor moves when the sheet changes. */
  at: pair.optional(),
})
export type Pose = z.infer<typeof poseSchema>

/** The engine's result by label key. Null: tried, and left out. No entry: not tried yet. */
export const placementSchema = z.record(z.string(), poseSchema.nullable())
export type Placement = z.infer<typeof placementSchema>
