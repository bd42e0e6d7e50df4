import { join } from 'node:path'
import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { createLocalSolver } from '../../src/main/solver/local-solver'
import { answer } from '../../src/main/workspace/answers/answers'
import type { AutosaveSetup } from '../../src/main/workspace/state/autosave'
import { describeWorkspace } from '../../src/main/workspace/thread/describe-workspace'
import { placeLabels } from '../../src/main/workspace/placing/place-labels'
import { dataOfLayers, readNewLayers } from '../../src/main/workspace/files/read-data'
import { Workspace } from '../../src/main/workspace/state/workspace'
import type { Solver } from '../../src/shared/engine/solver'
import { newProject } from '../../src/main/workspace/files/new-project'
import type { RequestInput, RequestName } from '../../src/shared/protocol/requests'
import { scratchFolder } from './scratch-folder'
import { writePlaces, type TestPlace } from './write-shapefile'

export const SWISS_TOWNS: TestPlace[] = [
  ['Zürich', 8.5417, 47.3769, 421878],
  ['Genève', 6.1432, 46.2044, 203856],
  ['Basel', 7.5886, 47.5596, 178120],
  ['Lausanne', 6.6323, 46.5197, 140202],
  ['Bern', 7.4474, 46.948, 134794],
  ['Luzern', 8.3093, 47.0502, 82620],
  ['Lugano', 8.9511, 46.0037, 62315],
  ['Chur', 9.532, 46.8508, 36336],
  ['Buchs', 9.478, 47.1674, 13053],
  ['Buchs', 8.0775, 47.3936, 8270],
]

const typesetter = loadTypesetter()

/** A real workspace with the real engine, asked as the window asks it. */
export async function testWorkspace(solver: Solver = createLocalSolver(), autosave?: AutosaveSetup) {
  const workspace = new Workspace({ solver, typesetter: await typesetter, autosave })
  const labels = () => workspace.requireSheet().labels
  return {
    workspace,
    ask: <Name extends RequestName>(name: Name, input?: RequestInput<Name>) => answer(workspace, name, input),
    state: () => describeWorkspace(workspace),
    project: () => workspace.requireSheet().project,
    labels,
    /** Waits for the placing that follows a change of settings. */
    settled: () =>
      new Promise<void>((resolve) => {
        const check = () => workspace.tasks.current || (stop(), resolve())
        const stop = workspace.subscribe(check)
        check()
      }),
    label(text: string) {
      const found = labels().find((label) => label.text === text)
      if (!found) throw new Error(`The sheet has no label ${text}`)
      return found
    },
  }
}

/** A workspace in which these places have just been opened and placed. */
export async function workspaceWith(places = SWISS_TOWNS, solver?: Solver) {
  const folder = scratchFolder()
  const shapefile = writePlaces(join(folder, 'data', 'towns.shp'), places)
  const opened = await testWorkspace(solver)
  // As the command line does it: a thread for reading would be most of a small test's time.
  const layers = await readNewLayers([{ path: shapefile }])
  opened.workspace.start(newProject(layers), dataOfLayers(layers), null)
  await placeLabels(opened.workspace, { finishesLastStep: true })
  return { ...opened, folder, shapefile }
}
