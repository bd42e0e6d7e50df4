import { z } from 'zod'

/** How the sheet is exported. */
export const pressSchema = z.object({
  title: z.string().default(''),
  author: z.string().default(''),
})
export type Press = z.infer<typeof pressSchema>
