import type { Field, Notice, TextEncoding } from '../../shared/data/dataset'
import type { Box, Geometry } from '../../shared/geo/geometry'

/** One layer as a format's reader finds it, before its coordinate system is identified. */
export interface FileLayer {
  name: string
  /** Tells it from the other layers of its file, in a format that may hold several. */
  member?: string
  /** What messages call it. */
  label: string
  geometry: Geometry
  fields: Field[]
  encoding?: TextEncoding
  /** The coordinate system that the file declares: WKT or a code. */
  declaredCrs: string | null
  /** What the data's licence asks a map to print. */
  credit?: string
  notices: Notice[]
  /** What to tell the user if it proves to have nothing to draw, when the reader knows why. */
  withoutShapes?: string
}

/** Between the steps of a member, as in `data/roads.gpkg|motorways|lines`. */
export const MEMBER_SEPARATOR = '|'

/** How often a reader tells its progress. */
export const ROWS_PER_REPORT = 4096

export interface ReadOptions {
  /** Overrides the encoding that the file declares. */
  encoding?: string
  /** The one layer that is wanted. A reader may skip the others. */
  member?: string
  /** As in `SourceFile`. */
  guessesGrid?: boolean
  /** As in `Source`. Only the reader of OpenStreetMap extracts heeds these two. */
  within?: Box
  overview?: boolean
  /** Takes the share of the work that is done, from 0 to 1. */
  onProgress: (fraction: number) => void
}

/** For one step of the work, which lasts from the share `from` to the share `to`. */
export function stepOf(options: ReadOptions, from: number, to: number): ReadOptions {
  return { ...options, onProgress: (fraction) => options.onProgress(from + fraction * (to - from)) }
}
