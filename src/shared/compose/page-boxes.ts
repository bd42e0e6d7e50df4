import { type Box, type Point, POINTS_PER_MM } from '../geo/geometry'
import { frameBoxOf, type PageFormat } from '../geo/page'
import type { Press } from '../document/schema/press'

// In points.
export const MARK_LENGTH = 5 * POINTS_PER_MM
/** Marks keep this far from the trim even without a bleed, so that a cut that wanders leaves none on the sheet. */
const LEAST_MARK_OFFSET = 3 * POINTS_PER_MM
const BEYOND_MARKS = 2 * POINTS_PER_MM
/** How far beyond what is painted a layer must reach, to hide the edges where it was cut. */
const BEYOND_BLEED = 15
const USUAL_OVERHANG = 30

/** From the trim to the near end of the marks. */
export function markOffset({ bleed }: Press): number {
  return Math.max(bleed, LEAST_MARK_OFFSET)
}

/** The whole of a PDF's page, and where the top left of the trimmed sheet lies on it. */
export function mediaBoxOf(
  sheet: Pick<PageFormat, 'width' | 'height'>,
  press: Press,
): {
  size: [width: number, height: number]
  trimOrigin: Point
} {
  const border = press.marks ? markOffset(press) + MARK_LENGTH + BEYOND_MARKS : press.bleed
  return { size: [sheet.width + 2 * border, sheet.height + 2 * border], trimOrigin: [border, border] }
}

/** The frame, run out into the bleed on each side that has no margin. */
export function paintedFrame(sheet: PageFormat, bleed: number): Box {
  const { left, top, right, bottom } = sheet.margins
  const [x0, y0, x1, y1] = frameBoxOf(sheet)
  return [left ? x0 : x0 - bleed, top ? y0 : y0 - bleed, right ? x1 : x1 + bleed, bottom ? y1 : y1 + bleed]
}

/** How far beyond the frame layers are projected. It is the same for all usual bleeds, so they cost no new projection. */
export function overhangFor(bleed: number): number {
  return Math.max(USUAL_OVERHANG, bleed + BEYOND_BLEED)
}

/** The page within its safe margin. */
export function safeBox({ width, height }: PageFormat, safeMargin: number): Box {
  const [across, down] = [Math.min(safeMargin, width / 2), Math.min(safeMargin, height / 2)]
  return [across, down, width - across, height - down]
}

/** Where labels may be placed: in the frame, and clear of the safe margin. */
export function letteringFrame(sheet: PageFormat, safeMargin: number): Box {
  const [frame, safe] = [frameBoxOf(sheet), safeBox(sheet, safeMargin)]
  const [left, top] = [Math.max(frame[0], safe[0]), Math.max(frame[1], safe[1])]
  return [left, top, Math.max(left, Math.min(frame[2], safe[2])), Math.max(top, Math.min(frame[3], safe[3]))]
}
