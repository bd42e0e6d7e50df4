import type { ShapingFace } from './font-shelf'
import type { ShapedGlyph, ShapedLine } from './typesetter'

const MISSING_GLYPH = 0

export function shapeLine(text: string, face: ShapingFace, tracking: number): ShapedLine {
  const line: ShapedLine = {
    text,
    glyphs: [],
    width: 0,
    ascent: face.ascent,
    descent: face.descent,
    rightToLeft: false,
    missing: [],
  }
  // A ligature would keep its letters together while the others move apart.
  const raw = face.shape(text, { ligatures: tracking === 0 })
  const starts = [...new Set(raw.map((glyph) => glyph.cluster))].sort((a, b) => a - b)
  const em = 1 / face.unitsPerEm
  raw.forEach(({ id, cluster, advance, dx, dy }, i) => {
    const opensCluster = raw[i - 1]?.cluster !== cluster
    const spaced = i + 1 < raw.length && raw[i + 1].cluster !== cluster
    const glyph: ShapedGlyph = {
      font: face.id,
      id,
      x: line.width + dx * em,
      y: 0 - dy * em,
      advance: advance * em + (spaced ? tracking : 0),
      cluster,
      text: opensCluster ? text.slice(cluster, starts[starts.indexOf(cluster) + 1]) : '',
    }
    line.glyphs.push(glyph)
    line.width += glyph.advance
    if (id === MISSING_GLYPH && glyph.text) line.missing.push(glyph.text)
    const ink = face.inkBox(id)
    if (!ink) return
    line.ascent = Math.max(line.ascent, -(glyph.y + ink[1]))
    line.descent = Math.max(line.descent, glyph.y + ink[3])
  })
  return line
}
