import { cssColour } from '../../../shared/colour/colour'
import type { Stroke } from '../../../shared/document/schema/symbol'
import type { Item, PathItem, SymbolItem } from '../../../shared/drawing/drawing'
import { capOf, inkBeyond } from '../../../shared/drawing/paths'
import { type MarkerPart, markerParts, stampsOf } from '../../../shared/drawing/symbols/markers'
import { grownBox } from './boxes'
import type { GlyphStore } from './glyph-store'
import { paintHalo, paintLetters } from './paint-text'
import { drawInPoints, type Surface } from './surface'
import { traceVisible, visibleStretches } from './visible-path'

type TracedPart = MarkerPart & { path: Path2D }

/** Paints items as the PDF does: paths and symbols, then halos, then text. `tintOf` may give text another colour. */
export function paintItems(
  surface: Surface,
  items: Item[],
  glyphs: GlyphStore,
  tintOf: (item: Item) => string | null = () => null,
): void {
  const { context } = surface
  context.save()
  paintShapes(surface, items)
  context.restore()

  context.save()
  drawInPoints(surface)
  context.lineJoin = context.lineCap = 'round'
  const texts = items.filter((item) => item.kind === 'text')
  context.setLineDash([])
  for (const text of texts)
    if (text.halo) paintHalo(surface, text, glyphs, cssColour(text.halo.colour), text.halo.width)
  for (const text of texts) paintLetters(surface, text, glyphs, tintOf(text) ?? cssColour(text.colour))
  context.restore()
}

function paintShapes(surface: Surface, items: Item[]): void {
  const { context } = surface
  const alpha = context.globalAlpha
  const stamps = stampsOf(items)
  const traced = new Map<SymbolItem, TracedPart[]>()
  drawInPoints(surface)
  items.forEach((item, index) => {
    if (item.kind === 'text') return
    const opacity = alpha * (item.opacity ?? 1)
    if (item.kind === 'path') return paintPath(surface, item, opacity)
    const stamp = stamps[index]
    if (!stamp) return paintMarker(surface, traceMarker(item), opacity)
    if (!traced.has(stamp)) traced.set(stamp, traceMarker(stamp))
    context.translate(item.x, item.y)
    context.rotate(item.angle ?? 0)
    paintMarker(surface, traced.get(stamp)!, opacity)
    drawInPoints(surface)
  })
}

function paintPath({ context, scale, visible, partBoundsOf }: Surface, item: PathItem, opacity: number): void {
  const { fill, stroke } = item
  const window = grownBox(visible, inkBeyond(stroke) + 2 / scale)
  const bounds = partBoundsOf?.(item)
  const dashed = stroke !== null && stroke.dash.length > 0
  context.globalAlpha = opacity
  context.beginPath()
  if (fill || !dashed) traceVisible(context, item, window, scale, bounds)
  if (fill) {
    context.fillStyle = cssColour(fill)
    context.fill('evenodd')
  }
  if (!stroke) return
  setStroke(context, stroke)
  if (!dashed) return context.stroke()
  for (const { vertices, start } of visibleStretches(item, window, bounds)) {
    context.lineDashOffset = start
    context.beginPath()
    for (let i = 0; i < vertices.length; i += 2) context.lineTo(vertices[i], vertices[i + 1])
    context.stroke()
  }
  context.lineDashOffset = 0
}

function traceMarker(item: SymbolItem): TracedPart[] {
  return markerParts(item).map((part) => {
    const path = new Path2D()
    part.trace(path)
    return { ...part, path }
  })
}

function paintMarker({ context }: Surface, parts: TracedPart[], opacity: number): void {
  for (const { path, fill, stroke, nonZero, opacity: own = 1 } of parts) {
    context.globalAlpha = opacity * own
    if (fill) {
      context.fillStyle = cssColour(fill)
      context.fill(path, nonZero ? 'nonzero' : 'evenodd')
    }
    if (stroke) {
      setStroke(context, stroke)
      context.stroke(path)
    }
  }
}

function setStroke(context: Surface['context'], stroke: Stroke): void {
  context.strokeStyle = cssColour(stroke.colour)
  context.lineWidth = stroke.width
  context.lineCap = capOf(stroke)
  context.lineJoin = stroke.join ?? 'round'
  context.setLineDash(stroke.dash)
}
