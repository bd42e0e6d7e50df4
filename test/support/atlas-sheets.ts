import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { createLocalSolver } from '../../src/main/solver/local-solver'
import { placeLabels } from '../../src/main/workspace/placing/place-labels'
import { dataOfLayers, readNewLayers, type ReadLayer } from '../../src/main/workspace/files/read-data'
import { Workspace } from '../../src/main/workspace/state/workspace'
import type { Box } from '../../src/shared/geo/geometry'
import { newProject } from '../../src/main/workspace/files/new-project'
import type { ComposedSheet } from '../../src/shared/pipeline/compose-sheet'
import { findField } from '../../src/shared/data/fields'
import type { Project } from '../../src/shared/document/schema/project'
import { sharedPath } from './shared-data'

export const ATLAS_FILES = [
  'ne_50m_admin_0_countries',
  'ne_50m_rivers_lake_centerlines',
  'ne_10m_populated_places_simple',
].map((name) => sharedPath('data', 'natural-earth', `${name}.shp`))
export const EUROPE: Box = [-25, 34, 45, 72]
export const SOUTH_ASIA: Box = [60, 5, 98, 38]

let layers: Promise<ReadLayer[]> | undefined

/** The Natural Earth countries, rivers and places, placed with the defaults unless `change` alters them. */
export async function atlasSheet(
  bbox: Box | undefined,
  change = (project: Project) => project,
  page = 'A2',
): Promise<ComposedSheet> {
  const read = await (layers ??= readNewLayers(ATLAS_FILES.map((path) => ({ path }))))
  const workspace = new Workspace({ solver: createLocalSolver(), typesetter: await loadTypesetter() })
  workspace.start(change(newProject(read, { bbox, page })), dataOfLayers(read), null)
  await placeLabels(workspace, { finishesLastStep: true })
  workspace.solver.dispose()
  return workspace.requireSheet()
}

export function largestCities({ labels, frames }: ComposedSheet, count: number) {
  const populations = findField(frames[0].layers.at(-1)!.dataset, 'pop_max')!.values as number[]
  const cities = labels.filter((label) => label.kind === 'point')
  return cities.sort((a, b) => populations[b.feature] - populations[a.feature]).slice(0, count)
}
