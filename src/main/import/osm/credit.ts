import type { Field } from '../../../shared/data/dataset'

export const OSM_CREDIT = '© OpenStreetMap contributors'

/** Whether a table has the columns of Geofabrik's files, which are made from OpenStreetMap. */
export function hasGeofabrikSchema(fields: Field[]): boolean {
  return ['osm_id', 'fclass'].every((wanted) => fields.some(({ name }) => name.toLowerCase() === wanted))
}
