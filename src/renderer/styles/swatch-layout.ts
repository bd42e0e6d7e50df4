import type { Look } from '../../shared/compose/fix-styles'
import type { Box, GeometryKind } from '../../shared/geo/geometry'

/** Pixels of paper that stay clear round a symbol. */
const MARGIN = 1.5

/**
 * How a look fits a swatch of so many pixels: the pixels to one point, which are `largest` unless the symbol needs
 * fewer, and the box in points to draw it in.
 */
export function layOutSwatch(
  kind: GeometryKind,
  look: Look,
  [width, height]: [number, number],
  largest: number,
): { scale: number; box: Box } {
  const reach = Math.max(0, ...look.map(reachOfPart))
  // An outline must leave room to see the area within it.
  const room = (Math.min(width, height) / 2 - MARGIN) / (kind === 'polygon' ? 2.5 : 1)
  const scale = Math.min(largest, room / reach)
  const [right, bottom, inset] = [width / scale, height / scale, MARGIN / scale + reach]
  if (kind === 'polygon') return { scale, box: [inset, inset, right - inset, bottom - inset] }
  // A narrow swatch has no room for the ends of a line, which runs off both sides.
  const side = kind === 'line' && width > 2 * height ? inset + MARGIN / scale : 0
  return { scale, box: [side, 0, right - side, bottom] }
}

/** In points from the point, the line or the outline. The corners of a shape lie beyond its radius. */
function reachOfPart(part: Look[number]): number {
  if (part.kind === 'stroke') return Math.abs(part.offset) + part.width / 2
  if (part.kind !== 'marker' && part.kind !== 'line-markers') return 0
  const isRound = !part.picture && (part.shape === 'circle' || part.shape === 'ringed-dot')
  const corner = isRound || (part.picture && part.angle === 0) ? 1 : Math.SQRT2
  const offset = 'offset' in part ? Math.abs(part.offset) : 0
  return offset + corner * part.radius + (part.outline ? part.outlineWidth / (part.picture ? 1 : 2) : 0)
}
