import type { GlyphRun, TextItem } from '../drawing/drawing'
import type { Box, Point } from '../geo/geometry'
import type { Pose } from '../project/schema/lettering'
import type { ShapedGlyph, ShapedLine, Typesetter } from '../text/typesetter'
import { boxAround } from './boxes'
import type { Label } from './label'

/** From baseline to baseline, in em. Tight, so that the lines of one name read as one. */
const LEADING = 1.05

/** A label's text, shaped and measured in points. */
export interface TypeBlock {
  lines: ShapedLine[]
  size: number
  width: number
  height: number
  /** Of each line, below the top of the block. */
  baselines: number[]
}

export function measure({ text, style }: Label, typesetter: Typesetter): TypeBlock {
  const { size } = style
  const lines = (style.capitals ? text.toUpperCase() : text).split('\n').map((line) => typesetter.shape(line, style))
  const baselines: number[] = []
  let width = 0
  let height = 0
  lines.forEach((line, index) => {
    const lowest = index === 0 ? 0 : baselines[index - 1] + LEADING * size
    baselines.push(Math.max(lowest, height + line.ascent * size))
    height = baselines[index] + line.descent * size
    width = Math.max(width, line.width * size)
  })
  return { lines, size, width, height, baselines }
}

/** The room that a label takes in a pose. */
export function boxesOf(label: Label, pose: Pose, typesetter: Typesetter): Box[] {
  const { width, height } = measure(label, typesetter)
  return [boxAround(centreOf(label, pose), width, height)]
}

export function textItemOf(label: Label, pose: Pose, typesetter: Typesetter): TextItem {
  const { lines, size, height, baselines } = measure(label, typesetter)
  const [x, y] = centreOf(label, pose)
  const runs = lines.flatMap((line, index) =>
    runsOf(line.glyphs, size, [x - (line.width * size) / 2, y - height / 2 + baselines[index]]),
  )
  const { colour, halo } = label.style
  return { kind: 'text', owner: label.key, text: lines.map((line) => line.text).join('\n'), size, colour, halo, runs }
}

function centreOf({ anchor }: Label, { dx, dy }: Pose): Point {
  return [anchor[0] + dx, anchor[1] + dy]
}

/** One run for each change of font. */
function runsOf(glyphs: ShapedGlyph[], size: number, [x, y]: Point): GlyphRun[] {
  const runs: GlyphRun[] = []
  for (const glyph of glyphs) {
    let run = runs.at(-1)
    if (run?.font !== glyph.font)
      runs.push((run = { font: glyph.font, x, y, angle: 0, glyphs: [], offsets: [], texts: [] }))
    run.glyphs.push(glyph.id)
    run.offsets.push(glyph.x * size, glyph.y * size)
    run.texts.push(glyph.text)
  }
  return runs
}
