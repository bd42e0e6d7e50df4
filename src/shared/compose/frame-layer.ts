import type { Dataset } from '../data/dataset'
import type { Geometry } from '../geo/geometry'
import type { Layer } from '../document/schema/layer'
import type { FeatureStyle } from '../document/schema/style'

/** A visible layer as it lies on the page, with its settings applied. Every array is by the dataset's row. */
export interface PageLayer {
  layer: Layer
  dataset: Dataset
  /** In points, clipped a little outside the frame. A feature beyond that has no parts. */
  geometry: Geometry
  /** What each feature is known by, whatever its row. Unique in the layer. */
  featureIds: string[]
  /** Empty for a feature without a name. */
  texts: string[]
  /** Larger is more important; NaN is unknown. */
  ranks: Float64Array
  /** The style of each class, then the layer's own. */
  styles: FeatureStyle[]
  /** Which of `styles` each feature takes, or FILTERED_OUT. */
  styleOf: Int16Array
}

export const FILTERED_OUT = -1
