import type { Route } from '../../compose/routes'
import type { Pose } from '../../document/schema/frame'
import type { ShieldShape } from '../../document/schema/shield'
import type { Box, Point } from '../../geo/geometry'
import type { ShapedLine, Typesetter } from '../../text/typesetter'
import type { Label } from '../label'

/** In em: each shape's height, its room beside the text, its least width, and how far below its middle the text stands. */
const PROPORTIONS: Record<ShieldShape, { height: number; side: number; least: number; drop: number }> = {
  rounded: { height: 1.28, side: 0.32, least: 1.4, drop: 0 },
  box: { height: 1.28, side: 0.3, least: 1.4, drop: 0 },
  oval: { height: 1.6, side: 0.4, least: 1.6, drop: 0 },
  hexagon: { height: 1.4, side: 0.55, least: 2, drop: 0 },
  octagon: { height: 1.55, side: 0.34, least: 1.55, drop: 0 },
  shield: { height: 2.05, side: 0.42, least: 1.95, drop: 0.03 },
  badge: { height: 1.85, side: 0.4, least: 1.85, drop: -0.03 },
}
/** In em: the height of figures and capitals in most typefaces. */
const FIGURE_HEIGHT = 0.65
/** The shape `shield` narrows beside the feet of its figures, so it is at least this many times as wide as they are. */
const POINTED_ROOM = 1.55
/** In em, between the shields of routes that run together. */
const BETWEEN = 0.16
/** More shields than this stand in several rows. */
const MOST_ABREAST = 3

/** One shield, with its text. */
export interface LaidShield extends Pick<Route, 'shape' | 'design'> {
  box: Box
  line: ShapedLine
  /** The left end of the baseline. */
  origin: Point
}

/**
 * The shields of a label round a point: side by side, or on as many `lines` as the pose says.
 * The user's own wording has `;` between its numbers.
 */
export function layShields(
  { shortText, style, routes = [] }: Label,
  [x, y]: Point,
  { lines, scale = 1 }: Pick<Pose, 'lines' | 'scale'>,
  typesetter: Typesetter,
): { shields: LaidShield[]; width: number; height: number } {
  const size = style.size * scale
  const sized = shortText.split(';').map((text, at) => {
    const { shape, design } = routes[Math.min(at, routes.length - 1)]
    const { height, side, least, drop } = PROPORTIONS[shape]
    const line = typesetter.shape(text.replace(/\s+/g, ' ').trim(), style)
    return {
      shape,
      design,
      line,
      drop,
      width: Math.max(least, line.width + 2 * side, shape === 'shield' ? POINTED_ROOM * line.width : 0) * size,
      height: height * size,
    }
  })
  const abreast = Math.ceil(sized.length / (lines ?? Math.ceil(sized.length / MOST_ABREAST)))
  const rows = Array.from({ length: Math.ceil(sized.length / abreast) }, (_, row) => {
    const members = sized.slice(row * abreast, (row + 1) * abreast)
    const width = members.reduce((sum, shield) => sum + shield.width + BETWEEN * size, -BETWEEN * size)
    return { members, width, height: Math.max(...members.map(({ height }) => height)) }
  })
  const height = rows.reduce((sum, row) => sum + row.height + BETWEEN * size, -BETWEEN * size)

  const shields: LaidShield[] = []
  let top = y - height / 2
  for (const row of rows) {
    const middle = top + row.height / 2
    let left = x - row.width / 2
    for (const { shape, design, line, drop, width, height } of row.members) {
      const box: Box = [left, middle - height / 2, left + width, middle + height / 2]
      const origin: Point = [left + (width - line.width * size) / 2, middle + (drop + FIGURE_HEIGHT / 2) * size]
      shields.push({ shape, design, line, box, origin })
      left += width + BETWEEN * size
    }
    top += row.height + BETWEEN * size
  }
  return { shields, width: Math.max(...rows.map(({ width }) => width)), height }
}
