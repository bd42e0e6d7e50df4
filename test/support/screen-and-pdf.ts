import { execFileSync } from 'node:child_process'
import type { Box } from '../../src/shared/geo/geometry'
import { expect } from './electron-app'
import type { SheetView } from './sheet-view'

/** Poppler rounds glyphs and rules to its pixels, so it paints this many times finer and is averaged down. */
const FINER = 4

/** In levels of 255, in the channel that differs most. Two rasterisers shade the same edge a little differently. */
const TOLERANCE = { mean: 4, outlier: 64, outlierShare: 0.01, worst: 160 }

/** Compares all of the page that is in view with the same part of a PDF. `name` says which view it is. */
export async function expectScreenToMatch(sheet: SheetView, pdf: string, name: string): Promise<void> {
  const { scale, left, top, view, page } = await sheet.placing()
  const inPixels = view.map((edge, side) =>
    side < 2
      ? Math.max(0, Math.ceil(edge - [left, top][side]))
      : Math.floor(Math.min(edge - [left, top][side - 2], page[side - 2] * scale)),
  ) as Box
  const screen = await sheet.pixels(inPixels.map((edge) => edge / scale) as Box)
  const print = pdfPixels(pdf, scale, inPixels)
  const [found, onePixelOff] = [compare(screen.data, print), compare(screen.data, print, 1)]
  console.log(
    `${name}: mean ${found.mean.toFixed(2)}, outliers ${(100 * found.outlierShare).toFixed(2)}%, worst ${Math.round(found.worst)}`,
  )
  expect(found.mean).toBeLessThan(TOLERANCE.mean)
  expect(found.outlierShare).toBeLessThan(TOLERANCE.outlierShare)
  expect(found.worst, 'nothing is missing from either').toBeLessThan(TOLERANCE.worst)
  expect(onePixelOff.outlierShare, 'a slip of one pixel would be noticed').toBeGreaterThan(TOLERANCE.outlierShare)
}

/** Red, green and blue of each pixel in a box of pixels. */
function pdfPixels(pdf: string, perPoint: number, [left, top, right, bottom]: Box): Float32Array {
  const [width, height] = [right - left, bottom - top]
  const crop = { '-r': 72 * perPoint, '-x': left, '-y': top, '-W': width, '-H': height }
  const flags = Object.entries(crop).flatMap(([flag, value]) => [flag, String(value * FINER)])
  const ppm = execFileSync('pdftoppm', [...flags, '-l', '1', pdf], { maxBuffer: 1 << 28 })
  const fine = ppm.subarray(ppm.length - 3 * width * height * FINER ** 2)
  const pixels = new Float32Array(3 * width * height)
  for (let y = 0, byte = 0; y < height * FINER; y++) {
    for (let x = 0; x < width * FINER; x++) {
      const pixel = 3 * (Math.floor(y / FINER) * width + Math.floor(x / FINER))
      for (let channel = 0; channel < 3; channel++) pixels[pixel + channel] += fine[byte++] / FINER ** 2
    }
  }
  return pixels
}

function compare(screen: Uint8Array, print: Float32Array, shift = 0) {
  const count = print.length / 3 - shift
  let [sum, outliers, worst] = [0, 0, 0]
  for (let pixel = 0; pixel < count; pixel++) {
    let difference = 0
    for (let channel = 0; channel < 3; channel++) {
      difference = Math.max(difference, Math.abs(screen[4 * pixel + channel] - print[3 * (pixel + shift) + channel]))
    }
    sum += difference
    worst = Math.max(worst, difference)
    if (difference > TOLERANCE.outlier) outliers++
  }
  return { mean: sum / count, outlierShare: outliers / count, worst }
}
