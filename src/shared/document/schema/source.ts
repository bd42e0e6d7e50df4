import { z } from 'zod'

/** Where a layer's data comes from, and how to read it. */
export const sourceSchema = z.object({
  /** Absolute in an open project; relative to the project file, with forward slashes, in a saved one. */
  path: z.string().min(1),
  /** Which layer, in a file that holds several. */
  member: z.string().optional(),
  /** These two override what the file declares. */
  encoding: z.string().optional(),
  crs: z.string().optional(),
  /** Of an OpenStreetMap extract, read only the features that meet this box: west, south, east, north. */
  within: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  /** Of an OpenStreetMap extract, read only main roads, water, places and boundaries. */
  overview: z.boolean().optional(),
})
export type Source = z.infer<typeof sourceSchema>
