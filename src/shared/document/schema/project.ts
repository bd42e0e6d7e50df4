import { z } from 'zod'
import { frameSchema } from './frame'
import { furnitureStyleSchema, indexSchema, pieceSchemas } from './furniture'
import { layerGroupSchema, layerSchema } from './layer'
import { letteringSchema } from './lettering'
import { pressSchema } from './press'
import { searchSchema } from './search'
import { sourceFileSchema } from './source'
import { pictogramSchema } from './symbol'

export const FORMAT_VERSION = 2

function listOf<Entry extends z.ZodType<{ id: string }>>(entry: Entry, plural: string) {
  return z
    .array(entry)
    .refine((list) => new Set(list.map(({ id }) => id)).size === list.length, `two ${plural} have one id`)
}

export const pageItemSchema = z.discriminatedUnion('kind', [frameSchema, ...pieceSchemas])
export type PageItem = z.infer<typeof pageItemSchema>

/** The size of a page, in points. */
export const pageSizeSchema = z.object({
  width: z.number().positive(),
  height: z.number().positive(),
  /** From each edge of the page to a frame that fills it. */
  margins: z.object({
    top: z.number().min(0),
    right: z.number().min(0),
    bottom: z.number().min(0),
    left: z.number().min(0),
  }),
})

export const pageSchema = pageSizeSchema.extend({
  id: z.string().min(1),
  /** From the bottom up, with all furniture above all frames. The first frame is the main one. */
  items: listOf(pageItemSchema, 'items').refine(
    (items) => items.some(({ kind }) => kind === 'frame'),
    'the page has no frame',
  ),
})
export type Page = z.infer<typeof pageSchema>

/** How the sheet answers to hand work. */
export const touchUpSchema = z.object({
  /** After a label is moved or changed, its neighbours find new places. */
  makeWay: z.boolean().default(true),
})
export type TouchUp = z.infer<typeof touchUpSchema>

/** The document: everything but the data itself. */
export const projectSchema = z
  .object({
    format: z.literal('shallot'),
    version: z.literal(FORMAT_VERSION),
    /** The bundled preset that styles the layers that are added. */
    preset: z.string().default('atlas'),
    sources: listOf(sourceFileSchema, 'sources'),
    groups: listOf(layerGroupSchema, 'groups').default([]),
    /** From the bottom up. */
    layers: listOf(layerSchema, 'layers'),
    /** By name. They are kept here, so that the project needs no SVG file. */
    pictograms: z.record(z.string(), pictogramSchema).default({}),
    pages: listOf(pageSchema, 'pages').length(1, 'this version of Shallot makes one page'),
    furniture: furnitureStyleSchema.prefault({}),
    index: indexSchema.prefault({}),
    lettering: letteringSchema.prefault({}),
    search: searchSchema.prefault({}),
    touchUp: touchUpSchema.prefault({}),
    press: pressSchema.prefault({}),
  })
  .superRefine(({ sources, groups, layers }, context) => {
    for (const [index, { source, group }] of layers.entries()) {
      const refuse = (setting: string, id: string): void =>
        context.addIssue({
          code: 'custom',
          path: ['layers', index, setting],
          message: `there is no ${setting} "${id}"`,
        })
      if (!sources.some(({ id }) => id === source)) refuse('source', source)
      if (group !== null && !groups.some(({ id }) => id === group)) refuse('group', group)
    }
  })
export type Project = z.infer<typeof projectSchema>
