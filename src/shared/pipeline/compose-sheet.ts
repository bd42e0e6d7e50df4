import { drawSheet } from '../drawing/draw-sheet'
import type { Drawing } from '../drawing/drawing'
import { layOutFurniture, type FurnitureLayout } from '../drawing/furniture/lay-out-furniture'
import { letteringFrame } from '../compose/page-boxes'
import type { Dataset } from '../data/dataset'
import { frameOf } from '../geo/page'
import { pageTransform } from '../geo/page-transform'
import { worldOutline } from '../geo/project-layer'
import { letterSheet } from '../labelling/placement/letter-sheet'
import type { LetteredLabel } from '../labelling/placement/lettered-label'
import type { PageLayer } from '../compose/frame-layer'
import { planLabels, type LabelPlan } from '../labelling/plan/plan-labels'
import type { Typesetter } from '../text/typesetter'
import { countLabels, type SheetCounts } from './count-labels'
import { layerOnPage, type LayOnPage } from '../compose/features-in-frame'
import { sourceKey, type DataBySource } from '../compose/source-data'
import { rememberLast } from './stage-cache'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { sheetWarnings } from './sheet-warnings'

/** Everything that follows from one state of a project. What comes after the plan is worked out on first use. */
export interface ComposedSheet {
  readonly project: Project
  /** The visible layers that have data, from the bottom up. */
  readonly layers: PageLayer[]
  readonly furniture: FurnitureLayout
  readonly plan: LabelPlan
  readonly labels: LetteredLabel[]
  readonly drawing: Drawing
  readonly counts: SheetCounts
  readonly warnings: string[]
}

/** Takes a project down the whole data flow, reusing what it made for the last one. */
export class SheetComposer {
  private readonly layersOfDataset = new WeakMap<Dataset, Map<string, LayOnPage>>()
  private readonly frameOf = rememberLast(letteringFrame)
  private readonly transformOf = rememberLast(pageTransform)
  private readonly countLabels = rememberLast(countLabels)
  private plan: LabelPlan | undefined
  private labels: LetteredLabel[] | undefined

  constructor(private readonly typesetter: Typesetter) {}

  compose(project: Project, data: DataBySource): ComposedSheet {
    const layers = project.layers.flatMap((layer) => {
      const dataset = data.get(sourceKey(layer.source))?.dataset
      return layer.visible && dataset ? [this.layOnPage(layer, dataset, project)] : []
    })
    const { lettering, edits, placement } = project
    const frame = this.frameOf(project.sheet, project.press.safeMargin)
    const [transform, typesetter] = [this.transformOf(project.sheet), this.typesetter]
    const furniture = layOutFurniture(project, layers, typesetter)
    const { keepOut } = furniture
    const plan = planLabels(
      {
        layers,
        frame,
        mapFrame: frameOf(project.sheet),
        lettering,
        edits,
        keepOut,
        typesetter,
        transform,
        rim: () => worldOutline(project.sheet),
        labelsAll: project.search.mode === 'label-all',
      },
      this.plan,
    )
    this.plan = plan

    const labels = rememberLast(() => (this.labels = letterSheet(plan, placement, this.labels)))
    const drawing = rememberLast(() => ({
      ...drawSheet(project, layers, labels(), furniture.groups),
      pieces: furniture.pieces,
    }))
    const counts = (): SheetCounts => this.countLabels(labels())
    const warnings = rememberLast(() => sheetWarnings(project, data, plan))
    return {
      project,
      layers,
      furniture,
      plan,
      get labels() {
        return labels()
      },
      get drawing() {
        return drawing()
      },
      get counts() {
        return counts()
      },
      get warnings() {
        return warnings()
      },
    }
  }

  private layOnPage(layer: Layer, dataset: Dataset, project: Project): PageLayer {
    const byId = this.layersOfDataset.get(dataset) ?? new Map<string, LayOnPage>()
    const lay = byId.get(layer.id) ?? layerOnPage(dataset)
    this.layersOfDataset.set(dataset, byId.set(layer.id, lay))
    return lay(layer, project)
  }
}
