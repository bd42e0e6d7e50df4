import { safeBox } from '../../../shared/compose/page-boxes'
import type { Dataset } from '../../../shared/data/dataset'
import { identifyCrs } from '../../../shared/data/identify-crs'
import { passingData } from '../../../shared/data/passing-data'
import { applyEdit } from '../../../shared/document/edits'
import { withPageSize } from '../../../shared/document/frames'
import { isVisible, layerById } from '../../../shared/document/layers'
import { frameById, pageOf, viewOf, withItem } from '../../../shared/document/page'
import { ownerOfFrame } from '../../../shared/document/schema/frame'
import { isPanel, ownerOfPiece } from '../../../shared/document/schema/furniture'
import type { Layer } from '../../../shared/document/schema/layer'
import { movedWithin } from '../../../shared/drawing/furniture/lay-out-furniture'
import { holdsPoint } from '../../../shared/geo/boxes'
import { scaleOf, withCrs, withScale } from '../../../shared/geo/change-view'
import { fitToBbox, fitToData, parseBbox } from '../../../shared/geo/choose-sheet'
import { isProjString } from '../../../shared/geo/crs/definition'
import { boundsOf, type Box, type Point } from '../../../shared/geo/geometry'
import { frameBoxOf } from '../../../shared/geo/page'
import { pageTransform, type FrameView } from '../../../shared/geo/page-transform'
import { roundScale } from '../../../shared/geo/scale'
import { searchCrs, shownBox } from '../../../shared/geo/search-crs'
import type { ComposedFrame } from '../../../shared/pipeline/frame-stages'
import { withPlacedInset } from '../../../shared/pipeline/place-inset'
import type { CheckedInput } from '../../../shared/protocol/requests'
import type { sheetRequests } from '../../../shared/protocol/sheet-requests'
import { UserError } from '../../../shared/user-error'
import { changeSettings } from '../placing/change-settings'
import type { Answers, Workspace } from '../state/workspace'

const IMPOSSIBLE = 100

export const pageAnswers: Answers<keyof typeof sheetRequests | 'moveFurniture'> = {
  setPage(workspace, { gesture, ...change }) {
    const { project } = workspace.requireSheet()
    const name = change.margins ? 'Change the margins' : 'Change the page'
    const isSame = Object.entries(change).every(
      ([setting, value]) => JSON.stringify(value) === JSON.stringify(pageOf(project)[setting as keyof typeof change]),
    )
    if (isSame) return
    return changeSettings(
      workspace,
      { name, project: withPageSize(project, change, visibleData(workspace)) },
      { gesture },
    )
  },
  setCrs: (workspace, { frameId, crs }) =>
    changeView(workspace, frameId, 'Change the coordinate system', (view) =>
      withCrs(view, crs, visibleData(workspace, frameId)),
    ),
  setScale: (workspace, { frameId, denominator }) =>
    changeView(workspace, frameId, 'Change the scale', (view) => withScale(view, denominator)),
  setExtent: (workspace, { frameId, bbox }) =>
    changeView(workspace, frameId, 'Change the extent', (view) => fitToBbox(view, parseBbox(bbox))),
  moveMap: (workspace, { frameId, roundsScale, ...place }) =>
    changeView(workspace, frameId, 'Move the map', (view) => {
      const moved = { ...view, ...place }
      const scale = roundsScale ? scaleOf(moved) : null
      return scale === null ? moved : withScale(moved, roundScale(scale))
    }),
  fitMap(workspace, { frameId, layerId }) {
    const layer = layerId === undefined ? undefined : layerById(workspace.requireSheet().project, layerId)
    const data = layer ? drawnData(workspace, [layer]) : visibleData(workspace, frameId)
    if (data.every(({ geometry }) => geometry.coordinates.length === 0)) {
      throw new UserError('There is nothing to fit the map to; show a layer, or loosen its filter.')
    }
    return changeView(workspace, frameId, `Fit the map to ${layer?.name ?? 'the layers'}`, (view) =>
      fitToData(view, data),
    )
  },
  async addFrame(workspace, wanted) {
    const { project, id } = withPlacedInset(workspace.requireSheet(), wanted)
    await changeSettings(workspace, { name: 'Add an inset', project })
    return id
  },
  moveFurniture,
  searchCrs(workspace, { frameId, query, layerId }) {
    const { project } = workspace.requireSheet()
    const near = shownBox(viewOf(project, frameById(project, frameId)))
    if (layerId === undefined) return searchCrs(query, { near })
    const { dataset } = workspace.dataOf(layerById(project, layerId))
    const bounds = dataset ? boundsOf(dataset.geometry.coordinates) : null
    return searchCrs(query, { near, purpose: 'source' })
      .map((choice) => ({ choice, doubts: doubtsAbout(choice.code, bounds) }))
      .filter(({ doubts }) => query !== '' || doubts < IMPOSSIBLE)
      .sort((a, b) => a.doubts - b.doubts)
      .map(({ choice }) => choice)
  },
  locate({ sheet }, { frameId, point }) {
    if (!sheet) return null
    const isMeant = ({ frame, view }: ComposedFrame): boolean =>
      frameId === undefined ? holdsPoint(frameBoxOf(view), ...point) : frame.id === frameId
    const { view } = sheet.frames.findLast(isMeant) ?? sheet.frames[0]
    const transform = pageTransform(view)
    return { lonLat: transform.toLonLat(point), map: transform.toMap(point) }
  },
}

/** Moves a piece of furniture or an inset. The labels that it comes to cover make way, in the same step. */
async function moveFurniture(
  workspace: Workspace,
  { id, dx, dy, gesture }: CheckedInput<'moveFurniture'>,
): Promise<void> {
  const { project, drawing } = workspace.requireSheet()
  const page = pageOf(project)
  const dragged = drawing.pieces?.find((piece) => piece.id === id)
  const item = page.items.find((item) => (item.kind === 'frame' ? ownerOfFrame : ownerOfPiece)(item.id) === id)
  if (!dragged || !item || isPanel(item)) return
  const box = movedWithin(safeBox(page, project.press.safeMargin), dragged.box, dx, dy)
  const share = (at: number, length: number): number => Math.min(1, Math.max(0, at / length))
  const position: Point = [share((box[0] + box[2]) / 2, page.width), share((box[1] + box[3]) / 2, page.height)]
  const name = `Move ${item.kind === 'frame' ? dragged.name : `the ${dragged.name.toLowerCase()}`}`
  const moved = item.kind === 'frame' ? { ...item, box } : { ...item, position }
  await changeSettings(workspace, { name, project: withItem(project, moved) }, { gesture })
}

function changeView(
  workspace: Workspace,
  frameId: string | undefined,
  name: string,
  change: (view: FrameView) => FrameView,
): Promise<void> {
  const { project } = workspace.requireSheet()
  const frame = frameById(project, frameId)
  const { crs, centre, unitsPerPoint } = change(viewOf(project, frame))
  const step = applyEdit(project, { kind: 'changeFrame', frameId, change: { crs, centre, unitsPerPoint } })
  return changeSettings(workspace, { ...step, name })
}

function visibleData(workspace: Workspace, frameId?: string): Dataset[] {
  const { project } = workspace.requireSheet()
  const { omittedLayers } = frameById(project, frameId)
  return drawnData(
    workspace,
    project.layers.filter((layer) => isVisible(project, layer) && !omittedLayers.includes(layer.id)),
  )
}

function drawnData(workspace: Workspace, layers: Layer[]): Dataset[] {
  return layers.flatMap((layer) => {
    const { dataset } = workspace.dataOf(layer)
    return dataset ? passingData(dataset, layer.filter) : []
  })
}

/** How many warnings data of these bounds would raise if it were said to be in this system. */
function doubtsAbout(code: string, bounds: Box | null): number {
  // A PROJ string is the only choice, and is often half typed.
  if (isProjString(code)) return 0
  const { crs, notices } = identifyCrs({ override: code, bounds, file: '' })
  return crs.definition === null ? IMPOSSIBLE : notices.length
}
