import { holdsBox } from '../geo/boxes'
import { withPageFormat } from '../geo/change-view'
import { chooseSheet, fitToBbox } from '../geo/choose-sheet'
import type { Box } from '../geo/geometry'
import type { Shapes } from '../geo/lon-lat'
import { frameBoxOf, type PageFormat } from '../geo/page'
import { pageTransform } from '../geo/page-transform'
import { UserError } from '../user-error'
import { idsOf } from './layers'
import { frameById, framesOf, pageOf, unusedName, viewOf, withEachFrame, withItem, withPage, withView } from './page'
import { frameSchema, type Frame } from './schema/frame'
import type { Project } from './schema/project'

/** Of the main frame's width and height. */
const INSET_SHARE = 0.3
/** In points, between an inset and the edge of the main frame or the next inset. */
const INSET_GAP = 10
/** An inset that is not told what to show shows the middle of the map, so many times larger. */
const ENLARGEMENT = 3

/** `bbox` is west, south, east and north in degrees. The inset goes along the foot of the main frame unless told where. */
export function withInset(
  project: Project,
  { box, bbox }: { box?: Box; bbox?: Box },
): { project: Project; id: string } {
  const main = frameById(project)
  const frames = framesOf(project)
  const place = box ?? freePlace(project)
  const { width, height } = pageOf(project)
  if (!holdsBox([0, 0, width, height], place) || place[2] <= place[0] || place[3] <= place[1])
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
    box: place,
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
    const box =
      frame.box &&
      (frame.box.map((edge, at) => edge * (at % 2 ? next.height / page.height : next.width / page.width)) as Box)
    const { width, height, margins } = viewOf(withPage(project, next), { ...frame, box })
    const { centre, unitsPerPoint } = withPageFormat(viewOf(project, frame), { width, height, margins }, datasets)
    return { ...frame, box, centre, unitsPerPoint }
  }
  return withEachFrame(withPage(project, next), resized)
}

function freePlace(project: Project): Box {
  const [left, top, right, bottom] = frameBoxOf(viewOf(project))
  const [width, height] = [INSET_SHARE * (right - left), INSET_SHARE * (bottom - top)]
  const count = framesOf(project).length - 1
  const across = Math.max(1, Math.floor((right - left - INSET_GAP) / (width + INSET_GAP)))
  const x = right - (1 + (count % across)) * (width + INSET_GAP)
  const y = Math.max(top, bottom - (1 + Math.floor(count / across)) * (height + INSET_GAP))
  return [x, y, x + width, y + height]
}
