import { z } from 'zod'

/** A file that the project draws on, and how to read it. It is read once, however many layers it feeds. */
export const sourceFileSchema = z.object({
  id: z.string().min(1),
  /** Absolute in an open project; relative to the project file, with forward slashes, in a saved one. */
  path: z.string().min(1),
  /** These two override what the file declares. */
  encoding: z.string().optional(),
  crs: z.string().optional(),
  /** A GeoPackage's table on the undefined grid is taken to declare nothing, as it was when format 1 was saved. */
  guessesGrid: z.literal(true).optional(),
  /** West, south, east and north in degrees. Of a large extract, only this part is read. */
  within: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  /** The ids of the layers that the user has removed, which are not offered again when another part is read. */
  removedLayers: z.array(z.string()).optional(),
})
export type SourceFile = z.infer<typeof sourceFileSchema>

/** What a reader is asked for: a file, or one table in it. */
export interface Source extends Omit<SourceFile, 'id' | 'removedLayers'> {
  /** Which table, in a file that holds several. */
  member?: string
  /** Of an extract, read only main roads, water, places and boundaries. */
  overview?: boolean
}
