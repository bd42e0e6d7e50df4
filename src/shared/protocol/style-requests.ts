import { z } from 'zod'
import type { Shields } from '../document/schema/shield'
import { request } from './request'

/** What the panels that style a layer ask. */
export const styleRequests = {
  /** `used` has the project's font files too. */
  listFonts: request(z.void()).replies<{ used: string[]; installed: string[] }>(),
  /** The values of a field, ordered by the rank of the typical feature that has each, the greatest first. */
  rankValues: request(z.object({ layerId: z.string(), field: z.string() })).replies<string[]>(),
  /** Shields with the designs of the layer's countries. Null when the rule's text holds no route numbers. */
  suggestShields: request(z.object({ layerId: z.string(), ruleId: z.string() })).replies<Shields | null>(),
  /** Gives a layer the classes and styles that it would get if it were added to the sheet as that is now. */
  resetStyle: request(z.object({ layerId: z.string() })),
}
