import { traceCircle } from '../../../shared/drawing/outline'
import { MARK_LENGTH } from '../../../shared/compose/page-boxes'
import type { ContentStream } from './content-stream'
import type { PdfColours } from './pdf-colours'

/** In points: the weight that layout programs give their marks. */
const WEIGHT = 0.25

/** Crop marks at the corners, and a registration target at the middle of each side, from `offset` beyond the trim. */
export function paintMarks(
  content: ContentStream,
  colours: PdfColours,
  [width, height]: number[],
  offset: number,
): void {
  const line = (x0: number, y0: number, x1: number, y1: number): void => {
    content.numbers([x0, y0], 3).operator('m').numbers([x1, y1], 3).operator('l S')
  }
  const target = (x: number, y: number): void => {
    const arm = MARK_LENGTH / 2
    line(x - arm, y, x + arm, y)
    line(x, y - arm, x, y + arm)
    traceCircle(content, x, y, 0.6 * arm)
    content.operator('S')
  }
  content.operator(`q ${colours.chooseRegistration()} ${WEIGHT} w`)
  for (const outward of [-1, 1]) {
    const [x, y] = outward < 0 ? [0, 0] : [width, height]
    const [near, far] = [outward * offset, outward * (offset + MARK_LENGTH)]
    for (const edge of [0, height]) line(x + near, edge, x + far, edge)
    for (const edge of [0, width]) line(edge, y + near, edge, y + far)
    target(x + (near + far) / 2, height / 2)
    target(width / 2, y + (near + far) / 2)
  }
  content.operator('Q')
}
