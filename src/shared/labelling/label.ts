import { partOf, signedArea, type Geometry, type GeometryKind, type Point } from '../geo/geometry'
import type { LayerLettering } from '../document/schema/lettering'
import type { SymbolStyle, TextStyle } from '../document/schema/style'
import type { Course, Stretch } from '../geo/course'
import { FILTERED_OUT, type PageLayer } from '../compose/frame-layer'

/** A name that the sheet should carry, before it has a place. */
export interface Label {
  key: string
  layerId: string
  feature: number
  kind: GeometryKind
  text: string
  /** Abbreviated; the same as `text` when it cannot be. */
  shortText: string
  style: TextStyle
  /** Null for the name of a line or an area. */
  symbol: SymbolStyle | null
  anchor: Point
  /** To the outer edge of the symbol; 0 when there is none. */
  radius: number
  priority: number
  /** Larger is more important; NaN is unknown. */
  rank: number
  takesLeader: boolean
  keepsSize: boolean
  /** Why it is not offered to the search: the same name stands nearby, or it is too minor for so crowded a sheet. */
  omitted?: 'repeat' | 'minor'
  /** The user wants it shown, whatever it displaces. */
  forced?: boolean
  /** Of an area, clipped to the frame. */
  shape?: { geometry: Geometry; feature: number; sizeByArea: boolean }
  line?: NamedLine
}

/** What one label of a line knows of that line. */
export interface NamedLine {
  /** Where the engine may put it. */
  stretch: Stretch
  /** All that shows of the lines with this name: the user may slide it along any of them. */
  courses: Course[]
  /** The rows of the pieces that it names. */
  pieces: number[]
  /** The anchors of the other labels with this name. */
  repeats: Point[]
  repeatGap: number
  side: LayerLettering['side']
  /** Of the line's stroke. */
  halfWidth: number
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

export function partsOf({ featureStarts }: Geometry, feature: number): number[] {
  const parts: number[] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) parts.push(part)
  return parts
}

export function ringsOf(geometry: Geometry, feature: number): Float64Array[] {
  return partsOf(geometry, feature).map((part) => partOf(geometry, part))
}

export function pointsOf({ coordinates, partStarts, featureStarts }: Geometry, feature: number): Point[] {
  const points: Point[] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++)
    points.push([coordinates[2 * partStarts[part]], coordinates[2 * partStarts[part] + 1]])
  return points
}

/** Sorts the most important first: by priority, then by rank, with the unranked last. */
export function byImportance(a: Label, b: Label): number {
  return b.priority - a.priority || b.rank - a.rank || Number(Number.isNaN(a.rank)) - Number(Number.isNaN(b.rank))
}

/** In points, without shaping: enough to tell a feature with room for its name from one without. */
export function roughWidthOf(text: string, { size, capitals, tracking }: TextStyle): number {
  return text.length * size * ((capitals ? 0.6 : 0.5) + tracking)
}

/** In square points, of what shows of an area. */
export function areaOf({ shape }: Label): number {
  if (!shape) return 0
  const { geometry, feature } = shape
  return partsOf(geometry, feature).reduce(
    (sum, part) => sum + (geometry.partIsHole[part] ? -1 : 1) * Math.abs(signedArea(partOf(geometry, part))),
    0,
  )
}
