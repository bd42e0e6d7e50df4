import { join } from 'node:path'
import type { Position } from 'geojson'
import { writeShapefile, type TestFeature } from './write-shapefile'

const BLOCKS = 8

/** A grid of streets in Porto as Geofabrik writes it, with a motorway along the middle and a museum in one block. */
export function writeRoadPlan(folder: string): string[] {
  const at = (column: number, row: number): Position => [-8.62 + 0.002 * column, 41.14 + 0.001 * row]
  const roads: TestFeature[] = []
  const add = (from: Position, to: Position, name: string, isMotorway = false): void => {
    const properties = isMotorway
      ? { fclass: 'motorway', name: '', ref: 'A 1;E 1' }
      : { fclass: 'residential', name, ref: '' }
    roads.push({
      geometry: { type: 'LineString', coordinates: [from, to] },
      properties: { osm_id: String(roads.length), ...properties },
    })
  }
  for (let line = 0; line <= BLOCKS; line++) {
    for (let block = 0; block < BLOCKS; block++) {
      add(at(block, line), at(block + 1, line), `Rua ${line + 1}`, line === BLOCKS / 2)
      add(at(line, block), at(line, block + 1), `Travessa ${line + 1}`)
    }
  }
  const museum: TestFeature = {
    geometry: { type: 'Point', coordinates: at(3.5, 5.6) },
    properties: { osm_id: '900', fclass: 'museum', name: 'Museu do Rio' },
  }
  return [
    writeShapefile(join(folder, 'gis_osm_roads_free_1.shp'), roads),
    writeShapefile(join(folder, 'gis_osm_pois_free_1.shp'), [museum]),
  ]
}
