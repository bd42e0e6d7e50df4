/** The coordinate system of a dataset. */
export interface SourceCrs {
  name: string
  /** Such as `EPSG:27700`, when it is known. */
  code: string | null
  /** What the projection library takes; null when the coordinates cannot be converted. */
  definition: string | null
}
