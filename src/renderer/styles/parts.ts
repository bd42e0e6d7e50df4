import { PART_KINDS, type Part } from '../../shared/document/schema/symbol'
import type { GeometryKind } from '../../shared/geo/geometry'

/** The part that gives a symbol its colour: the marker, the line within its casings, or the area's fill. */
export function mainPartOf(symbol: Part[], kind: GeometryKind): Part | undefined {
  const parts = symbol.filter((part) => part.kind === PART_KINDS[kind][0] && !('casingOf' in part && part.casingOf))
  return parts.find(({ shown, filter }) => shown && filter === '') ?? parts[0]
}
