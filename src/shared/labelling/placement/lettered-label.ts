import type { Box, GeometryKind, Point } from '../../geo/geometry'
import type { Leader } from '../fitting/leaders'
import type { SetName } from '../fitting/set-type'

export type LabelStatus = 'placed' | 'pinned' | 'hidden' | 'unplaced'

/** A label as it stands on the sheet. It stays the same object until something about it changes. */
export interface LetteredLabel {
  /** Stays with the feature when rows move or the sheet changes. Hand edits and the placement hang on it. */
  key: string
  layerId: string
  ruleId: string
  /** The feature's row in today's dataset. */
  feature: number
  /** For the name of a line: the rows of all the pieces that it names. */
  pieces?: number[]
  kind: GeometryKind
  text: string
  /** Only while its key number is printed for it. */
  keyNumber?: number
  /** Only for route numbers in shields, and for a pictogram while it is printed without its name. */
  form?: 'shield' | 'pictogram'
  /** For a street's name or number that is printed: whether it lies between the casings. */
  isInStreet?: boolean
  /** For a street: two opposite corners of the box round all of it. */
  span?: [Point, Point]
  weight: number
  status: LabelStatus
  /** Why it is unplaced. */
  reason?: string
  /** The symbol's centre, or the point of the line or area that the name belongs to. */
  anchor: Point
  /** Of the symbol; 0 when there is none, or it is a pictogram, which has the first of `boxes`. */
  radius: number
  /** From the anchor to the nearest point of a name that sits beside it. */
  offset: number
  /** Around the whole name. For an unplaced or hidden label, where it would best like to be. */
  box: Box
  /** The room that it takes: one box for a level name, many for a curved, turned or spread one, or one on a leader. */
  boxes: Box[]
  /** Whether it overlaps another label or a symbol. */
  conflict: boolean
  /** Whether its point's symbol is a pictogram, which is drawn with the label and not with the layer. */
  isPictogram?: true
  /** Whether it brings its point's symbol onto the page. */
  hasSymbol: boolean
  /** Only for a label that is printed. */
  printed?: SetName & { leader: Leader | null; pictogram?: Point }
}

export function isPrinted(status: LabelStatus): boolean {
  return status === 'placed' || status === 'pinned'
}
