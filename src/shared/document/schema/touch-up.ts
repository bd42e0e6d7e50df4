import { z } from 'zod'

/** How the sheet answers to hand work. */
export const touchUpSchema = z.object({
  /** After a label is moved or changed, its neighbours find new places. */
  makeWay: z.boolean().default(true),
})
export type TouchUp = z.infer<typeof touchUpSchema>
