import type { GlyphRun, TextItem } from '../../../shared/drawing/drawing'
import type { ContentStream } from './content-stream'
import { GLYPH_UNITS } from './embedded-font'
import type { GraphicsState } from './graphics-state'
import { utf16Hex } from './pdf-file'
import type { PdfFonts } from './pdf-fonts'

// In em. Readers take a gap of a tenth for a space, so text with wider gaps must say how it reads.
const WORD_GAP = 0.09

export interface TextTools {
  content: ContentStream
  state: GraphicsState
  fonts: PdfFonts
}

/** Paints a halo from glyph shapes. A second copy of the text would be found twice and copied twice. */
export function paintHalo({ content, state, fonts }: TextTools, { halo, size, runs }: TextItem): void {
  if (!halo) return
  for (const run of runs) {
    const scale = size / fonts.typesetter.face(run.font).unitsPerEm
    state.fill(halo.colour)
    state.stroke({ colour: halo.colour, width: (2 * halo.width) / scale, dash: [] })
    content.operator('q')
    writeBaseline(content, run, scale).operator('cm')
    let [x, y] = [0, 0]
    run.glyphs.forEach((glyph, i) => {
      const shape = fonts.haloShape(run.font, glyph, (2 * halo.width) / size)
      if (!shape) return
      const [nextX, nextY] = [Math.round(run.offsets[2 * i] / scale), Math.round(-run.offsets[2 * i + 1] / scale)]
      content.operator(`1 0 0 1 ${nextX - x} ${nextY - y} cm /${shape} Do`)
      x = nextX
      y = nextY
    })
    content.operator('Q')
  }
}

/** Paints a label as one text object, with every glyph where the display list has it. */
export function paintText(tools: TextTools, item: TextItem): void {
  tools.state.fill(item.colour)
  const { content, fonts } = tools
  const isTracked = item.runs.some((run) => hasWideGap(fonts, run, item.size))
  content.operator('BT')
  if (isTracked) content.operator(`/Span <</ActualText <feff${utf16Hex(item.text.replaceAll('\n', ' '))}>>> BDC`)
  for (const run of item.runs) paintRun(tools, run, item.size)
  content.operator(isTracked ? 'EMC ET' : 'ET')
}

function hasWideGap(fonts: PdfFonts, { font, glyphs, offsets, texts }: GlyphRun, size: number): boolean {
  return glyphs.some((glyph, i) => {
    const width = fonts.font(font).code(glyph, texts[i]).width / GLYPH_UNITS
    return (offsets[2 * i + 2] - offsets[2 * i]) / size - width > WORD_GAP
  })
}

function paintRun({ content, fonts }: TextTools, run: GlyphRun, size: number): void {
  const font = fonts.font(run.font)
  content.operator(`/${font.name} ${+size.toFixed(4)} Tf`)
  writeBaseline(content, run, 1).operator('Tm')
  let shown = '['
  let pen = 0
  let rise = 0
  run.glyphs.forEach((glyph, i) => {
    const nextRise = +(-run.offsets[2 * i + 1]).toFixed(3)
    if (nextRise !== rise) shown += `]TJ ${(rise = nextRise)} Ts[`
    const code = font.code(glyph, run.texts[i])
    const shift = Math.round(10 * ((GLYPH_UNITS * run.offsets[2 * i]) / size - pen)) / 10
    shown += `${shift ? -shift : ''}<${code.hex}>`
    pen += shift + code.width
  })
  content.operator(`${shown.replaceAll('><', '')}]TJ${rise ? ' 0 Ts' : ''}`)
}

/** The matrix from a run's own space, y upward, to the page's, y downward. */
function writeBaseline(content: ContentStream, { x, y, angle }: GlyphRun, scale: number): ContentStream {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)]
  return content.numbers([cos, sin, sin, -cos], 8).number(x, 4).number(y, 4)
}
