import { z } from 'zod'
import { DEFAULT_FONT } from '../../text/typesetter'
import { colourSchema } from '../../colour/schema'
import { strokeSchema } from './style'

export const MOST_GRID_CELLS = 52

const piece = (boxed: boolean) =>
  z.object({
    shown: z.boolean().default(false),
    /** Its middle, as shares of the page's width and height. Null lets Shallot find it a place. */
    position: z
      .tuple([z.number().min(0).max(1), z.number().min(0).max(1)])
      .nullable()
      .default(null),
    /** On a panel of its own, rather than straight on the map. */
    boxed: z.boolean().default(boxed),
  })

const cells = z.number().int().min(1).max(MOST_GRID_CELLS).nullable().default(null)

/** What stands on the sheet beside the map and its labels. Lengths are in points, and null is automatic. */
export const furnitureSchema = z.object({
  font: z.string().min(1).default(DEFAULT_FONT),
  /** Of the ordinary type; all else is in proportion to it. */
  size: z.number().min(4).max(72).nullable().default(null),
  colour: colourSchema.default('#000000'),
  panelColour: colourSchema.default('#ffffff'),
  /** Without a text of its own, it is the document's title. */
  title: piece(true)
    .extend({
      text: z.string().default(''),
      subtitle: z.string().default(''),
      size: z.number().min(4).max(500).nullable().default(null),
    })
    .prefault({}),
  legend: piece(true)
    .extend({ heading: z.string().default(''), omittedLayers: z.array(z.string()).default([]) })
    .prefault({}),
  scaleBar: piece(true)
    .extend({
      units: z.enum(['metric', 'imperial', 'both', 'nautical']).default('metric'),
      /** Whether "Scale 1:500,000" stands above it. */
      ratio: z.boolean().default(true),
    })
    .prefault({}),
  northArrow: piece(false).prefault({}),
  credits: piece(false)
    .extend({ text: z.string().default('') })
    .prefault({}),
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
  index: z
    .object({
      /** The lettered columns and numbered rows on the frame. */
      grid: z.boolean().default(false),
      columns: cells,
      rows: cells,
      /** Whether the index follows the sheet in a PDF. It brings the grid with it. */
      pages: z.boolean().default(false),
      heading: z.string().default('Index of names'),
      /** Whose alphabet it is sorted by, such as `sv`. */
      language: z
        .string()
        .regex(/^[a-z]{2,3}(-[A-Za-z\d]{2,8})*$/)
        .default('en'),
    })
    .prefault({}),
})
export type Furniture = z.infer<typeof furnitureSchema>

/** The pieces that can be dragged, with what the user knows them as. */
export const PIECE_NAMES = {
  title: 'Title',
  legend: 'Legend',
  scaleBar: 'Scale bar',
  northArrow: 'North arrow',
  credits: 'Credits',
}
export type PieceId = keyof typeof PIECE_NAMES

/** What a piece's items have as their owner. */
export const ownerOfPiece = (id: PieceId): string => `furniture:${id}`
