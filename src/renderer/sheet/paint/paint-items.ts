import { cssColour } from '../../../shared/colour/colour'
import type { Stroke } from '../../../shared/document/schema/symbol'
import type { Item, PathItem, SymbolItem } from '../../../shared/drawing/drawing'
import { markerParts } from '../../../shared/drawing/symbols/markers'
import { grownBox } from './boxes'
import type { GlyphStore } from './glyph-store'
import { paintHalo, paintLetters } from './paint-text'
import { drawInPoints, type Surface } from './surface'
import { traceVisible, visibleStretches } from './visible-path'

/** Paints items as the PDF does: paths and symbols, then halos, then text. `tintOf` may give text another colour. */
export function paintItems(
  surface: Surface,
  items: Item[],
  glyphs: GlyphStore,
  tintOf: (item: Item) => string | null = () => null,
): void {
  const { context } = surface
  context.save()
  drawInPoints(surface)
  context.lineJoin = 'round'
  for (const item of items) {
    if (item.kind === 'path') paintPath(surface, item)
    if (item.kind === 'symbol') paintSymbol(surface, item)
  }
  const texts = items.filter((item) => item.kind === 'text')
  context.setLineDash([])
  for (const text of texts)
    if (text.halo) paintHalo(surface, text, glyphs, cssColour(text.halo.colour), text.halo.width)
  for (const text of texts) paintLetters(surface, text, glyphs, tintOf(text) ?? cssColour(text.colour))
  context.restore()
}

function paintPath({ context, scale, visible }: Surface, item: PathItem): void {
  const { fill, stroke } = item
  const window = grownBox(visible, (stroke?.width ?? 0) + 2 / scale)
  const dashed = stroke !== null && stroke.dash.length > 0
  context.beginPath()
  if (fill || !dashed) traceVisible(context, item, window, scale)
  if (fill) {
    context.fillStyle = cssColour(fill)
    context.fill('evenodd')
  }
  if (!stroke) return
  setStroke(context, stroke)
  if (!dashed) return context.stroke()
  for (const { vertices, start } of visibleStretches(item, window)) {
    context.lineDashOffset = start
    context.beginPath()
    for (let i = 0; i < vertices.length; i += 2) context.lineTo(vertices[i], vertices[i + 1])
    context.stroke()
  }
  context.lineDashOffset = 0
}

function paintSymbol({ context }: Surface, item: SymbolItem): void {
  for (const { trace, fill, stroke } of markerParts(item)) {
    context.beginPath()
    trace(context)
    if (fill) {
      context.fillStyle = cssColour(fill)
      context.fill('evenodd')
    }
    if (stroke) {
      setStroke(context, stroke)
      context.stroke()
    }
  }
}

function setStroke(context: Surface['context'], { colour, width, dash }: Stroke): void {
  context.strokeStyle = cssColour(colour)
  context.lineWidth = width
  context.lineCap = dash.length === 0 || dash.includes(0) ? 'round' : 'butt'
  context.setLineDash(dash)
}
