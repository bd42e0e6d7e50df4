import { z } from 'zod'
import { colourSchema } from '../../colour/schema'
import type { GeometryKind } from '../../geo/geometry'
import { varying, type Constant } from './varying'

// Lengths are in points, and angles in degrees clockwise.

const dash = z.array(z.number().min(0).max(1000)).max(12)
export const CAPS = ['butt', 'round', 'square'] as const
export const JOINS = ['miter', 'round', 'bevel'] as const

/** One plain line, such as a graticule's. */
export const strokeSchema = z.object({
  colour: colourSchema,
  width: z.number().positive().max(100),
  /** Lengths of dash and space in turn; none for a solid line. */
  dash,
  /** When it is left out, a solid or dotted line has round ends, and a dashed line has butt ends. */
  cap: z.enum(CAPS).optional(),
  /** Round when it is left out. */
  join: z.enum(JOINS).optional(),
})
export type Stroke = z.infer<typeof strokeSchema>

/** A small picture that was read from an SVG file. It fits the square from -1 to 1, y downward. */
export const pictogramSchema = z.object({
  /** From the bottom up. A colour of `marker` stands for the fill of the marker that shows the pictogram. */
  paths: z
    .array(
      z.object({
        /** SVG path data with absolute M, L, C and Z only. */
        data: z
          .string()
          .max(200_000)
          .regex(/^[MLCZ\d .-]*$/),
        fill: z.union([z.literal('marker'), colourSchema]).nullable(),
        evenOdd: z.boolean().optional(),
        opacity: z.number().min(0).max(1).optional(),
        stroke: strokeSchema.extend({ colour: z.union([z.literal('marker'), colourSchema]) }).optional(),
      }),
    )
    .max(500),
})
export type Pictogram = z.infer<typeof pictogramSchema>

export const MARKER_SHAPES = ['circle', 'ringed-dot', 'square', 'diamond', 'triangle', 'star', 'arrow', 'tick'] as const
export type MarkerShape = (typeof MARKER_SHAPES)[number]

const colour = varying(colourSchema)
const length = (most: number) => varying(z.number().min(0).max(most))

/** Every setting that a part of any kind can have. */
const settings = {
  shown: z.boolean(),
  /** All parts of a lower level are drawn first, so that no road's casing crosses another road's fill. */
  level: z.number().int().min(-100).max(100),
  opacity: z.number().min(0).max(1),
  /** Only the features that pass have this part, as only a bridge has a parapet. */
  filter: z.string(),
  colour,
  width: length(100),
  /** The id of another stroke. This one is then its casing, and shows by `width` on each side of it. */
  casingOf: z.string().nullable(),
  dash,
  cap: z.enum(CAPS).nullable(),
  join: z.enum(JOINS),
  /** To the right of a line as it runs, or into an area. */
  offset: varying(z.number().min(-100).max(100)),
  spacing: varying(z.number().min(0.5).max(10_000)),
  angle: varying(z.number().min(-360).max(360)),
  shape: z.enum(MARKER_SHAPES),
  /** The name of one of the project's pictograms, which takes the place of the shape. */
  pictogram: z.string().nullable(),
  radius: length(100),
  fill: colour.nullable(),
  outline: colour.nullable(),
  outlineWidth: length(100),
  staggered: z.boolean(),
  /** Whether a marker is left out where a label lies on it. */
  givesWay: z.boolean(),
}

const common = {
  /** Classes name the part by it. */
  id: z.string().regex(/^[a-z][a-z\d-]*$/),
  shown: settings.shown.default(true),
  level: settings.level.default(0),
  opacity: settings.opacity.default(1),
  filter: settings.filter.default(''),
}

const marker = {
  ...common,
  shape: settings.shape.default('circle'),
  pictogram: settings.pictogram.default(null),
  radius: settings.radius.default(1.5),
  fill: settings.fill.default(null),
  outline: settings.outline.default(null),
  outlineWidth: settings.outlineWidth.default(0.5),
  /** Of the outline. */
  dash: dash.default([]),
  angle: settings.angle.default(0),
}

export const partSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('fill'), ...common, colour }),
  z.object({
    kind: z.literal('stroke'),
    ...common,
    colour,
    width: settings.width,
    casingOf: settings.casingOf.default(null),
    dash: dash.default([]),
    cap: settings.cap.default(null),
    join: settings.join.default('round'),
    offset: settings.offset.default(0),
  }),
  z.object({
    kind: z.literal('hatch'),
    ...common,
    colour,
    width: settings.width,
    dash: dash.default([]),
    spacing: settings.spacing.default(3),
    angle: settings.angle.default(-45),
  }),
  z.object({ kind: z.literal('marker'), ...marker }),
  /** Markers along a line or an outline, turned with it. */
  z.object({
    kind: z.literal('line-markers'),
    ...marker,
    spacing: settings.spacing.default(20),
    offset: settings.offset.default(0),
    givesWay: settings.givesWay.default(false),
  }),
  /** Markers in rows over an area. */
  z.object({
    kind: z.literal('pattern'),
    ...marker,
    spacing: settings.spacing.default(8),
    staggered: settings.staggered.default(true),
  }),
])

/** One part of a symbol. */
export type Part = z.infer<typeof partSchema>
export type PartKind = Part['kind']
export type PartOf<Kind extends PartKind> = Extract<Part, { kind: Kind }>

/** A part as one feature has it: no value follows a field, and a casing has its whole width. */
export type FixedPart = { [Kind in PartKind]: Constant<PartOf<Kind>> }[PartKind]

export const MOST_PARTS = 30

/** A stack of parts, from the bottom up. */
export const symbolSchema = z
  .array(partSchema)
  .max(MOST_PARTS)
  .refine((parts) => new Set(parts.map(({ id }) => id)).size === parts.length, 'two parts have one id')

/** How a class's part differs from the layer's. */
export const partChangeSchema = z.object(settings).partial()
export type PartChange = z.infer<typeof partChangeSchema>

/** The parts that can be drawn for each kind of shape. A symbol's other parts are kept, and not drawn. */
export const PART_KINDS: Record<GeometryKind, readonly PartKind[]> = {
  point: ['marker'],
  line: ['stroke', 'line-markers'],
  polygon: ['fill', 'stroke', 'hatch', 'pattern', 'line-markers'],
}
