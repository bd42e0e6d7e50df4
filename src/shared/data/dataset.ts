import type { KeepsDerived } from '../derived'
import type { Box } from '../geo/geometry'
import type { Shapes } from '../geo/lon-lat'

/** Dates are ISO text. */
export type Value = string | number | boolean | null

interface DerivedFromField {
  /** Null for a field that does not hold numbers. */
  numbers: Float64Array | null
  sortKeys: Float64Array
  /** Its values without accents or capitals, for searching. */
  foldedTexts: string[]
  /** The words, such as NA, that stand for no value in this field though they may be names in another. */
  missingWords: Set<string>
  language: string | null
}

export interface Field extends KeepsDerived<DerivedFromField> {
  name: string
  type: 'text' | 'number' | 'boolean' | 'date'
  /** One for each feature. A reader may put off making them until they are first asked for. */
  readonly values: Value[]
  /** Only for a field that is mostly empty. What looks at every field of a table should prefer this to `values`. */
  readonly sparse?: SparseValues
}

/** The values of some rows, in order. The other rows, of `length` in all, are null. */
export interface SparseValues {
  rows: number[]
  values: Value[]
  length: number
}

/** A guess made or a fault met while reading, as one sentence for the user. */
export interface Notice {
  topic: 'encoding' | 'crs' | 'damage' | 'content'
  message: string
  /** The lon/lat boxes that it concerns. A sheet that shows none of them does not warn of it. */
  places?: Box[]
}

/** How a file's text was read. */
export interface TextEncoding {
  /** As `Source.encoding` takes it. */
  name: string
  /** True when the file does not say, or what it says looks wrong. */
  guessed: boolean
  /** The encoding in use and then other likely ones, each with the same few names as it reads them. */
  choices: { name: string; label: string; samples: string[] }[]
}

/** One layer's data as read from a file, in the file's own coordinates. */
export interface Dataset extends Shapes {
  fields: Field[]
  /** Absent when the text is plain ASCII, or the format has but one encoding. */
  encoding?: TextEncoding
  /** What the data's licence asks a map to print. */
  credit?: string
  notices: Notice[]
}
