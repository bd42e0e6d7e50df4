import type { Dataset } from '../data/dataset'
import type { FeatureIds } from '../data/feature-identity'
import type { KeyOwner } from '../document/label-key'
import type { RulePlacing, RuleStyle, Type } from '../document/schema/label-rule'
import type { Layer } from '../document/schema/layer'
import type { Geometry } from '../geo/geometry'
import type { ByFeature } from './resolve-styles'
import type { Routes } from './routes'

// What the labelling is told of a layer. Nothing here holds a colour, so a new colour cannot move a label.

/** The features that one label rule names in one frame. Arrays are by the dataset's row. */
export interface NamedFeatures {
  owner: KeyOwner
  dataset: Dataset
  geometry: Geometry
  featureIds: FeatureIds
  /** The features in the frame that get a label. */
  rows: Uint32Array
  /** Filled for `rows`. A layer of lines has them all, since a line is known by all the pieces that bear its name. */
  texts: string[]
  /** From the rule's field of short names, if it has one. */
  shortTexts: string[] | null
  /** The project's, or else a guess from the names. */
  language: string | null
  /** Whether the filters of the layer and the rule let a feature through, in the frame or not. */
  passes(row: number): boolean
  /** Larger is more important; NaN is unknown. */
  ranks: Float64Array
  rank: Layer['rank']
  classOf: Int16Array
  types: ByFeature<RankedType>
  /** Of the rule itself, which its classes may exceed. */
  priority: number
  placing: RulePlacing
  /** See `reachesOf`. */
  reaches: Float64Array
  /** For a point that an earlier rule names too, the id of that rule. The point's symbol goes with that label. */
  leadingRules: ReadonlyMap<number, string>
  isLand: boolean
  /** Only for a rule of shields. */
  routes?: Routes
}

/** How a name is set, and how much it matters. */
export type RankedType = Type & { priority: number }

/** One layer as something for names to keep off. */
export interface GroundLayer {
  layerId: string
  geometry: Geometry
  /** The features that are drawn. */
  rows: Uint32Array
  obstacle: Layer['obstacle']
  ground: Layer['ground']
  reaches: Float64Array
  named: NamedFeatures[]
}

/** A style's two halves: what takes room, and what does not. */
export function splitStyle<Style extends Partial<RuleStyle>>({
  colour,
  halo,
  ...type
}: Style): { type: Omit<Style, 'colour' | 'halo'>; ink: Pick<Style, 'colour' | 'halo'> } {
  return { type, ink: { colour, halo } }
}
