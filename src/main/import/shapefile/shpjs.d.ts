declare module 'shpjs' {
  import type { LineString, MultiLineString, MultiPoint, Point } from 'geojson'

  /** As we call it: without a .prj, and never on polygons. */
  export function parseShp(shp: Uint8Array): (Point | MultiPoint | LineString | MultiLineString | null)[]
}
