import type { TextItem } from '../../../shared/drawing/drawing'
import type { GlyphRun } from '../../../shared/text/typesetter'
import { hasRightToLeft, linesOf, type TextLine } from '../text-lines'
import type { ContentStream } from './content-stream'
import type { GraphicsState } from './graphics-state'
import type { PdfFonts } from './pdf-fonts'
import { GLYPH_UNITS, utf16Hex } from './pdf-objects'
import { setRightToLeft, type TextRun } from './right-to-left'

/** In em. Readers take a gap of a tenth for a space, so text with wider gaps must say how it reads. */
const WORD_GAP = 0.09

export interface Brush {
  content: ContentStream
  state: GraphicsState
  fonts: PdfFonts
}

interface LiveLine {
  runs: TextRun[]
  /** In em. */
  tracking: number
  /** What to copy, where a reader could not tell it from the glyphs. */
  reading: string | null
}

/** Paints a halo from glyph shapes. A second copy of the text would be found twice and copied twice. */
export function paintHalo(brush: Brush, { halo, size, runs }: TextItem): void {
  if (!halo) return
  brush.state.fill(halo.colour, false)
  for (const run of runs) {
    const unit = size / brush.fonts.typesetter.face(run.font).unitsPerEm
    brush.state.stroke({ colour: halo.colour, width: (2 * halo.width) / unit, dash: [] }, false)
    paintShapes(brush, run, size, 2 * halo.width)
  }
}

/** Paints a name as one text object, with every glyph where the display list has it. */
export function paintText(brush: Brush, item: TextItem): void {
  const { content, state, fonts } = brush
  const { size } = item
  state.fill(item.colour, true)
  if (!item.runs.every(({ font }) => fonts.isLive(font))) {
    for (const run of item.runs) paintShapes(brush, run, size, 0)
    return
  }
  const shapes: GlyphRun[] = []
  content.operator('BT')
  for (const line of linesOf(item, fonts.typesetter)) {
    const isLoose = !line.isSquare || line.widestGap > WORD_GAP
    if (hasRightToLeft(line.text)) {
      const setting = setRightToLeft(line, size, fonts.typesetter, isLoose)
      paintLine(brush, { runs: setting.text, tracking: 0, reading: null }, size)
      shapes.push(...setting.shapes)
    } else {
      paintLine(brush, { ...line, reading: isLoose || hasClusters(line) ? line.text : null }, size)
    }
  }
  content.operator('ET')
  for (const run of shapes) paintShapes(brush, run, size, 0)
}

/** Whether several glyphs share their characters or leave the baseline, as in the scripts of India and Thailand. */
function hasClusters({ runs }: TextLine): boolean {
  return runs.some(({ texts, offsets }) => texts.some((text, i) => text === '' || offsets[2 * i + 1] !== 0))
}

function paintLine(brush: Brush, { runs, tracking, reading }: LiveLine, size: number): void {
  // As character spacing, an editor knows it for tracking and keeps the name in one piece.
  brush.state.characterSpacing(Number((tracking * size).toFixed(4)))
  if (reading) brush.content.operator(`/Span <</ActualText <feff${utf16Hex(reading)}>>> BDC`)
  for (const run of runs) paintRun(brush, run, size, tracking)
  if (reading) brush.content.operator('EMC')
}

function paintRun({ content, state, fonts }: Brush, run: TextRun, size: number, tracking: number): void {
  const font = fonts.font(run.font)
  state.font(font.name, size)
  writeBaseline(content, run, 1).operator('Tm')
  let shown = '['
  let pen = 0
  let rise = 0
  run.glyphs.forEach((glyph, i) => {
    const nextRise = Number((-run.offsets[2 * i + 1]).toFixed(3))
    if (nextRise !== rise) shown += `]TJ ${(rise = nextRise)} Ts[`
    const code = font.code(glyph, run.texts[i])
    const shift = Math.round(10 * ((GLYPH_UNITS * run.offsets[2 * i]) / size - pen)) / 10
    shown += `${shift ? -shift : ''}<${code.hex}>`
    pen += shift + code.width + tracking * GLYPH_UNITS
  })
  shown = `${shown.replaceAll('><', '')}]TJ${rise ? ' 0 Ts' : ''}`
  content.operator(run.stretch ? `3 Tr ${shown} 0 Tr` : shown)
}

/** Fills the glyphs of a run as shapes, and strokes them if `stroke`, a width in points, is not 0. */
function paintShapes({ content, fonts }: Brush, run: GlyphRun, size: number, stroke: number): void {
  const unit = size / fonts.typesetter.face(run.font).unitsPerEm
  content.operator('q')
  writeBaseline(content, run, unit).operator('cm')
  let [x, y] = [0, 0]
  run.glyphs.forEach((glyph, i) => {
    const shape = fonts.shape(run.font, glyph, stroke / size)
    if (!shape) return
    const [nextX, nextY] = [Math.round(run.offsets[2 * i] / unit), Math.round(-run.offsets[2 * i + 1] / unit)]
    content.operator(nextX === x && nextY === y ? `/${shape} Do` : `1 0 0 1 ${nextX - x} ${nextY - y} cm /${shape} Do`)
    x = nextX
    y = nextY
  })
  content.operator('Q')
}

/** The matrix from a run's own space, y upward, to the page's, y downward. */
function writeBaseline(content: ContentStream, run: TextRun, scale: number): ContentStream {
  const { x, y, angle } = run
  const stretch = (run.stretch ?? 1) * (run.condensed ?? 1)
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)]
  const decimals = scale === 1 ? 5 : 8
  return content.numbers([stretch * cos, stretch * sin, sin, -cos], decimals).numbers([x, y], 3)
}
