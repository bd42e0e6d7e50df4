// What a hand edit costs behind the window, on all 28,706 USGS cities at A0: from the request to its reply, with the
// repair, the lettering and the difference that goes to the window. The engine runs in this thread.
import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { createLocalSolver } from '../../src/main/solver/local-solver'
import { placeLabels } from '../../src/main/workspace/placing/place-labels'
import { projectToText } from '../../src/main/workspace/files/project-file'
import { dataOfLayers, readNewLayers } from '../../src/main/workspace/files/read-data'
import { serveWorkspace } from '../../src/main/workspace/thread/serve-workspace'
import { Workspace } from '../../src/main/workspace/state/workspace'
import { newProject } from '../../src/main/workspace/files/new-project'
import { replyOf } from '../../src/shared/protocol/outcome'
import type { RequestName } from '../../src/shared/protocol/requests'
import { sharedPath } from '../support/shared-data'

const RUNS = 30

async function main(): Promise<void> {
  const workspace = new Workspace({ solver: createLocalSolver(), typesetter: await loadTypesetter() })
  const layers = await readNewLayers([{ path: sharedPath('data/usgs/citiesx020.shp') }])
  const project = newProject(layers, { page: 'A0' })
  workspace.start({ ...project, search: { ...project.search, effort: 'draft' } }, dataOfLayers(layers), null)
  await placeLabels(workspace)
  const serve = serveWorkspace(workspace, (message) =>
    'outcome' in message ? replyOf(message.outcome) : structuredClone(message),
  )
  const ask = (name: RequestName, input?: unknown) => serve({ id: 0, name, input })
  await ask('refresh')

  const placed = workspace.requireSheet().labels.filter(({ status }) => status === 'placed')
  const keysAt = (run: number) => [placed[(run * 977) % placed.length].key]
  const query = { layerId: project.layers[0].id, search: '', sort: { field: 'NAME', descending: false }, rows: 'all' }
  const cases: Record<string, (run: number) => unknown> = {
    'Drag a label': (run) => ask('moveLabels', { keys: keysAt(run), dx: 9, dy: -6 }),
    Undo: () => ask('undo'),
    'Describe a label': (run) => ask('describeLabel', { key: keysAt(run)[0] }),
    'Reword a label': (run) => ask('editLabels', { keys: keysAt(run), change: { text: `Town ${run}` } }),
    '100 sorted rows of the table': (run) => ask('tableRows', { query, first: run * 900, count: 100 }),
    'Write the project down': () => projectToText(workspace.requireSheet().project, 'map.shallot'),
  }
  const table: Record<string, object> = {}
  for (const [name, work] of Object.entries(cases)) {
    const times: number[] = []
    const { user } = process.cpuUsage()
    for (let run = 0; run < RUNS; run++) {
      const began = performance.now()
      await work(run)
      times.push(Math.round(performance.now() - began))
    }
    times.sort((a, b) => a - b)
    const cpu = Math.round((process.cpuUsage().user - user) / 1000 / RUNS)
    table[name] = { 'median ms': times[RUNS >> 1], 'slowest ms': times.at(-1), 'mean CPU ms': cpu }
  }
  console.table(table)
  workspace.solver.dispose()
}

void main()
