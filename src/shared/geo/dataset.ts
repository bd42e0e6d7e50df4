import type { SourceCrs } from './crs'
import type { Geometry } from './geometry'

/** Dates are ISO text. */
export type Value = string | number | boolean | null

export interface Field {
  name: string
  type: 'text' | 'number' | 'boolean' | 'date'
  /** One for each feature. */
  values: Value[]
}

/** A guess made or a fault met while reading, as one sentence for the user. */
export interface Notice {
  topic: 'encoding' | 'crs' | 'damage' | 'content'
  message: string
}

/** One layer's data as read from a file, in the file's own coordinates. */
export interface Dataset {
  name: string
  geometry: Geometry
  fields: Field[]
  crs: SourceCrs
  notices: Notice[]
}
