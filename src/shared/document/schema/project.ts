import { z } from 'zod'
import { furnitureSchema } from './furniture'
import { handEditSchema } from './hand-edit'
import { layerSchema } from './layer'
import { letteringSchema, placementSchema } from './lettering'
import { pressSchema } from './press'
import { searchSchema } from './search'
import { sheetSchema } from './sheet'
import { touchUpSchema } from './touch-up'

export const FORMAT_VERSION = 1

/** The document: everything but the data itself. */
export const projectSchema = z.object({
  format: z.literal('shallot'),
  version: z.literal(FORMAT_VERSION),
  sheet: sheetSchema,
  /** From the bottom up. */
  layers: z
    .array(layerSchema)
    .refine((layers) => new Set(layers.map(({ id }) => id)).size === layers.length, 'two layers have one id'),
  lettering: letteringSchema.prefault({}),
  search: searchSchema.prefault({}),
  touchUp: touchUpSchema.prefault({}),
  press: pressSchema.prefault({}),
  furniture: furnitureSchema.prefault({}),
  /** By label key. */
  edits: z.record(z.string(), handEditSchema),
  placement: placementSchema,
})
export type Project = z.infer<typeof projectSchema>
