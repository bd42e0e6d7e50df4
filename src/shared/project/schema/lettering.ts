import { z } from 'zod'

/** How one layer is lettered. */
export const layerLetteringSchema = z.object({
  enabled: z.boolean().default(true),
})
export type LayerLettering = z.infer<typeof layerLetteringSchema>

/** How the whole sheet is lettered. */
export const letteringSchema = z.object({
  /** `labelled`: a named point's symbol appears only with its name. */
  symbols: z.enum(['labelled', 'all']).default('labelled'),
})
export type Lettering = z.infer<typeof letteringSchema>

/** Where a label stands: the centre of its text from its anchor, in points. */
export const poseSchema = z.object({ dx: z.number(), dy: z.number() })
export type Pose = z.infer<typeof poseSchema>

/** The engine's result by label key. Null: tried, and left out. No entry: not tried yet. */
export const placementSchema = z.record(z.string(), poseSchema.nullable())
export type Placement = z.infer<typeof placementSchema>
