import { z } from 'zod'
import { LANGUAGE_TAG } from '../../text/language'
import { colourSchema } from '../../colour/schema'
import { DEFAULT_FONT } from '../../text/typesetter'

// Lengths are in points, and null is automatic.

/** The type and the colours that all furniture shares. */
export const furnitureStyleSchema = z.object({
  font: z.string().min(1).default(DEFAULT_FONT),
  /** Of the ordinary type; all else is in proportion to it. */
  size: z.number().min(4).max(72).nullable().default(null),
  colour: colourSchema.default('#000000'),
  panelColour: colourSchema.default('#ffffff'),
})
export type FurnitureStyle = z.infer<typeof furnitureStyleSchema>

const common = (boxed: boolean) => ({
  id: z.string().regex(/^[^/]+$/),
  shown: z.boolean().default(true),
  /** Its middle, as shares of the page's width and height. Null lets Shallot find it a place. */
  position: z
    .tuple([z.number().min(0).max(1), z.number().min(0).max(1)])
    .nullable()
    .default(null),
  /** On a panel of its own, rather than straight on the map. */
  boxed: z.boolean().default(boxed),
})

/** A list stands in a panel to the right of the main frame, which gives up so large a share of the page's width. */
const panel = (share: number) => ({
  id: common(false).id,
  shown: common(false).shown,
  share: z.number().min(0.05).max(0.4).default(share),
})

/** The id of the frame that it explains. Null is the page's main frame. */
const frame = z.string().nullable().default(null)

/** What stands on a page beside its frames. */
export const pieceSchemas = [
  /** Without a text of its own, it is the document's title. */
  z.object({
    kind: z.literal('title'),
    ...common(true),
    text: z.string().default(''),
    subtitle: z.string().default(''),
    size: z.number().min(4).max(500).nullable().default(null),
  }),
  z.object({
    kind: z.literal('legend'),
    ...common(true),
    frame,
    heading: z.string().default(''),
    omittedLayers: z.array(z.string()).default([]),
    /** Small lines without headings or sample names, each meaning once. It goes beneath the frame if it fits there. */
    compact: z.boolean().default(false),
  }),
  z.object({
    kind: z.literal('scaleBar'),
    ...common(true),
    frame,
    units: z.enum(['metric', 'imperial', 'both', 'nautical']).default('metric'),
    /** Whether "Scale 1:500,000" stands above it. */
    ratio: z.boolean().default(true),
  }),
  z.object({ kind: z.literal('northArrow'), ...common(false), frame }),
  z.object({ kind: z.literal('key'), ...panel(0.14), heading: z.string().default('Key to numbers') }),
  z.object({ kind: z.literal('index'), ...panel(0.3) }),
  z.object({ kind: z.literal('credits'), ...common(false), text: z.string().default('') }),
] as const

export const pieceSchema = z.discriminatedUnion('kind', pieceSchemas)
/** One piece of furniture. */
export type Piece = z.infer<typeof pieceSchema>
export type PieceKind = Piece['kind']
export type PieceOf<Kind extends PieceKind> = Extract<Piece, { kind: Kind }>

/** Its lines follow from the placement, so it has a panel of its own and covers no map. */
export type Panel = PieceOf<'key' | 'index'>

export const isPanel = (piece: { kind: string }): piece is Panel => piece.kind === 'key' || piece.kind === 'index'

/** What the user knows each kind as. */
export const PIECE_NAMES: Record<PieceKind, string> = {
  title: 'Title',
  legend: 'Legend',
  scaleBar: 'Scale bar',
  northArrow: 'North arrow',
  credits: 'Credits',
  key: 'Key',
  index: 'Index',
}

/** What the drawn items of a piece have as their owner. */
export const ownerOfPiece = (id: string): string => `furniture:${id}`

/** The one index of the whole project. */
export const indexSchema = z.object({
  /** Whether the index follows the sheet in a PDF. It brings the main frame's grid with it. */
  pages: z.boolean().default(false),
  heading: z.string().default('Index of names'),
  /** Whether "Rua das Flores" is listed as "Flores, Rua das". */
  inverted: z.boolean().default(false),
  /** The words that such a street's name is not filed under. */
  leadingWords: z.array(z.string().min(1)).default([]),
  /** Whose alphabet it is sorted by, such as `sv`. With `en` it follows the language of the lettering. */
  language: z.string().regex(LANGUAGE_TAG).default('en'),
})
export type IndexSettings = z.infer<typeof indexSchema>
