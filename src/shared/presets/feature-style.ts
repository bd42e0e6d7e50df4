import type { Colour } from '../colour/schema'
import { differences } from '../document/classes'
import { NAME_RULE, type TextStyle } from '../document/schema/label-rule'
import type { FeatureClass as LayerClass } from '../document/schema/layer'
import { partSchema, type MarkerShape, type Part, type Stroke } from '../document/schema/symbol'
import type { GeometryKind } from '../geo/geometry'

export interface FeatureStyle {
  symbol: { fill: Colour | null; stroke: Stroke | null; shape: MarkerShape; radius: number }
  text: TextStyle
  priority: number
}
export type FeatureClass = Pick<LayerClass, 'name' | 'field' | 'match'> & { style: FeatureStyle }

export function symbolOf({ symbol: { fill, stroke, shape, radius } }: FeatureStyle, kind: GeometryKind): Part[] {
  const outline = { outline: stroke?.colour ?? null, outlineWidth: stroke?.width }
  const parts =
    kind === 'point'
      ? [{ kind: 'marker', id: 'marker', shape, radius, fill, ...outline }]
      : [fill && { kind: 'fill', id: 'fill', colour: fill }, stroke && { kind: 'stroke', id: 'stroke', ...stroke }]
  return parts.filter(Boolean).map((part) => partSchema.parse(part))
}

export function classOf({ style, ...rest }: FeatureClass, base: FeatureStyle, kind: GeometryKind): LayerClass {
  const parts = symbolOf(base, kind)
  return {
    ...rest,
    inLegend: true,
    symbol: Object.fromEntries(symbolOf(style, kind).map((part, at) => [part.id, differences(parts[at], part)])),
    labels: { [NAME_RULE]: { priority: style.priority, style: differences(base.text, style.text) } },
  }
}
