import { quietPlace, withInset } from '../document/frames'
import type { Project } from '../document/schema/project'
import { boxAround } from '../geo/boxes'
import { RADIANS, unwrapBox } from '../geo/degrees'
import { boundsOf, type Box } from '../geo/geometry'
import { frameBoxOf } from '../geo/page'
import { pageTransform } from '../geo/page-transform'
import type { ComposedSheet } from './compose-sheet'

/** In points: about the room that a name takes round its feature. */
const ROOM_OF_NAME = 16

/**
 * The project with an inset that shows `bbox`, which is in degrees. Unless it is given a `box` of the page, it has the
 * shape of what it shows, and stands clear of that and of the furniture, where it hides the fewest names.
 */
export function withPlacedInset(
  sheet: ComposedSheet,
  { box, bbox }: { box?: Box; bbox?: Box },
): { project: Project; id: string } {
  if (box) return withInset(sheet.project, { box, bbox })
  const [{ view, plan }, ...insets] = sheet.frames
  const frame = frameBoxOf(view)
  const kept = [...sheet.furniture.pieces.map((piece) => piece.box), ...insets.map((inset) => frameBoxOf(inset.view))]
  let shape = (frame[2] - frame[0]) / (frame[3] - frame[1])
  if (bbox) {
    const [west, south, east, north] = unwrapBox(bbox)
    const { toPage } = pageTransform(view)
    const shown = boundsOf([west, east].flatMap((lon) => [south, north].flatMap((lat) => toPage([lon, lat]) ?? [])))
    if (shown) kept.push(shown)
    shape = ((east - west) * Math.cos(((south + north) / 2) * RADIANS)) / (north - south)
  }
  const names = plan.labels.flatMap(({ anchor, omitted }) => (omitted ? [] : [boxAround(anchor, ROOM_OF_NAME)]))
  return withInset(sheet.project, { box: quietPlace(frame, shape, kept, names), bbox })
}
