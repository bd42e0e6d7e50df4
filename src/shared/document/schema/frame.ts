import { z } from 'zod'
import { colourSchema } from '../../colour/schema'
import { textStyleSchema } from './label-rule'
import { strokeSchema } from './symbol'

// Lengths are in points.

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
  /** For a name that follows a street: how far it has turned from `angle`, at even steps from its start to its end. */
  curve: z.array(z.number()).min(2).max(200).optional(),
  /** Stacked on this many lines. */
  lines: z.number().int().min(2).max(9).optional(),
  abbreviated: z.boolean().optional(),
  /** Abbreviated, and without its small words. */
  terse: z.boolean().optional(),
  /** Multiplies the width of its letters. */
  condensed: z.number().min(0.5).max(1).optional(),
  /** In em, added to each space. */
  wordSpacing: z.number().min(0).max(50).optional(),
  /** Its key number stands for it. */
  keyed: z.boolean().optional(),
  /** Its pictogram stands for it, at dx, dy. */
  alone: z.boolean().optional(),
  /** How far its pictogram has stepped aside from the anchor, while the name stands beside it. */
  step: pair.optional(),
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

/** Why a label was left out, in the order in which its poses meet the tests. */
export const REASONS = [
  'blank',
  'repeat',
  'minor',
  'short',
  'winding',
  'small',
  'scrap',
  'junctions',
  'namesake',
  'mistakable',
  'large',
  'edge',
  'margin',
  'furniture',
  'symbols',
  'crowded',
  'follows',
] as const
export type Reason = (typeof REASONS)[number]

/**
 * The engine's result by label key: a pose, or why there is none. Null: left out by a version that kept no reason.
 * No entry: not tried yet, or not offered to the engine.
 */
export const placementSchema = z.record(z.string(), z.union([poseSchema, z.enum(REASONS)]).nullable())
export type Placement = z.infer<typeof placementSchema>

/** What the user did to one label. It outranks the placement. */
export const handEditSchema = z.object({
  pin: poseSchema.optional(),
  /** `forced`: placed even where it overlaps. */
  visibility: z.enum(['hidden', 'forced']).optional(),
  text: z.string().optional(),
  style: textStyleSchema.partial().optional(),
})
export type HandEdit = z.infer<typeof handEditSchema>

export const MOST_GRID_CELLS = 52
const cells = z.number().int().min(1).max(MOST_GRID_CELLS).nullable().default(null)

/** One map on a page. */
export const frameSchema = z.object({
  kind: z.literal('frame'),
  id: z.string().regex(/^[^/]+$/),
  name: z.string().default('Map'),
  /** Left, top, right and bottom on the page. Null fills the page within its margins. */
  box: z
    .tuple([z.number(), z.number(), z.number(), z.number()])
    .refine(([left, top, right, bottom]) => right > left && bottom > top, 'expected left, top, right and bottom')
    .nullable()
    .default(null),
  /** A code or a PROJ string; null draws the layers in their own coordinates. */
  crs: z.string().nullable(),
  /** The map coordinates of the middle of the frame. */
  centre: pair,
  /** Map units to one point. */
  unitsPerPoint: z.number().positive(),
  /** Beneath every layer: the sea, on a map of land. */
  background: colourSchema.nullable().default(null),
  /** The ids of the layers that this frame leaves out. */
  omittedLayers: z.array(z.string()).default([]),
  neatLine: z
    .object({
      style: z.enum(['none', 'single', 'double']).default('single'),
      width: z.number().positive().max(20).default(0.5),
    })
    .prefault({}),
  graticule: z
    .object({
      shown: z.boolean().default(false),
      /** In degrees. */
      spacing: z.number().positive().max(90).nullable().default(null),
      /** Null leaves only the ticks and numbers at the edge. */
      stroke: strokeSchema.nullable().default({ colour: '#8fb0c6', width: 0.3, dash: [] }),
      numbers: z.boolean().default(true),
    })
    .prefault({}),
  /** The lettered columns and numbered rows that an index refers to. */
  grid: z.object({ shown: z.boolean().default(false), columns: cells, rows: cells }).prefault({}),
  /** By label key. */
  edits: z.record(z.string(), handEditSchema).default({}),
  placement: placementSchema.default({}),
})
export type Frame = z.infer<typeof frameSchema>

/** What an inset frame is known by among the things that can be dragged. */
export const ownerOfFrame = (id: string): string => `frame:${id}`

/** A frame without what it holds for each label. */
export type FrameSettings = Omit<Frame, 'edits' | 'placement'>
