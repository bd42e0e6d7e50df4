import type { Dataset } from '../data/dataset'
import type { Ink, LabelRule } from '../document/schema/label-rule'
import type { Layer } from '../document/schema/layer'
import { featureCount, type Geometry } from '../geo/geometry'
import type { ByFeature, Look } from './resolve-styles'
import type { NamedFeatures } from './named-features'

/** A visible layer as it lies in one frame, with its settings applied. Arrays are by the dataset's row. */
export interface FrameLayer {
  layer: Layer
  dataset: Dataset
  /** In points, clipped a little outside the frame. A feature beyond that has no parts. */
  geometry: Geometry
  /** The features that have parts and pass the filter, in order. */
  rows: Uint32Array
  /** The index of each feature's class, or the count of classes for none. It is negative for a feature not in `rows`. */
  classOf: Int16Array
  looks: ByFeature<Look>
  /** One for each label rule that is switched on. */
  rules: FrameRule[]
}

export interface FrameRule {
  rule: LabelRule
  /** All that the labelling is told. */
  named: NamedFeatures
  inks: ByFeature<Ink>
}

/** A heading may be English over Turkish names, so it takes their guessed language only if it looks like one of them. */
export function languageOfHeading(heading: string, layers: FrameLayer[], chosen: string | null): string | null {
  const isLike = ({ texts }: NamedFeatures): boolean => /[^ -~]/.test(heading) || texts.includes(heading)
  const rules = layers.flatMap((layer) => layer.rules)
  return chosen ?? rules.find(({ named }) => named.language && isLike(named))?.named.language ?? null
}

export function rowsWithParts(geometry: Geometry): Uint32Array {
  const { featureStarts } = geometry
  const rows: number[] = []
  for (let row = 0; row < featureCount(geometry); row++) if (featureStarts[row] < featureStarts[row + 1]) rows.push(row)
  return Uint32Array.from(rows)
}

export function rowsInClasses(rows: Uint32Array, classOf: Int16Array): Uint32Array {
  return rows.filter((row) => classOf[row] >= 0)
}
