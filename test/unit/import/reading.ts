import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { readSources } from '../../../src/main/import/read-sources'
import { toGeoJson } from '../../../src/main/import/to-geojson'
import type { Dataset } from '../../../src/shared/data/dataset'
import { featureCount } from '../../../src/shared/geo/geometry'
import type { Source } from '../../../src/shared/document/schema/source'
import { UserError } from '../../../src/shared/user-error'
import { scratchFolder } from '../../support/scratch-folder'
import type { TestPlace } from '../../support/write-shapefile'

export const TOWNS: TestPlace[] = [
  ['Zürich', 8.54, 47.37],
  ['Genève', 6.14, 46.2],
  ['Neuchâtel', 6.93, 46.99],
]

type Files = Record<string, Uint8Array | string | undefined>

/** Writes the files into a new folder, and gives the path of the first. */
export function writeFiles(files: Files): string {
  const folder = scratchFolder()
  for (const [name, bytes] of Object.entries(files)) if (bytes !== undefined) writeFileSync(join(folder, name), bytes)
  return join(folder, Object.keys(files)[0])
}

/** From files by extension to files by name. */
export function named<T>(stem: string, files: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(files).map(([extension, bytes]) => [`${stem}.${extension}`, bytes]))
}

export async function read(files: Files, settings: Omit<Source, 'path'> = {}): Promise<Dataset> {
  const layers = await readSources({ path: writeFiles(files), ...settings })
  expect(layers).toHaveLength(1)
  return layers[0].dataset
}

/** The sentence with which reading is refused. */
export async function refusal(reading: Promise<unknown>): Promise<string> {
  const error = await reading.then(
    () => 'no refusal',
    (error) => error,
  )
  expect(error).toBeInstanceOf(UserError)
  return error.message
}

export const shapesOf = ({ geometry }: Dataset) =>
  Array.from({ length: featureCount(geometry) }, (_, row) => toGeoJson(geometry, row))

/** The first field's value and the coordinates, for each point. */
export const placesOf = (dataset: Dataset) =>
  shapesOf(dataset).flatMap((shape, row) =>
    shape?.type === 'Point' ? [[dataset.fields[0]?.values[row], ...shape.coordinates]] : [],
  )

export const warningsOf = ({ notices }: Dataset) => notices.map(({ message }) => message).join('\n')
