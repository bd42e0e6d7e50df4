import { valueOf, type ByFeature, type Look } from '../../compose/fix-styles'
import type { Box, Geometry, GeometryKind } from '../../geo/geometry'
import type { Item, SymbolItem } from '../drawing'
import { partsOf, pathOfParts, rectangle, type Paint } from '../paths'

// Vertices. Lines of one style share a path up to this size: fewer items to send, but coarser culling on screen.
const LINE_BATCH = 2000

/** What one layer draws at one storey and level. */
export interface Stratum {
  storey: number
  level: number
  items: Item[]
}

/** The lines or areas of a layer, from the bottom up. */
export function drawShapes(
  geometry: Geometry,
  rows: Uint32Array,
  classOf: Int16Array,
  looks: ByFeature<Look>,
  storeys: Float32Array | null,
): Stratum[] {
  const strata: Stratum[] = []
  const itemsAt = (storey: number, level: number): Item[] => {
    let stratum = strata.find((other) => other.storey === storey && other.level === level)
    if (!stratum) strata.push((stratum = { storey, level, items: [] }))
    return stratum.items
  }
  if (geometry.kind === 'polygon') {
    // One path for each feature: under the even-odd rule, two overlapping areas in one path would cut a hole.
    for (const row of rows)
      for (const { level, paint } of paintsOf(valueOf(looks, row)!))
        itemsAt(storeys?.[row] ?? 0, level).push(pathOfParts(geometry, partsOf(geometry, row), paint))
  } else {
    const alike = new Map<string, { row: number; parts: number[] }>()
    for (const row of rows) {
      const key = `${storeys?.[row]} ${looks.indexOf[row]}`
      if (!alike.has(key)) alike.set(key, { row, parts: [] })
      alike.get(key)!.parts.push(...partsOf(geometry, row))
    }
    // The first class is on top, so that a minor road never cuts a major one.
    for (const { row, parts } of [...alike.values()].sort((a, b) => classOf[b.row] - classOf[a.row]))
      for (const { level, paint } of paintsOf(valueOf(looks, row)!))
        for (const batch of batches(geometry, parts))
          itemsAt(storeys?.[row] ?? 0, level).push(pathOfParts(geometry, batch, paint))
  }
  return strata.sort((a, b) => a.storey - b.storey || a.level - b.level)
}

/** A fill and the stroke after it are one path. */
function paintsOf(look: Look): { level: number; paint: Paint }[] {
  const paints: { level: number; paint: Paint }[] = []
  for (const part of look) {
    const last = paints.at(-1)
    if (part.kind === 'fill') paints.push({ level: part.level, paint: { fill: part.colour, stroke: null } })
    if (part.kind !== 'stroke') continue
    const stroke = { colour: part.colour, width: part.width, dash: part.dash }
    if (last?.level === part.level && !last.paint.stroke) last.paint.stroke = stroke
    else paints.push({ level: part.level, paint: { fill: null, stroke } })
  }
  return paints
}

function* batches({ partStarts }: Geometry, parts: number[]): Generator<number[]> {
  let first = 0
  let vertices = 0
  for (let i = 0; i < parts.length; i++) {
    vertices += partStarts[parts[i] + 1] - partStarts[parts[i]]
    if (vertices < LINE_BATCH && i < parts.length - 1) continue
    yield parts.slice(first, i + 1)
    first = i + 1
    vertices = 0
  }
}

/** One for each part of the look. */
export function drawMarkers(look: Look, x: number, y: number): SymbolItem[] {
  return look.flatMap((part): SymbolItem[] => {
    if (part.kind !== 'marker') return []
    const stroke = part.outline ? { colour: part.outline, width: part.outlineWidth, dash: part.dash } : null
    return [{ kind: 'symbol', shape: part.shape, x, y, radius: part.radius, fill: part.fill, stroke }]
  })
}

/** A sample of a look. */
export function drawSwatch(kind: GeometryKind, look: Look, box: Box): Item[] {
  const [left, top, right, bottom] = box
  const y = (top + bottom) / 2
  if (kind === 'point') return drawMarkers(look, (left + right) / 2, y)
  const line = { coordinates: Float32Array.of(left, y, right, y), partStarts: Uint32Array.of(0, 2), closed: false }
  return paintsOf(look).map(({ paint }) => ({ ...rectangle(box, paint), ...(kind === 'line' && line) }))
}
