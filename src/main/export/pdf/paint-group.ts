import type { Group, PathItem, SymbolItem } from '../../../shared/drawing/drawing'
import { type Paint, tracePart, tracePath } from '../../../shared/drawing/paths'
import { markerParts, markerReach, stampsOf } from '../../../shared/drawing/symbols/markers'
import { type Box, growBox } from '../../../shared/geo/geometry'
import { ContentStream } from './content-stream'
import { GraphicsState } from './graphics-state'
import { type Brush, paintHalo, paintText } from './paint-text'
import type { PdfColours } from './pdf-colours'
import type { PdfFonts } from './pdf-fonts'
import type { Forms } from './pdf-objects'

// In points: the widest line and the largest symbol that overprint. Through more black, the map beneath would show.
const HAIRLINE = 1
const SMALL_RADIUS = 5

export interface Resources {
  fonts: PdfFonts
  colours: PdfColours
  forms: Forms
}

/** `sheet` is all that can be printed on. */
export function paintGroup(content: ContentStream, resources: Resources, group: Group, sheet: Box): void {
  const { clip, items, opacity = 1, blend = 'normal' } = group
  content.operator('q 1 j')
  if (clip) content.numbers([clip[0], clip[1], clip[2] - clip[0], clip[3] - clip[1]], 3).operator('re W n')
  if (opacity === 1 && blend === 'normal') {
    paintItems(content, resources, group)
  } else if (items.length > 0 && opacity > 0) {
    const own = new ContentStream()
    paintItems(own, resources, group)
    const name = `T${resources.forms.groups.length}`
    resources.forms.groups.push({ name, box: clip ?? sheet, content: own.take() })
    content.operator(`${resources.colours.chooseOpacity(opacity, blend)} /${name} Do`)
  }
  content.operator('Q')
}

function paintItems(content: ContentStream, resources: Resources, { items }: Group): void {
  const brush = brushOn(content, resources)
  const stamps = stampsOf(items)
  const formNames = new Map<SymbolItem, string>()
  items.forEach((item, index) => {
    if (item.kind === 'path') paintPath(brush, item)
    if (item.kind !== 'symbol') return
    const stamp = stamps[index]
    if (!stamp) return paintSymbol(brush, item)
    if (!formNames.has(stamp)) formNames.set(stamp, addStamp(resources, stamp))
    brush.state.reset()
    const [cos, sin] = [Math.cos(item.angle ?? 0), Math.sin(item.angle ?? 0)]
    content.operator('q').numbers([cos, sin, -sin, cos], 4).number(item.x).number(item.y)
    content.operator(`cm/${formNames.get(stamp)} Do Q`)
  })
  brush.state.opacity(1)
  for (const item of items) if (item.kind === 'text') paintHalo(brush, item)
  for (const item of items) if (item.kind === 'text') paintText(brush, item)
}

function brushOn(content: ContentStream, { fonts, colours }: Resources): Brush {
  return { content, fonts, state: new GraphicsState(content, colours) }
}

function addStamp(resources: Resources, stamp: SymbolItem): string {
  const content = new ContentStream(3)
  paintSymbol(brushOn(content, resources), stamp)
  const name = `M${resources.forms.stamps.length}`
  // A form is clipped to its box, so the box has room for mitres and for the soft edge that screens give to ink.
  resources.forms.stamps.push({
    name,
    box: growBox([0, 0, 0, 0], 1.5 * markerReach(stamp) + 1),
    content: content.take(),
  })
  return name
}

function paintPath(brush: Brush, path: PathItem): void {
  if (path.coordinates.length === 0) return
  const { content } = brush
  const { opacity = 1 } = path
  for (const operator of prepare(brush, path, false, opacity)) {
    // Lines that let the map show through are stroked at once, or they would darken where they meet.
    if (path.fill || opacity < 1) {
      tracePath(content, path)
      content.operator(operator)
      continue
    }
    // Each line is an object of its own to whoever edits the file.
    for (let part = 0; part < path.partStarts.length - 1; part++) {
      tracePart(content, path, part)
      content.operator(operator)
    }
  }
}

function paintSymbol(brush: Brush, symbol: SymbolItem): void {
  for (const part of markerParts(symbol)) {
    const opacity = (symbol.opacity ?? 1) * (part.opacity ?? 1)
    for (const operator of prepare(brush, part, symbol.radius <= SMALL_RADIUS, opacity, part.nonZero)) {
      part.trace(brush.content)
      brush.content.operator(operator)
    }
  }
}

/** Sets the paint, and gives the operators that use it. Each needs the path anew. */
function prepare(
  { state }: Brush,
  { fill, stroke }: Paint,
  isSmall: boolean,
  opacity: number,
  nonZero = false,
): string[] {
  state.opacity(opacity)
  if (fill) state.fill(fill, isSmall)
  if (stroke) state.stroke(stroke, stroke.width <= HAIRLINE)
  if (!fill) return stroke ? ['S'] : []
  if (!stroke) return [nonZero ? 'f' : 'f*']
  // With B, the stroke would knock its own fill out, which neither a canvas nor SVG does.
  return opacity < 1 ? [nonZero ? 'f' : 'f*', 'S'] : [nonZero ? 'B' : 'B*']
}
