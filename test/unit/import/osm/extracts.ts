import { readSources } from '../../../../src/main/import/read-sources'
import type { Dataset, Value } from '../../../../src/shared/data/dataset'
import type { Source } from '../../../../src/shared/document/schema/source'
import { partOf, ringContains, signedArea } from '../../../../src/shared/geo/geometry'
import { type TestMap, writePbf } from '../../../support/write-osm'
import { shapesOf, warningsOf, writeFiles } from '../reading'

export type Tables = Record<string, Dataset>
type Settings = Omit<Source, 'path'>

export async function tablesAt(path: string, settings: Settings = {}): Promise<Tables> {
  const layers = await readSources({ path, ...settings })
  return Object.fromEntries(layers.map(({ dataset }) => [dataset.name, dataset]))
}

/** Text is written as an .osm file, and bytes as an .osm.pbf. */
export function readFile(content: string | Buffer, settings?: Settings): Promise<Tables> {
  return tablesAt(writeFiles({ [typeof content === 'string' ? 'town.osm' : 'town.osm.pbf']: content }), settings)
}

export function readMap(map: TestMap, settings?: Settings): Promise<Tables> {
  return readFile(writePbf(map.elements, { bounds: map.bounds, perBlock: 7 }), settings)
}

export const columnOf = ({ fields }: Dataset, name: string): Value[] | undefined =>
  fields.find((field) => field.name === name)?.values

export const rowsOf = ({ fields }: Dataset): Record<string, Value>[] =>
  fields[0].values.map((_, row) => Object.fromEntries(fields.map(({ name, values }) => [name, values[row]])))

export const allWarnings = (tables: Tables): string => Object.values(tables).map(warningsOf).join('\n').trim()

/** Every feature as text, in an order that does not depend on the file's. */
export const contentOf = (tables: Tables): string[] =>
  Object.values(tables)
    .flatMap((table) => {
      const shapes = shapesOf(table)
      return rowsOf(table).map((row, i) => JSON.stringify([table.name, row, shapes[i]]))
    })
    .sort()

const ringsOf = ({ geometry }: Dataset) =>
  Array.from(geometry.partIsHole, (isHole, part) => ({ xy: partOf(geometry, part), sign: isHole ? -1 : 1 }))

/** Outer rings less holes, so that a ring in the wrong role shows. */
export const areaOf = (table: Dataset): number =>
  ringsOf(table).reduce((sum, { xy, sign }) => sum + sign * Math.abs(signedArea(xy)), 0)

/** 1 where the table covers the point, and 0 where it does not. Anything else means that its rings are wrong. */
export const coverAt = (table: Dataset | undefined, x: number, y: number): number =>
  table ? ringsOf(table).reduce((sum, { xy, sign }) => sum + (ringContains(xy, x, y) ? sign : 0), 0) : 0
