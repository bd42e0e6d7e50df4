import { valueOf, type ByFeature, type Look, type LookPart } from '../../compose/resolve-styles'
import type { PartKind, Stroke } from '../../document/schema/symbol'
import { lengthOf } from '../../geo/course'
import { partOf, signedArea, type Geometry } from '../../geo/geometry'
import type { Item, PathItem, SymbolItem } from '../drawing'
import { capOf, partsOf, pathOfLines, pathOfParts, type Paint } from '../paths'
import { endKey, joinLines, offsetLine, placesAlong, stubAt, type Line } from './along-lines'
import { markerReach } from './markers'
import { hatchBands, hatchLines, insetRings, patternPlaces, withInsideOnRight } from './over-areas'

// Turns looks into plain paths and markers, so that the painters know nothing of casings, offsets, hatches or patterns.

/** Vertices. Lines of one style share a path up to this size: fewer items to send, but coarser culling on screen. */
const LINE_BATCH = 2000
/** In points. A wider hatch is drawn as bands. The end of a finer line stands out of its area by too little to see. */
const WIDEST_HATCH_LINE = 0.8
/** In points: about a pixel on a screen. */
const SEAM = 0.6
/** For the patterns, hatches and line markers of one layer. More would make the window and the PDF slow. */
export const MOST_MARKS = 150_000

type PartOf<Kind extends PartKind> = Extract<LookPart, { kind: Kind }>
type MarkerPart = PartOf<'marker' | 'line-markers' | 'pattern'>
type LinePart = PartOf<'stroke' | 'line-markers'>

/** What one layer draws at one storey and level. */
export interface Stratum {
  storey: number
  level: number
  items: Item[]
}

/** The features of one layer. Arrays are by row. */
interface Shapes {
  geometry: Geometry
  rows: Uint32Array
  classOf: Int16Array
  looks: ByFeature<Look>
  storeys: Float32Array | null
}

type Lay = (storey: number, level: number, items: Item[]) => void

/** The lines or areas of a layer, from the bottom up. */
export function drawShapes(
  geometry: Geometry,
  rows: Uint32Array,
  classOf: Int16Array,
  looks: ByFeature<Look>,
  storeys: Float32Array | null,
): Stratum[] {
  const byStorey = new Map<number, Stratum[]>()
  const lay: Lay = (storey, level, items) => {
    if (items.length === 0) return
    if (!byStorey.has(storey)) byStorey.set(storey, [])
    const strata = byStorey.get(storey)!
    let stratum = strata.find((other) => other.level === level)
    if (!stratum) strata.push((stratum = { storey, level, items: [] }))
    for (const item of items) stratum.items.push(item)
  }
  const spread = spreadOf({ geometry, rows, looks })
  const spreadOut = (look: Look): Look =>
    look.map((part) => ('spacing' in part ? { ...part, spacing: spread * part.spacing } : part))
  const shapes = {
    geometry,
    rows,
    classOf,
    storeys,
    looks: spread > 1 ? { ...looks, values: looks.values.map(spreadOut) } : looks,
  }
  if (geometry.kind === 'polygon') drawAreas(shapes, lay)
  else drawLines(shapes, lay)
  return [...byStorey.values()].flat().sort((a, b) => a.storey - b.storey || a.level - b.level)
}

/** By how much a layer's spacings are multiplied to keep it within `MOST_MARKS`: 1, 2, 4 and so on. */
export function spreadOf({ geometry, rows, looks }: Pick<Shapes, 'geometry' | 'rows' | 'looks'>): number {
  const spaced = looks.values.map((look) => look.filter((part) => 'spacing' in part))
  if (spaced.every((parts) => parts.length === 0)) return 1
  let [alongLines, overAreas] = [0, 0]
  for (const row of rows)
    for (const { kind, spacing } of spaced[looks.indexOf[row]])
      for (const part of partsOf(geometry, row)) {
        const line = partOf(geometry, part)
        // An outline meets a hatch at a slant, each line of the hatch meets it twice, and a line costs less than a marker.
        alongLines += lengthOf(line) / spacing / (kind === 'line-markers' ? 1 : 6)
        if (kind === 'pattern')
          overAreas += ((geometry.partIsHole[part] ? -1 : 1) * Math.abs(signedArea(line))) / spacing ** 2
      }
  let spread = 1
  while (alongLines / spread + overAreas / spread ** 2 > MOST_MARKS) spread *= 2
  return spread
}

/** Feature by feature: under the even-odd rule, two overlapping areas in one path would cut a hole. */
function drawAreas({ geometry, rows, looks, storeys }: Shapes, lay: Lay): void {
  const steps = looks.values.map(stepsOf)
  for (const row of rows) {
    const parts = partsOf(geometry, row)
    for (const { part, paint } of steps[looks.indexOf[row]]) {
      const items = paint ? [faded(pathOfParts(geometry, parts, paint), part)] : drawOverArea(geometry, parts, part)
      lay(storeys?.[row] ?? 0, part.level, items)
    }
  }
}

/** The parts that follow the area's own outline have their paint. A fill and the stroke after it share one. */
function stepsOf(look: Look): { part: LookPart; paint?: Paint }[] {
  const steps: { part: LookPart; paint?: Paint }[] = []
  for (const part of look) {
    const last = steps.at(-1)
    if (part.kind === 'fill') steps.push({ part, paint: { fill: part.colour, stroke: null } })
    else if (part.kind !== 'stroke' || part.offset !== 0) steps.push({ part })
    else if (last?.paint?.stroke === null && last.part.level === part.level && last.part.opacity === part.opacity)
      last.paint.stroke = strokeOf(part)
    else steps.push({ part, paint: { fill: null, stroke: strokeOf(part) } })
  }
  return steps
}

function drawOverArea(geometry: Geometry, parts: number[], part: LookPart): Item[] {
  const rings = parts.map((ring) => withInsideOnRight(partOf(geometry, ring), geometry.partIsHole[ring] === 1))
  switch (part.kind) {
    case 'stroke':
      return pathIfAny(insetRings(rings, part.offset), { fill: null, stroke: strokeOf(part) }, part, true)
    case 'line-markers':
      return markersAlong(part.offset === 0 ? rings : insetRings(rings, part.offset), part)
    case 'hatch':
      return drawHatch(rings, part)
    case 'pattern': {
      const marker = markerOf(part)
      return patternPlaces(rings, part.spacing, part.staggered, markerReach(marker)).map(([x, y]) => ({
        ...marker,
        x,
        y,
      }))
    }
    default:
      return []
  }
}

function drawHatch(rings: Line[], part: PartOf<'hatch'>): Item[] {
  const { colour, width, spacing } = part
  const [angle, dash] = [radians(part.angle), dashOf(part)]
  if (dash.length === 0 && width > WIDEST_HATCH_LINE)
    return pathIfAny(hatchBands(rings, spacing, angle, width), { fill: colour, stroke: null }, part, true)
  const { whole, cut } = hatchLines(rings, spacing, angle, dash)
  const stroke: Stroke = { colour, width, dash, cap: dash.includes(0) ? 'round' : 'butt' }
  return [
    ...pathIfAny(whole, { fill: null, stroke }, part),
    ...pathIfAny(cut, { fill: null, stroke: { ...stroke, dash: [] } }, part),
  ]
}

/** The lines of one class and storey that have one part alike. */
interface Run {
  storey: number
  featureClass: number
  part: LinePart
  /** Whether a narrower stroke is drawn on it. */
  isCasing: boolean
  lines: Line[]
}

/** Class by class with the first on top, so that a minor road never cuts a major one, and then part by part. */
function drawLines({ geometry, rows, classOf, looks, storeys }: Shapes, lay: Lay): void {
  const runs = new Map<string, Run>()
  const runsOf = (row: number, storey: number): Run[] =>
    valueOf(looks, row)!.flatMap((part, _, look) => {
      if (part.kind !== 'stroke' && part.kind !== 'line-markers') return []
      const kind = { storey, featureClass: classOf[row], part, isCasing: isCasing(part, look) }
      const key = JSON.stringify(kind)
      if (!runs.has(key)) runs.set(key, { ...kind, lines: [] })
      return runs.get(key)!
    })
  const known = looks.values.map(() => new Map<number, Run[]>())
  const lines: [Line, storey: number][] = []
  for (const row of rows) {
    const [storey, ofLook] = [storeys?.[row] ?? 0, known[looks.indexOf[row]]]
    if (!ofLook.has(storey)) ofLook.set(storey, runsOf(row, storey))
    for (const part of partsOf(geometry, row)) {
      const line = partOf(geometry, part)
      if (line.length === 0) continue
      for (const run of ofLook.get(storey)!) run.lines.push(line)
      if (storeys) lines.push([line, storey])
    }
  }
  const isOpen = storeys && openEnds(lines)
  const order = orderOfParts(looks.values)
  const ordered = [...runs.values()].sort(
    (a, b) => b.featureClass - a.featureClass || order.get(a.part.id)! - order.get(b.part.id)!,
  )
  for (const run of ordered) lay(run.storey, run.part.level, drawRun(run, isOpen))
}

function isCasing(part: LookPart, look: Look): boolean {
  const isAbove = (other: LookPart): boolean =>
    (other.level - part.level || look.indexOf(other) - look.indexOf(part)) > 0
  return (
    part.kind === 'stroke' &&
    look.some((other) => other.kind === 'stroke' && other.width < part.width && isAbove(other))
  )
}

/** A number for each part's id that rises up the stack. No one look need have every part. */
function orderOfParts(looks: Look[]): Map<string, number> {
  const stacks = [...new Set(looks.map((look) => look.map(({ id }) => id).join()))].map((ids) => ids.split(','))
  const order = new Map(stacks.flat().map((id) => [id, 0]))
  for (let round = 0; round < order.size; round++)
    for (const ids of stacks)
      for (let at = 1; at < ids.length; at++)
        order.set(ids[at], Math.max(order.get(ids[at])!, order.get(ids[at - 1])! + 1))
  return order
}

type IsOpen = (line: Line, isStart: boolean, storey: number, isCasing: boolean) => boolean

/** An end is open where the way goes on at a lower storey, as at a bridge's. A round casing there would cross the road. */
function openEnds(lines: [Line, storey: number][]): IsOpen {
  const nodes = new Map<number, number[]>()
  for (const [line, storey] of lines)
    for (const key of [endKey(line, true), endKey(line, false)])
      if (!nodes.get(key)?.push(storey)) nodes.set(key, [storey])
  return (line, isStart, storey, isCasing) => {
    const met = nodes.get(endKey(line, isStart))!
    // A surface keeps its round end where that joins it to another on its own storey.
    if (!isCasing && met.indexOf(storey) !== met.lastIndexOf(storey)) return false
    // A bridge that meets no other end comes down on the middle of a road, or on another layer's.
    return met.some((other) => other < storey) || (storey > 0 && met.length === 1)
  }
}

function drawRun({ part, lines, storey, isCasing }: Run, isOpen: IsOpen | null): Item[] {
  const moved = (joined: Line[]): Line[] => joined.map((line) => offsetLine(line, part.offset))
  if (part.kind === 'line-markers') return markersAlong(moved(joinLines(lines, false)), part)
  const stroke = strokeOf(part)
  // Round ends make a round join by themselves.
  const isSeamless = stroke.dash.length === 0 && capOf(stroke) === 'round' && part.join === 'round' && part.offset === 0
  const joined = isSeamless ? lines : joinLines(lines, part.offset === 0)
  if (isOpen && !isCasing && part.cap === 'butt' && stroke.dash.length === 0)
    return strokes(moved(joined).map(overlapping), stroke, part)
  if (!isOpen || part.cap !== null || stroke.dash.length > 0) return strokes(moved(joined), stroke, part)

  const [round, open]: Line[][] = [[], []]
  for (const line of joined)
    (isOpen(line, true, storey, isCasing) || isOpen(line, false, storey, isCasing) ? open : round).push(line)
  // A path has one kind of cap, so the other end of an open line gets its round cap from a stub.
  const stubs = open.flatMap((line) => {
    const own = offsetLine(line, part.offset)
    return [true, false]
      .filter((isStart) => own.length >= 4 && !isOpen(line, isStart, storey, isCasing))
      .map((isStart) => stubAt(own, isStart))
  })
  return [
    ...strokes([...moved(round), ...stubs], stroke, part),
    ...strokes(isCasing ? moved(open) : moved(open).map(overlapping), { ...stroke, cap: 'butt' }, part),
  ]
}

/** A surface reaches a little past its casing's square end, which would otherwise show as a hairline across the road. */
function overlapping(line: Line): Line {
  const longer = Array.from(line)
  const last = line.length - 2
  for (const [end, next] of last > 0
    ? [
        [0, 2],
        [last, last - 2],
      ]
    : []) {
    const share = SEAM / (Math.hypot(line[end] - line[next], line[end + 1] - line[next + 1]) || 1)
    for (const axis of [0, 1]) longer[end + axis] += share * (line[end + axis] - line[next + axis])
  }
  return longer
}

/** Lines that let the map show through are all one path, so that they do not darken where they meet. */
function strokes(lines: Line[], stroke: Stroke, part: LookPart): PathItem[] {
  const paths: PathItem[] = []
  for (let first = 0, end = 0; first < lines.length; first = end) {
    for (let vertices = 0; end < lines.length && (vertices < LINE_BATCH || part.opacity < 1); end++)
      vertices += lines[end].length / 2
    paths.push(...pathIfAny(lines.slice(first, end), { fill: null, stroke }, part))
  }
  return paths
}

function markersAlong(lines: Line[], part: PartOf<'line-markers'>): SymbolItem[] {
  const marker = { ...markerOf(part), ...(part.givesWay && { givesWay: true }) }
  return lines.flatMap((line) =>
    placesAlong(line, part.spacing, part.radius).map(({ x, y, angle }) => ({
      ...marker,
      x,
      y,
      angle: angle + (marker.angle ?? 0),
    })),
  )
}

/** A point's symbol: one item for each part of its look, in order. */
export function drawMarkers(look: Look, x: number, y: number): SymbolItem[] {
  return look.filter((part) => part.kind === 'marker').map((part) => markerOf(part, x, y))
}

function markerOf(part: MarkerPart, x = 0, y = 0): SymbolItem {
  const { picture, shape, radius, fill, outline, outlineWidth: width, angle } = part
  const stroke = outline && width > 0 ? { colour: outline, width, dash: dashOf(part) } : null
  const marker: SymbolItem = { kind: 'symbol', shape: picture ?? shape, x, y, radius, fill, stroke }
  return faded(angle === 0 ? marker : { ...marker, angle: radians(angle) }, part)
}

export function strokeOf(part: PartOf<'stroke'>): Stroke {
  const { colour, width, cap, join } = part
  return { colour, width, dash: dashOf(part), ...(cap && { cap }), ...(join !== 'round' && { join }) }
}

/** A pattern with no length is a solid line. */
export function dashOf({ dash }: { dash: number[] }): number[] {
  return dash.some((length) => length > 0) ? dash : []
}

function pathIfAny(lines: Line[], paint: Paint, part: LookPart, closed = false): PathItem[] {
  const drawn = lines.filter((line) => line.length > 0)
  return drawn.length > 0 ? [faded(pathOfLines(drawn, paint, closed), part)] : []
}

function faded<Drawn extends PathItem | SymbolItem>(item: Drawn, { opacity }: LookPart): Drawn {
  return opacity < 1 ? { ...item, opacity } : item
}

function radians(degrees: number): number {
  return (degrees * Math.PI) / 180
}

/** How far a look's ink lies from its point, its line or its outline. */
export function inkReachOf(look: Look): number {
  return Math.max(0, ...look.map((part) => Math.abs('offset' in part ? part.offset : 0) + halfSizeOf(part)))
}

export function halfSizeOf(part: LookPart): number {
  return part.kind === 'fill' ? 0 : 'width' in part ? part.width / 2 : markerReach(markerOf(part))
}
