import type { GeometryKind, Point } from '../geo/geometry'
import type { SymbolStyle, TextStyle } from '../project/schema/style'
import { FILTERED_OUT, type PageLayer } from './page-layer'

/** A name that the sheet should carry, before it has a place. */
export interface Label {
  key: string
  layerId: string
  feature: number
  kind: GeometryKind
  text: string
  style: TextStyle
  /** Null for the name of a line or an area. */
  symbol: SymbolStyle | null
  anchor: Point
  /** To the outer edge of the symbol; 0 when there is none. */
  radius: number
  priority: number
  /** Larger is more important; NaN is unknown. */
  rank: number
}

/** The symbol of a labelled point is drawn with its label; that of any other point, with its layer. */
export function isLabelled({ layer, texts, styleOf }: PageLayer, feature: number): boolean {
  return layer.lettering.enabled && styleOf[feature] !== FILTERED_OUT && texts[feature] !== ''
}

/** From the centre of a symbol to the outer edge of its stroke. */
export function outerRadius({ radius, fill, stroke }: SymbolStyle): number {
  if (radius === 0 || (!fill && !stroke)) return 0
  return radius + (stroke?.width ?? 0) / 2
}

/** From the anchor to the nearest point of a name that sits beside it. */
export function offsetOf(label: Label): number {
  return label.radius + label.style.offset
}
