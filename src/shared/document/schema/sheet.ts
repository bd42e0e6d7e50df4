import { z } from 'zod'
import { colourSchema } from '../../colour/schema'

/** The paper, and how the map lies on it. Page lengths are in points. */
export const sheetSchema = z.object({
  width: z.number().positive(),
  height: z.number().positive(),
  /** From each edge of the page to the frame. */
  margins: z.object({
    top: z.number().min(0),
    right: z.number().min(0),
    bottom: z.number().min(0),
    left: z.number().min(0),
  }),
  /** A code or a PROJ string; null draws the layers in their own coordinates. */
  crs: z.string().nullable(),
  /** The map coordinates of the middle of the frame. */
  centre: z.tuple([z.number(), z.number()]),
  /** Map units to one point. */
  unitsPerPoint: z.number().positive(),
  /** Beneath every layer: the sea, on a map of land. */
  background: colourSchema.nullable().default(null),
})
export type Sheet = z.infer<typeof sheetSchema>
