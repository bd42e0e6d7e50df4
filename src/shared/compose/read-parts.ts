import { framesOf, viewOf, type ProjectSettings } from '../document/page'
import type { SourceFile } from '../document/schema/source'
import { boundsOf } from '../geo/boxes'
import { boxHolds, centreOfBox, unwrapBox, wrapLongitude } from '../geo/degrees'
import type { Box } from '../geo/geometry'
import { lonLatWindow } from '../geo/globe/trace'
import { pageTransform, type FrameView } from '../geo/page-transform'
import { paintedFrame } from './page-boxes'

// Of a large extract only the part round the frames is read. These say which part, and when it is not enough.

/** A part reaches beyond the frames by this share of their size. More lets the map move farther before the next reading, and costs memory. */
const ROOM_TO_MOVE = 0.3
const WORLD: Box = [-180, -90, 180, 90]

/** The lon/lat box that a frame paints. */
export function groundOf(view: FrameView, bleed = 0): Box {
  return (view.crs === null ? null : lonLatWindow(paintedFrame(view, bleed), pageTransform(view))) ?? WORLD
}

/** What to read for frames that show these lon/lat boxes. */
export function partRound(grounds: Box[]): Box {
  const [meridian] = centreOfBox(grounds[0])
  const [west, south, east, north] = boundsOf(
    grounds.map(unwrapBox).map(([west, south, east, north]): Box => {
      const turn = wrapLongitude((west + east) / 2, meridian) - (west + east) / 2
      return [west + turn, south, east + turn, north]
    }),
  )
  // The room goes by the largest frame, since the frames may be far apart.
  const [across, up] = [0, 1].map(
    (axis) => ROOM_TO_MOVE * Math.max(...grounds.map(unwrapBox).map((box) => box[axis + 2] - box[axis])),
  )
  const sides =
    east - west + 2 * across >= 360 ? [-180, 180] : [west - across, east + across].map((lon) => wrapLongitude(lon))
  return [sides[0], Math.max(-90, south - up), sides[1], Math.min(90, north + up)]
}

/** What is shown by each frame that has a layer of this source. */
export function groundsOf(project: ProjectSettings, sourceId: string): Box[] {
  const layers = project.layers.filter(({ source }) => source === sourceId)
  return framesOf(project)
    .filter(({ omittedLayers }) => layers.some(({ id }) => !omittedLayers.includes(id)))
    .map((frame) => groundOf(viewOf(project, frame), project.press.bleed))
}

/** The sources of which a frame shows more than has been read. */
export function outgrownSources(project: ProjectSettings): SourceFile[] {
  return project.sources.filter(
    ({ id, within }) => within && !groundsOf(project, id).every((box) => boxHolds(within, box)),
  )
}

export function describeOutgrown({ path }: SourceFile): string {
  const name = path.replace(/^.*[\\/]/, '')
  return `A frame reaches beyond the part of ${name} that has been read; place the labels to read the rest, or move the map back.`
}
