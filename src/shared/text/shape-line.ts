import type { FontShelf, ShapingFace } from './font-shelf'
import { itemise, type Run } from './itemise'
import { isJoined } from './scripts'
import type { ShapedGlyph, ShapedLine, TypeSpec } from './typesetter'

const MISSING_GLYPH = 0
const ZERO_WIDTH_SPACE = '\u200b'

export function shapeLine(text: string, face: ShapingFace, spec: TypeSpec, shelf: FontShelf): ShapedLine {
  // Fonts have no glyphs for control characters. One character stands for one, so that clusters still point into the text.
  const printable = text.replace(/[\p{Cc}\u2028\u2029]/gu, (control) => (/\s/.test(control) ? ' ' : ZERO_WIDTH_SPACE))
  const { runs, rightToLeft } = itemise(printable, face, spec, shelf)
  const joined = runs.some((run) => isJoined(run.script))
  const { ascent, descent } = face
  const line: ShapedLine = { text, glyphs: [], width: 0, ascent, descent, rightToLeft, joined, missing: [] }
  for (const run of runs) appendRun(line, printable, run, joined ? 0 : spec.tracking)
  return line
}

function appendRun(line: ShapedLine, printable: string, run: Run, tracking: number): void {
  const { face } = run
  // A ligature would keep its letters together while the others move apart.
  const raw = face.shape(printable, run, { ligatures: tracking === 0 })
  const starts = raw.map((glyph) => glyph.cluster).sort((a, b) => a - b)
  const em = 1 / face.unitsPerEm
  line.ascent = Math.max(line.ascent, face.ascent)
  line.descent = Math.max(line.descent, face.descent)
  for (const { id, cluster, advance, dx, dy } of raw) {
    const previous = line.glyphs.at(-1)
    const opensCluster = previous?.cluster !== cluster
    if (previous && opensCluster) {
      previous.advance += tracking
      line.width += tracking
    }
    const characters = line.text.slice(cluster, starts[starts.lastIndexOf(cluster) + 1] ?? run.end)
    const glyph: ShapedGlyph = {
      font: face.id,
      id,
      x: line.width + dx * em,
      y: 0 - dy * em,
      advance: advance * em,
      cluster,
      text: opensCluster ? characters : '',
    }
    line.glyphs.push(glyph)
    line.width += glyph.advance
    if (id === MISSING_GLYPH && !line.missing.includes(characters)) line.missing.push(characters)
    const ink = face.inkBox(id)
    if (!ink) continue
    line.ascent = Math.max(line.ascent, -(glyph.y + ink[1]))
    line.descent = Math.max(line.descent, glyph.y + ink[3])
  }
}
