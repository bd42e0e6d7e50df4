import { featureCount } from '../../shared/geo/geometry'
import type { LayerData } from '../../shared/project/layer-data'
import { EMPTY_WORKSPACE, NO_LABELS, type DataSummary, type WorkspaceState } from '../../shared/project/workspace-state'
import type { Workspace } from './workspace'

export function describeWorkspace(workspace: Workspace): WorkspaceState {
  const { sheet, history, generation, path, name, dirty } = workspace
  const task = workspace.tasks.current
  if (!sheet || !history) return { ...EMPTY_WORKSPACE, generation, task }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- These two are large, and travel with the labels.
  const { placement, edits, ...project } = sheet.project
  const { all, byLayer } = sheet.counts
  const layers = project.layers.map((layer) => {
    const data = workspace.dataOf(layer)
    return [layer.id, { data: summarise(data), problem: data.problem, counts: byLayer.get(layer.id) ?? NO_LABELS }]
  })
  return {
    project,
    generation,
    path,
    name,
    dirty,
    layers: Object.fromEntries(layers),
    counts: all,
    warnings: sheet.warnings,
    undo: history.undoName,
    redo: history.redoName,
    task,
  }
}

function summarise({ dataset }: LayerData): DataSummary | null {
  if (!dataset) return null
  const { geometry, fields, crs, notices } = dataset
  return {
    kind: geometry.kind,
    featureCount: featureCount(geometry),
    fields: fields.map(({ name, type }) => ({ name, type })),
    crs,
    notices,
  }
}
