import type { Group, PathItem, SymbolItem } from '../../../shared/drawing/drawing'
import { markerParts } from '../../../shared/drawing/markers'
import { type Paint, tracePart, tracePath } from '../../../shared/drawing/paths'
import type { ContentStream } from './content-stream'
import { GraphicsState } from './graphics-state'
import { paintHalo, paintText, type TextTools } from './paint-text'
import type { PdfFonts } from './pdf-fonts'

export function paintGroup(content: ContentStream, fonts: PdfFonts, { clip, items }: Group): void {
  content.operator('q 1 j')
  if (clip) content.numbers([clip[0], clip[1], clip[2] - clip[0], clip[3] - clip[1]]).operator('re W n')
  const tools = { content, fonts, state: new GraphicsState(content) }
  for (const item of items) {
    if (item.kind === 'path') paintPath(tools, item)
    else if (item.kind === 'symbol') paintSymbol(tools, item)
  }
  for (const item of items) if (item.kind === 'text') paintHalo(tools, item)
  for (const item of items) if (item.kind === 'text') paintText(tools, item)
  content.operator('Q')
}

function paintPath(tools: TextTools, path: PathItem): void {
  if (path.fill) return paintShape(tools, path, () => tracePath(tools.content, path))
  // Each line is an object of its own to whoever edits the file.
  for (let part = 0; part < path.partStarts.length - 1; part++) {
    paintShape(tools, path, () => tracePart(tools.content, path, part))
  }
}

function paintSymbol(tools: TextTools, symbol: SymbolItem): void {
  for (const part of markerParts(symbol)) paintShape(tools, part, () => part.trace(tools.content))
}

function paintShape({ content, state }: TextTools, { fill, stroke }: Paint, trace: () => void): void {
  if (!fill && !stroke) return
  if (fill) state.fill(fill)
  if (stroke) state.stroke(stroke)
  trace()
  content.operator(fill && stroke ? 'B*' : fill ? 'f*' : 'S')
}
