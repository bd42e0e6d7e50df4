import { holdsBox, overlap } from '../geo/boxes'
import { withPageFormat } from '../geo/change-view'
import { chooseSheet, fitToBbox } from '../geo/choose-sheet'
import { growBox, type Box, type Point } from '../geo/geometry'
import type { Shapes } from '../geo/lon-lat'
import { frameBoxOf, type PageFormat } from '../geo/page'
import { pageTransform } from '../geo/page-transform'
import { UserError } from '../user-error'
import { idsOf } from './layers'
import { frameById, framesOf, pageOf, unusedName, viewOf, withEachFrame, withItem, withPage, withView } from './page'
import { frameSchema, type Frame } from './schema/frame'
import type { Project } from './schema/project'

/** Points. A smaller frame could hold no name. */
export const SMALLEST_INSET = 36
/** A new inset takes this share of the main frame's width and height, if it has the same shape. */
const NEW_SHARE = 0.3
/** Points between a new inset and the edge of the main frame. */
const NEW_GAP = 10
/** How many places are tried along each edge. */
const PLACES_A_SIDE = 8
/** An inset that is not told what to show shows the middle of the map, so many times larger. */
const ENLARGEMENT = 3

/** `bbox` is west, south, east and north in degrees. */
export function withInset(project: Project, { box, bbox }: { box: Box; bbox?: Box }): { project: Project; id: string } {
  const main = frameById(project)
  const frames = framesOf(project)
  const { width, height } = pageOf(project)
  if (!holdsBox([0, 0, width, height], box) || box[2] <= box[0] || box[3] <= box[1])
    throw new UserError('That inset would not lie on the page; give it a smaller box.')
  if (bbox && main.crs === null)
    throw new UserError(
      'A map without a coordinate system has no degrees; choose the coordinate system of its layers first.',
    )
  const frame = frameSchema.parse({
    kind: 'frame',
    id: unusedName('inset', '-', idsOf(pageOf(project).items)),
    name: unusedName(
      'Inset',
      ' ',
      frames.map(({ name }) => name),
    ),
    box,
    crs: main.crs,
    centre: main.centre,
    unitsPerPoint: main.unitsPerPoint / ENLARGEMENT,
    background: main.background,
  })
  const added = withItem(project, frame)
  if (!bbox) return { project: added, id: frame.id }
  // A place beyond the main map gets a projection of its own.
  const view = viewOf(project)
  const [southWest, northEast] = [0, 2].map((at) => pageTransform(view).toPage([bbox[at], bbox[at + 1]]))
  const isOnMap = [southWest, northEast].every((corner) => corner && holdsBox(frameBoxOf(view), [...corner, ...corner]))
  const crs = isOnMap ? main.crs : chooseSheet([], { bbox }).crs
  return { project: withView(added, frame, fitToBbox({ ...viewOf(added, frame), crs }, bbox)), id: frame.id }
}

/** Another page or other margins. Each frame keeps its share of the page, and shows all that it showed. */
export function withPageSize(project: Project, change: Partial<PageFormat>, datasets: Shapes[]): Project {
  const page = pageOf(project)
  const next = { ...page, ...change }
  const resized = (frame: Frame): Frame => {
    const box = frame.box && boxOnPage(frame.box, [page.width, page.height], [next.width, next.height])
    const { width, height, margins } = viewOf(withPage(project, next), { ...frame, box })
    const { centre, unitsPerPoint } = withPageFormat(viewOf(project, frame), { width, height, margins }, datasets)
    return { ...frame, box, centre, unitsPerPoint }
  }
  return withEachFrame(withPage(project, next), resized)
}

/** The same share of a page of another size, but never too small for a frame. */
function boxOnPage(box: Box, from: Point, to: Point): Box {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const length = Math.max(SMALLEST_INSET + 0.01, ((box[axis + 2] - box[axis]) * to[axis]) / from[axis])
    const start = Math.min((box[axis] * to[axis]) / from[axis], to[axis] - length)
    return [start, start + length]
  })
  return [left, top, right, bottom]
}

/**
 * A box of this width to height along the edge of `frame`. It covers as little as it can of what must be `kept`, and
 * then as few `names`. A corner wins a tie.
 */
export function quietPlace(frame: Box, shape: number, kept: Box[], names: Box[]): Box {
  const [left, top, right, bottom] = growBox(frame, -NEW_GAP)
  const area = NEW_SHARE ** 2 * (right - left) * (bottom - top)
  const [width, height] = [Math.sqrt(area * shape), Math.sqrt(area / shape)].map((side, axis) =>
    Math.max(SMALLEST_INSET, Math.min(side, (axis === 0 ? right - left : bottom - top) / 2)),
  )
  const at = (across: number, down: number): Box => {
    const [x, y] = [left + across * (right - left - width), top + down * (bottom - top - height)]
    return [x, y, x + width, y + height]
  }
  const between = Array.from({ length: PLACES_A_SIDE - 1 }, (_, step) => (step + 1) / PLACES_A_SIDE)
  const places = [
    at(1, 1),
    at(0, 1),
    at(1, 0),
    at(0, 0),
    ...between.flatMap((t) => [at(t, 1), at(t, 0), at(0, t), at(1, t)]),
  ]
  const count = (boxes: Box[], place: Box): number => boxes.filter((box) => overlap(box, place)).length
  const costs = places.map((place) => count(kept, place) * (names.length + 1) + count(names, place))
  return places[costs.indexOf(Math.min(...costs))]
}
