import { overhangFor } from './page-boxes'
import type { Dataset } from '../data/dataset'
import type { Geometry } from '../geo/geometry'
import { projectLayer } from '../geo/project-layer'
import type { PageLayer } from './frame-layer'
import { classify, rankFeatures } from './classify'
import { identifyFeatures } from '../data/feature-identity'
import { featureIdOf, layerIdOf } from '../document/label-key'
import { rememberLast } from '../pipeline/stage-cache'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import type { Sheet } from '../document/schema/sheet'
import { fillTemplate } from '../data/template'

export type LayOnPage = (layer: Layer, project: Project) => PageLayer

const projected = new WeakMap<Dataset, { sheet: Sheet; overhang: number; geometry: Geometry }>()

/** Projected once for each sheet, however many layers draw the dataset. */
export function geometryOnPage(dataset: Dataset, sheet: Sheet, overhang: number): Geometry {
  let last = projected.get(dataset)
  if (last?.sheet !== sheet || last.overhang !== overhang) {
    last = { sheet, overhang, geometry: projectLayer(dataset, sheet, overhang) }
    projected.set(dataset, last)
  }
  return last.geometry
}

/** Applies a layer's settings to this dataset. Each part is worked out again only when what it hangs on changes. */
export function layerOnPage(dataset: Dataset): LayOnPage {
  const textsOf = rememberLast(fillTemplate)
  const ranksOf = rememberLast(rankFeatures)
  const classesOf = rememberLast(classify)
  let featureIds: string[] | undefined

  const assemble = rememberLast((layer: Layer, sheet: Sheet, overhang: number, featureIds: string[]): PageLayer => ({
    layer,
    dataset,
    geometry: geometryOnPage(dataset, sheet, overhang),
    featureIds,
    texts: textsOf(layer.text, dataset),
    ranks: ranksOf(dataset, layer.rank),
    styles: [...layer.classes.map(({ style }) => style), layer.style],
    styleOf: classesOf(dataset, layer.classes, layer.filter),
  }))
  return (layer, project) => {
    featureIds ??= identifyFeatures(dataset, layer.identifiedBy, knownFeatureIds(project, layer.id))
    return assemble(layer, project.sheet, overhangFor(project.press.bleed), featureIds)
  }
}

function knownFeatureIds({ edits, placement }: Project, layerId: string): string[] {
  return [...Object.keys(edits), ...Object.keys(placement)].filter((key) => layerIdOf(key) === layerId).map(featureIdOf)
}
