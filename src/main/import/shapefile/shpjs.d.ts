declare module 'shpjs' {
  import type { LineString, MultiLineString, MultiPoint, Point } from 'geojson'

  export type FlatShape = Point | MultiPoint | LineString | MultiLineString | null

  /** As we call it: without a .prj, and never on polygons. */
  export function parseShp(shp: Uint8Array): FlatShape[]
}
