import { execFileSync } from 'node:child_process'
import type { Box } from '../../src/shared/geo/geometry'

const PIXELS_PER_POINT = 16

/** The box, in points, round the dark pixels that poppler draws inside `box`; null if there are none. */
export function pdfInkIn(path: string, box: Box): Box | null {
  const [left, top, right, bottom] = box.map((edge) => Math.round(edge * PIXELS_PER_POINT))
  const [width, height] = [right - left, bottom - top]
  const crop = ['-r', 72 * PIXELS_PER_POINT, '-x', left, '-y', top, '-W', width, '-H', height].map(String)
  const greys = execFileSync('pdftoppm', ['-gray', '-l', '1', ...crop, path], { maxBuffer: 1 << 28 }).subarray(
    -width * height,
  )
  let ink: Box | null = null
  greys.forEach((grey, pixel) => {
    if (grey >= 128) return
    const [x, y] = [left + (pixel % width), top + Math.floor(pixel / width)]
    ink = [Math.min(ink?.[0] ?? x, x), ink?.[1] ?? y, Math.max(ink?.[2] ?? x, x + 1), y + 1]
  })
  return ink && (ink.map((edge) => edge / PIXELS_PER_POINT) as Box)
}
