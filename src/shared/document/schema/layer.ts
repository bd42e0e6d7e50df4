import { z } from 'zod'
import { layerLetteringSchema } from './lettering'
import { sourceSchema } from './source'
import { featureClassSchema, featureStyleSchema } from './style'

export const layerSchema = z.object({
  id: z.string().regex(/^[^/]+$/),
  name: z.string(),
  source: sourceSchema,
  /** The field that, with its position, tells a feature from the others. Set once, so that hand edits stay put. */
  identifiedBy: z.string().optional(),
  visible: z.boolean(),
  /** Only the features that pass are drawn and lettered. Such as `"POP" >= 10000`. */
  filter: z.string().default(''),
  /** The label's text as a template, such as `{NAME}`; empty for a layer without names. */
  text: z.string(),
  /** What orders the features by importance. A scale rank is `smallestFirst`. */
  rank: z.object({ field: z.string(), smallestFirst: z.boolean() }).nullable(),
  /** For the features in no class. */
  style: featureStyleSchema,
  classes: z.array(featureClassSchema),
  lettering: layerLetteringSchema.prefault({}),
})
export type Layer = z.infer<typeof layerSchema>
