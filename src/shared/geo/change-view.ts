import { UserError } from '../user-error'
import { canonicalCrs, fitToBbox, fitToData, fitToMapBox } from './choose-sheet'
import type { Box, Point } from './geometry'
import { lonLatWindow } from './globe/trace'
import type { Shapes } from './lon-lat'
import { checkPageFormat, frameBoxOf, type PageFormat } from './page'
import { pageTransform, sheetProjection, type FrameView } from './page-transform'
import { METRES_PER_POINT } from './scale'

/** The denominator of the true scale at the middle of the frame. Null off the globe, or with no CRS. */
export function scaleOf(sheet: FrameView): number | null {
  const metres = pageTransform(sheet).metresPerPoint()
  return metres === null ? null : metres / METRES_PER_POINT
}

export function withScale<S extends FrameView>(sheet: S, denominator: number): S {
  const present = scaleOf(sheet)
  if (present === null) {
    throw new UserError(
      sheet.crs === null
        ? 'A sheet without a coordinate system has no scale; choose the coordinate system of its layers first.'
        : 'The middle of the frame is off the globe, so it has no scale; move the map first.',
    )
  }
  return { ...sheet, unitsPerPoint: (sheet.unitsPerPoint * denominator) / present }
}

/** Another page or other margins, showing all that was shown. A sheet that was fitted to `datasets` stays fitted. */
export function withPageFormat<S extends FrameView>(sheet: S, page: Partial<PageFormat>, datasets: Shapes[] = []): S {
  const changed = { ...sheet, ...page }
  checkPageFormat(changed)
  return isFitted(sheet, datasets) ? fitToData(changed, datasets) : fitToMapBox(changed, mapBoxOf(sheet))
}

/** Another coordinate system, with the same place in the middle at the same scale. Null is the layers' own numbers. */
export function withCrs<S extends FrameView>(sheet: S, crs: string | null, datasets: Shapes[] = []): S {
  const changed = { ...sheet, crs: crs === null ? null : canonicalCrs(crs) }
  if (changed.crs === sheet.crs) return sheet
  const frame = frameBoxOf(sheet)
  const before = pageTransform(sheet)
  const middle = before.toLonLat([(frame[0] + frame[2]) / 2, (frame[1] + frame[3]) / 2])
  const scale = scaleOf(sheet)
  if (changed.crs === null || sheet.crs === null || isFitted(sheet, datasets)) return fitToData(changed, datasets)
  if (!middle || !scale || showsWholeWorld(sheet)) return fitToData(changed, [])

  const projection = sheetProjection(changed.crs)
  const centre: Point = [...middle]
  // A projection runs on past its tear, so it must be given the meridian by the number that it expects.
  centre[0] = pageTransform({ ...changed, centre: [0, 0] }).globe!.domain.wrap(centre[0])
  if (projection.forward(centre)) {
    // A first guess at the scale, small enough to measure anywhere.
    const moved = { ...changed, centre, unitsPerPoint: projection.isLonLat ? 1e-4 : 10 }
    if (pageTransform(moved).toPage(middle) && scaleOf(moved)) return withScale(moved, scale)
  }
  return fitToBbox(changed, lonLatWindow(frame, before) ?? [-180, -90, 180, 90])
}

function mapBoxOf(sheet: FrameView): Box {
  const [left, top, right, bottom] = frameBoxOf(sheet)
  const [across, up] = [right - left, bottom - top].map((length) => (length * sheet.unitsPerPoint) / 2)
  const [x, y] = sheet.centre
  return [x - across, y - up, x + across, y + up]
}

function isFitted(sheet: FrameView, datasets: Shapes[]): boolean {
  try {
    const { centre, unitsPerPoint } = fitToData(sheet, datasets)
    const moved = Math.hypot(centre[0] - sheet.centre[0], centre[1] - sheet.centre[1]) / unitsPerPoint
    return moved < 0.01 && Math.abs(unitsPerPoint / sheet.unitsPerPoint - 1) < 1e-6
  } catch (error) {
    // The data is all on the far side of the globe.
    if (error instanceof UserError) return false
    throw error
  }
}

function showsWholeWorld(sheet: FrameView): boolean {
  const [left, top, right, bottom] = frameBoxOf(sheet)
  const { toLonLat } = pageTransform(sheet)
  const [x, y] = [(left + right) / 2, (top + bottom) / 2]
  const sides: Point[] = [
    [left, y],
    [right, y],
    [x, top],
    [x, bottom],
  ]
  return sides.every((side) => toLonLat(side) === null)
}
