import { scaleOf } from '../../../shared/geo/change-sheet'
import type { Dataset } from '../../../shared/data/dataset'
import { boundsOf, featureCount } from '../../../shared/geo/geometry'
import { crsName } from '../../../shared/geo/search-crs'
import { FILTERED_OUT, type PageLayer } from '../../../shared/compose/frame-layer'
import { classify } from '../../../shared/compose/classify'
import type { LayerData } from '../../../shared/compose/source-data'
import { orphansOf } from '../../../shared/pipeline/orphans'
import { onlyFeatures } from '../../../shared/data/passing-data'
import { rememberEach } from '../../../shared/pipeline/stage-cache'
import type { Layer } from '../../../shared/document/schema/layer'
import type { Sheet } from '../../../shared/document/schema/sheet'
import {
  EMPTY_WORKSPACE,
  NO_LABELS,
  type DataSummary,
  type LayerState,
  type WorkspaceState,
} from '../../../shared/protocol/workspace-state'
import { diskStateOf } from '../files/watch-files'
import type { Workspace } from '../state/workspace'

// The state is described after every drag and at every tick of progress.
const describeMap = rememberEach((sheet: Sheet) => ({ crsName: crsName(sheet.crs), scale: scaleOf(sheet) }))
const boundsOnPage = rememberEach(({ layer, geometry, styleOf }: PageLayer) =>
  boundsOf((layer.filter ? onlyFeatures(geometry, (row) => styleOf[row] !== FILTERED_OUT) : geometry).coordinates),
)
const classCountsOf = new WeakMap<Layer, { dataset: Dataset | null; classCounts: number[] }>()

export function describeWorkspace(workspace: Workspace): WorkspaceState {
  const { sheet, history, generation, path, name, dirty } = workspace
  const task = workspace.tasks.current
  if (!sheet || !history) return { ...EMPTY_WORKSPACE, generation, task }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- These two are large, and travel with the labels.
  const { placement, edits, ...project } = sheet.project
  const { all, byLayer } = sheet.counts
  const layers = project.layers.map((layer): [string, LayerState] => {
    const data = workspace.dataOf(layer)
    const page = sheet.layers.find((page) => page.layer === layer)
    return [
      layer.id,
      {
        data: summarise(data),
        problem: data.problem,
        ...diskStateOf(data),
        bounds: page ? boundsOnPage(page) : null,
        ...countClasses(layer, data.dataset, page),
        counts: byLayer.get(layer.id) ?? NO_LABELS,
      },
    ]
  })
  return {
    project,
    generation,
    path,
    name,
    dirty,
    layers: Object.fromEntries(layers),
    map: describeMap(project.sheet),
    counts: all,
    orphans: orphansOf(sheet.plan).length,
    warnings: sheet.warnings,
    undo: history.undoName,
    redo: history.redoName,
    task,
  }
}

function summarise({ dataset }: LayerData): DataSummary | null {
  if (!dataset) return null
  const { geometry, fields, crs, notices, encoding } = dataset
  return {
    kind: geometry.kind,
    featureCount: featureCount(geometry),
    fields: fields.map(({ name, type }) => ({ name, type })),
    crs,
    notices,
    encoding,
  }
}

function countClasses(
  layer: Layer,
  dataset: Dataset | null,
  page?: PageLayer,
): Pick<LayerState, 'shown' | 'classCounts'> {
  let known = classCountsOf.get(layer)
  if (known?.dataset !== dataset) {
    known = { dataset, classCounts: Array<number>(layer.classes.length + 1).fill(0) }
    const classOf = page?.styleOf ?? (dataset ? classify(dataset, layer.classes, layer.filter) : [])
    for (const index of classOf) if (index !== FILTERED_OUT) known.classCounts[index]++
    classCountsOf.set(layer, known)
  }
  return { classCounts: known.classCounts, shown: known.classCounts.reduce((sum, count) => sum + count) }
}
