import type { Group, PathItem, SymbolItem } from '../../../shared/drawing/drawing'
import { tracePart, tracePath, type Paint } from '../../../shared/drawing/paths'
import { markerParts } from '../../../shared/drawing/symbols/markers'
import type { ContentStream } from './content-stream'
import { GraphicsState } from './graphics-state'
import { paintHalo, paintText, type Brush } from './paint-text'
import type { PdfColours } from './pdf-colours'
import type { PdfFonts } from './pdf-fonts'

// In points: the widest line and the largest symbol that overprint. Through more black, the map beneath would show.
const HAIRLINE = 1
const SMALL_RADIUS = 5

export interface Resources {
  fonts: PdfFonts
  colours: PdfColours
}

export function paintGroup(content: ContentStream, { fonts, colours }: Resources, { clip, items }: Group): void {
  content.operator('q 1 j')
  if (clip) content.numbers([clip[0], clip[1], clip[2] - clip[0], clip[3] - clip[1]], 3).operator('re W n')
  const brush = { content, fonts, state: new GraphicsState(content, colours) }
  for (const item of items) {
    if (item.kind === 'path') paintPath(brush, item)
    else if (item.kind === 'symbol') paintSymbol(brush, item)
  }
  for (const item of items) if (item.kind === 'text') paintHalo(brush, item)
  for (const item of items) if (item.kind === 'text') paintText(brush, item)
  content.operator('Q')
}

function paintPath(brush: Brush, path: PathItem): void {
  const operator = prepare(brush, path, false)
  if (!operator || path.coordinates.length === 0) return
  if (path.fill) {
    tracePath(brush.content, path)
    brush.content.operator(operator)
    return
  }
  // Each line is an object of its own to whoever edits the file.
  for (let part = 0; part < path.partStarts.length - 1; part++) {
    tracePart(brush.content, path, part)
    brush.content.operator(operator)
  }
}

function paintSymbol(brush: Brush, symbol: SymbolItem): void {
  for (const part of markerParts(symbol)) {
    const operator = prepare(brush, part, symbol.radius <= SMALL_RADIUS)
    if (!operator) continue
    part.trace(brush.content)
    brush.content.operator(operator)
  }
}

/** Sets the paint, and gives the operator that uses it. */
function prepare({ state }: Brush, { fill, stroke }: Paint, isSmall: boolean): string | null {
  if (fill) state.fill(fill, isSmall)
  if (stroke) state.stroke(stroke, stroke.width <= HAIRLINE)
  return fill ? (stroke ? 'B*' : 'f*') : stroke && 'S'
}
