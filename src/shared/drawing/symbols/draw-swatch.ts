import type { Look, LookPart } from '../../compose/resolve-styles'
import { holdsBox } from '../../geo/boxes'
import { GeometryBuilder, growBox, type Box, type GeometryKind } from '../../geo/geometry'
import type { Item, PathItem, SymbolItem } from '../drawing'
import { capOf } from '../paths'
import type { Line } from './along-lines'
import { dashOf, drawMarkers, drawShapes, halfSizeOf, inkReachOf, strokeOf } from './draw-symbols'
import { markerReach } from './markers'

/** A sample of a look, drawn as the map draws it. A look that is too large for the box is scaled down. */
export function drawSwatch(kind: GeometryKind, whole: Look, box: Box): Item[] {
  const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]
  const [across, down] = [box[2] - x, box[3] - y]
  const room = { point: Math.min(across, down), line: Math.min(across / 2, down), polygon: Math.min(across, down) / 2 }[
    kind
  ]
  if (!(room > 0)) return []
  // A hatch is known only by several of its lines.
  const hatchScales = whole.flatMap((part) => (part.kind === 'hatch' ? down / part.spacing : []))
  const look = scaled(whole, Math.min(1, room / inkReachOf(whole), ...hatchScales))
  if (kind === 'point')
    return drawMarkers(
      look.sort((a, b) => a.level - b.level),
      x,
      y,
    )

  // It is drawn about the corner of the page, from which patterns are counted, so a marker always falls in its middle.
  const [line, shown] = kind === 'line' ? sampleLine(look, across, down) : sampleArea(look, across, down)
  const builder = new GeometryBuilder(kind, line.length)
  builder.addPart(line)
  builder.endFeature()
  const strata = drawShapes(
    builder.finish(),
    Uint32Array.of(0),
    Int16Array.of(0),
    { values: [shown], indexOf: Int32Array.of(0) },
    null,
  )
  const limit = growBox([-across, -down, across, down], 1e-6)
  return strata.flatMap(({ items }) =>
    (items as (PathItem | SymbolItem)[]).flatMap((item): Item[] => {
      if (item.kind === 'path')
        return [{ ...item, coordinates: item.coordinates.map((value, i) => value + (i % 2 ? y : x)) }]
      const fits = holdsBox(limit, growBox([item.x, item.y, item.x, item.y], markerReach(item)))
      return fits ? [{ ...item, x: item.x + x, y: item.y + y }] : []
    }),
  )
}

/** A single fine line waves, as a river does. Any other is straight, and is cut off square. */
function sampleLine(look: Look, across: number, down: number): [Line, Look] {
  const STEPS = 16
  const reach = inkReachOf(look)
  if (look.length === 1 && look[0].kind === 'stroke' && look[0].offset === 0 && reach < 0.3 * down) {
    const end = across - Math.SQRT2 * reach
    const wave = Array.from({ length: STEPS + 1 }, (_, i) => [
      end * ((2 * i) / STEPS - 1),
      -0.36 * down * Math.sin((2 * Math.PI * i) / STEPS),
    ])
    return [wave.flat(), look]
  }
  const squared = look.map((part): LookPart =>
    part.kind === 'stroke' && dashOf(part).length === 0 ? { ...part, cap: 'butt' } : part,
  )
  const caps = squared.map((part) => (part.kind === 'stroke' && capOf(strokeOf(part)) !== 'butt' ? part.width / 2 : 0))
  const end = across - Math.max(0, ...caps)
  return [[-end, 0, end, 0], withSpacingUpTo(squared, 2 * end)]
}

function sampleArea(look: Look, across: number, down: number): [Line, Look] {
  const outward = look.map((part) =>
    part.kind === 'pattern' ? 0 : halfSizeOf(part) - ('offset' in part ? part.offset : 0),
  )
  const [left, top, right, bottom] = growBox([-across, -down, across, down], -Math.max(0, ...outward))
  return [[left, top, right, top, right, bottom, left, bottom, left, top], withSpacingUpTo(look, right - left)]
}

function withSpacingUpTo(look: Look, most: number): Look {
  return look.map((part) => (part.kind === 'line-markers' && part.spacing > most ? { ...part, spacing: most } : part))
}

function scaled(look: Look, scale: number): Look {
  const LENGTHS = ['width', 'offset', 'radius', 'outlineWidth', 'spacing']
  return look.map((part) => {
    const lengths = Object.entries(part).flatMap(([name, value]) =>
      LENGTHS.includes(name) ? [[name, scale * (value as number)]] : [],
    )
    return {
      ...part,
      ...Object.fromEntries(lengths),
      ...('dash' in part && { dash: part.dash.map((length) => scale * length) }),
    }
  })
}
