import type { GroundLayer } from '../compose/named-features'
import type { ReferenceGrid } from '../compose/reference-grid'
import type { Route } from '../compose/routes'
import type { HandEdit } from '../document/schema/frame'
import type { RulePlacing, Type } from '../document/schema/label-rule'
import type { Lettering } from '../document/schema/lettering'
import type { Course, Stretch } from '../geo/course'
import { partOf, signedArea, type Box, type Geometry, type GeometryKind, type Point } from '../geo/geometry'
import type { PageTransform } from '../geo/page-transform'
import type { Typesetter } from '../text/typesetter'

/** All that the labelling knows of one frame. */
export interface LetteringInput {
  /** The visible layers, from the bottom up. */
  layers: readonly GroundLayer[]
  /** Names stay inside it. */
  frame: Box
  /** Where it is larger, as with a safe margin: the points in it have labels, though their names must reach `frame`. */
  mapFrame?: Box
  lettering: Lettering
  edits: Readonly<Record<string, HandEdit>>
  /** What no label may cover, such as a legend. */
  keepOut: readonly Box[]
  typesetter: Typesetter
  /** What key numbers are listed by. A frame without one has no key numbers. */
  grid?: ReferenceGrid
  /** In the mode that places every label, none is held back from the search. */
  labelsAll?: boolean
  /** The edge of the world, so that names keep off the blank page round it. */
  rim?: () => Geometry
  /** Keeps the pinned names of lines and areas over their ground when the sheet changes. */
  transform?: Pick<PageTransform, 'toPage' | 'toLonLat'>
}

/** A name that the sheet should carry, before it has a place. */
export interface Label {
  key: string
  layerId: string
  ruleId: string
  feature: number
  kind: GeometryKind
  text: string
  /** Abbreviated; the same as `text` when it cannot be. */
  shortText: string
  style: Type
  /** How its capitals are spelt. */
  language: string | null
  anchor: Point
  /** To the outer edge of the symbol; 0 when there is none. */
  radius: number
  /** For a point's further label, the key of the one that brings the symbol. Without that one it is left out. */
  follows?: string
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
  street?: Street
  /** For shields: the routes that they are for. `text` names them, and `shortText` has what they say. */
  routes?: Route[]
  /** For shields: the points of the road where the engine may put them. */
  road?: { places: Point[]; around: RoadsAround; isRepeat: boolean }
  /** Its symbol is a part of it, and may step aside or stand alone. To the engine it has boxes, and no disc. */
  isPictogram?: boolean
  /** For a label that may have a key number: how many figures to leave room for. */
  keyFigures?: number
  /** The number that it has now. */
  keyNumber?: number
}

/** What one label of a street or a square knows of it. */
export interface Street {
  /** Where the engine may put it. A square that is only an area has none. */
  stretches: Stretch[]
  /** The rings of the square that it opens into, or goes round. */
  square?: Float64Array[]
  /** Two opposite corners of the box round the whole street, as it runs. */
  span: [Point, Point]
  /** The keys of all the labels of this street. Only the first must be printed. */
  keys: string[]
  /** Abbreviated, and without its small words. */
  terseText: string
}

/** What a shield must know of the roads round it. */
export interface RoadsAround {
  /** Whether a junction of one of these routes lies in the box, or of any route if none is given. A fork is a slip road's. */
  hasJunction(box: Box, routes?: Route[], butForForks?: boolean): boolean
  /** How many side roads, too minor to make a junction, branch off within the box. */
  countTurnings(box: Box): number
  /** From the middle of the box to the nearest road in it that has a further number. Infinity for none. */
  distanceToOtherRoute(routes: Route[], box: Box): number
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
  side: RulePlacing['side']
  /** Of the line's stroke. */
  halfWidth: number
}

/** Poses are kept to this many parts of a point: finer than the room that the engine spares, and short in a saved project. */
export const PARTS_PER_POINT = 10_000

export function rounded(length: number): number {
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return Math.round(length * PARTS_PER_POINT) / PARTS_PER_POINT + 0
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
export function roughWidthOf(text: string, { size, capitals, tracking }: Type): number {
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
