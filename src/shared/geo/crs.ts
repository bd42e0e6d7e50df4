/** The coordinate system of a dataset. */
export interface SourceCrs {
  name: string
  /** Such as `EPSG:27700`, when it is known. */
  code: string | null
  /** What the projection library takes; null when the coordinates cannot be converted. */
  definition: string | null
}

/** What GeoJSON is in, and what numbers that fit are taken to be in when a file does not say. */
export const WGS84: SourceCrs = {
  name: 'WGS 84',
  code: 'EPSG:4326',
  definition: '+proj=longlat +a=6378137 +rf=298.257223563',
}
