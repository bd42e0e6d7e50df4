import { z } from 'zod'
import { poseSchema } from './lettering'
import { textStyleSchema } from './style'

/** What the user did to one label. It outranks the placement. */
export const handEditSchema = z.object({
  pin: poseSchema.optional(),
  /** `forced`: placed even where it overlaps. */
  visibility: z.enum(['hidden', 'forced']).optional(),
  text: z.string().optional(),
  style: textStyleSchema.partial().optional(),
})
export type HandEdit = z.infer<typeof handEditSchema>
