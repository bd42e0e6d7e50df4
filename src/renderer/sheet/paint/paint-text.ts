import type { TextItem } from '../../../shared/drawing/drawing'
import type { GlyphStore } from './glyph-store'
import { drawInPoints, type Surface } from './surface'

/** The bar, in em: where its middle is above the baseline, its height, and what the last letter adds to its length. */
const BAR = { rise: 0.28, height: 0.56, lastLetter: 0.5 }

/** The share of the bar that letters would ink. */
const BAR_TONE = 0.42

export function paintHalo(surface: Surface, item: TextItem, glyphs: GlyphStore, colour: string, width: number): void {
  const { context } = surface
  context.strokeStyle = context.fillStyle = colour
  if (isTooSmall(surface, item)) return paintBars(surface, item, width)
  forEachGlyph(surface, item, glyphs, (path, pointsPerUnit) => {
    context.lineWidth = (2 * width) / pointsPerUnit
    context.stroke(path)
  })
}

export function paintLetters(surface: Surface, item: TextItem, glyphs: GlyphStore, colour: string): void {
  const { context } = surface
  context.fillStyle = colour
  if (!isTooSmall(surface, item)) return forEachGlyph(surface, item, glyphs, (path) => context.fill(path))
  const alpha = context.globalAlpha
  context.globalAlpha = alpha * BAR_TONE
  paintBars(surface, item, 0)
  context.globalAlpha = alpha
}

function isTooSmall({ scale, smallestLetters = 0 }: Surface, { size }: TextItem): boolean {
  return size * scale < smallestLetters
}

/** Calls `paint` with the canvas set to each glyph's font units. */
function forEachGlyph(
  surface: Surface,
  item: TextItem,
  glyphs: GlyphStore,
  paint: (path: Path2D, pointsPerUnit: number) => void,
): void {
  const { context, scale, left, top } = surface
  for (const run of item.runs) {
    const cos = Math.cos(run.angle) * scale
    const sin = Math.sin(run.angle) * scale
    const { condensed = 1 } = run
    for (let i = 0; i < run.glyphs.length; i++) {
      const glyph = glyphs.get(run.font, run.glyphs[i])
      if (glyph.reach === 0) continue
      const along = condensed * run.offsets[2 * i]
      const below = run.offsets[2 * i + 1]
      const unit = item.size / glyph.outline.unitsPerEm
      const x = run.x * scale + left + along * cos - below * sin
      const y = run.y * scale + top + along * sin + below * cos
      context.setTransform(condensed * cos * unit, condensed * sin * unit, sin * unit, -cos * unit, x, y)
      paint((glyph.path ??= new Path2D(glyph.outline.path)), unit)
    }
  }
  drawInPoints(surface)
}

function paintBars(surface: Surface, { runs, size }: TextItem, spread: number): void {
  const { context, scale, left, top } = surface
  for (const { x, y, angle, offsets, condensed = 1 } of runs) {
    if (offsets.length === 0) continue
    const cos = Math.cos(angle) * scale
    const sin = Math.sin(angle) * scale
    const length = offsets[offsets.length - 2] - offsets[0] + BAR.lastLetter * size
    const barTop = offsets[1] - (BAR.rise + BAR.height / 2) * size
    context.setTransform(condensed * cos, condensed * sin, -sin, cos, x * scale + left, y * scale + top)
    context.fillRect(offsets[0] - spread, barTop - spread, length + 2 * spread, BAR.height * size + 2 * spread)
  }
  drawInPoints(surface)
}
