import { classify, testsOf, type ClassTest } from '../../../shared/compose/classify'
import type { LayerData } from '../../../shared/compose/source-data'
import type { Dataset } from '../../../shared/data/dataset'
import { idsOf } from '../../../shared/document/layers'
import { settingsOf } from '../../../shared/document/page'
import { scaleOf } from '../../../shared/geo/change-view'
import { boundsOf, featureCount, type Box, type Geometry } from '../../../shared/geo/geometry'
import type { FrameView } from '../../../shared/geo/page-transform'
import { crsName } from '../../../shared/geo/search-crs'
import { NO_LABELS } from '../../../shared/pipeline/counts'
import { orphansOf } from '../../../shared/pipeline/orphans'
import {
  EMPTY_WORKSPACE,
  type DataSummary,
  type LayerState,
  type WorkspaceState,
} from '../../../shared/protocol/workspace-state'
import { diskStateOf } from '../state/watch-files'
import type { Workspace } from '../state/workspace'

/** The state is described after every drag and at every tick of progress, so what is dear in it is cached. */
export function describeWorkspace(workspace: Workspace): WorkspaceState {
  const { sheet, history, generation, path, name, dirty } = workspace
  const task = workspace.tasks.current
  const extract = workspace.extract?.id ?? null
  if (!sheet || !history) return { ...EMPTY_WORKSPACE, generation, task, extract }

  const { project, frames } = sheet
  const { all, byLayer } = sheet.counts
  const [ofLayers, ofFrames] = ['described layers', 'described frames'].map((name) => workspace.cache.scope(name))
  ofLayers.keepOnly(idsOf(project.layers))
  const layers = project.layers.map((layer): [string, LayerState] => {
    const cache = ofLayers.scope(layer.id)
    const data = workspace.dataOf(layer)
    const inFrame = frames[0].layers.find((other) => other.layer.id === layer.id)
    return [
      layer.id,
      {
        data: summarise(data, layer.asPoints),
        problem: data.problem,
        ...diskStateOf(workspace, data),
        bounds: inFrame ? cache.run(boundsOfRows, inFrame.geometry, inFrame.rows) : null,
        ...cache.run(countClasses, data.dataset, cache.steady(testsOf, layer.classes), layer.filter),
        guessedLanguage: project.lettering.language ? null : (inFrame?.rules[0]?.named.language ?? null),
        counts: byLayer.get(layer.id) ?? NO_LABELS,
      },
    ]
  })
  return {
    project: settingsOf(project),
    generation,
    path,
    name,
    dirty,
    layers: Object.fromEntries(layers),
    maps: Object.fromEntries(
      frames.map(({ frame, view }) => [frame.id, ofFrames.scope(frame.id).run(describeMap, view)]),
    ),
    counts: all,
    orphans: orphansOf(sheet).length,
    warnings: sheet.warnings,
    undo: history.undoName,
    redo: history.redoName,
    task,
    extract,
  }
}

function summarise({ dataset }: LayerData, asPoints: boolean): DataSummary | null {
  if (!dataset) return null
  const { geometry, fields, crs, notices, encoding } = dataset
  return {
    kind: asPoints ? 'point' : geometry.kind,
    featureCount: featureCount(geometry),
    fields: fields.map(({ name, type }) => ({ name, type })),
    crs,
    notices,
    encoding,
  }
}

function describeMap(view: FrameView): WorkspaceState['maps'][string] {
  return { crsName: crsName(view.crs), scale: scaleOf(view) }
}

function boundsOfRows({ coordinates, partStarts, featureStarts }: Geometry, rows: Uint32Array): Box | null {
  const corners: number[] = []
  const startOf = (row: number): number => 2 * partStarts[featureStarts[row]]
  for (const row of rows) corners.push(...(boundsOf(coordinates, startOf(row), startOf(row + 1)) ?? []))
  return boundsOf(corners)
}

function countClasses(
  dataset: Dataset | null,
  classes: ClassTest[],
  filter: string,
): Pick<LayerState, 'shown' | 'classCounts'> {
  const classCounts = Array<number>(classes.length + 1).fill(0)
  for (const index of dataset ? classify(dataset, classes, filter) : []) if (index >= 0) classCounts[index]++
  return { classCounts, shown: classCounts.reduce((sum, count) => sum + count) }
}
