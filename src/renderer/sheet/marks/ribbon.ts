import type { TextItem } from '../../../shared/drawing/drawing'
import type { Point } from '../../../shared/geo/geometry'
import type { Surface } from '../paint/surface'
import { glyphs } from '../view/sheet-map'

/** In em: the middle of the ribbon above the baseline, its height, and how far it runs on past the letters. */
const RIBBON = { rise: 0.28, height: 1.25, overrun: 0.1 }

/** Runs over a turned, curved or spread name as a highlighter would. Its boxes would make a staircase. */
export function drawRibbon({ context }: Surface, { runs, size }: TextItem, colour: string): void {
  let last: Point | null = null
  context.beginPath()
  for (const { font, x, y, angle, glyphs: ids, offsets } of runs) {
    if (ids.length === 0) continue
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const below = offsets[1] - RIBBON.rise * size
    const at = (along: number): Point => [x + along * cos - below * sin, y + along * sin + below * cos]
    const start = at(offsets[0])
    const end = at(offsets[offsets.length - 2] + glyphs.get(font, ids[ids.length - 1]).right * size)
    const startsLine = !last || (start[0] - last[0]) * cos + (start[1] - last[1]) * sin < -size / 2
    if (startsLine) context.moveTo(...at(offsets[0] - RIBBON.overrun * size))
    context.lineTo((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if (ids.length > 1 || offsets === runs[runs.length - 1].offsets) {
      context.lineTo(end[0] + RIBBON.overrun * size * cos, end[1] + RIBBON.overrun * size * sin)
    }
    last = end
  }
  context.lineWidth = RIBBON.height * size
  context.lineJoin = 'round'
  context.lineCap = 'butt'
  context.strokeStyle = colour
  context.stroke()
}
