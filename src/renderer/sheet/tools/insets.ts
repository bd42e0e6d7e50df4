import { frameById, framesOf, viewOf } from '../../../shared/document/page'
import { ownerOfFrame } from '../../../shared/document/schema/frame'
import { distanceToBox, holdsPoint } from '../../../shared/geo/boxes'
import { wrapLongitude } from '../../../shared/geo/degrees'
import { POINTS_PER_MM, type Box, type Point } from '../../../shared/geo/geometry'
import { frameBoxOf } from '../../../shared/geo/page'
import { send } from '../../bridge'
import { showMessage } from '../../messages'
import { showPanel } from '../../panels/panels'
import { useWorkspace } from '../../store'
import { drawOutline } from '../marks/marks'
import { centreOf, grownBox, rectangleOf } from '../paint/boxes'
import { PALETTE } from '../paint/palette'
import { clipTo, type Surface } from '../paint/surface'
import { chooseFrame, frameAt, insetIdOfPiece } from '../state/active-frame'
import { editSheet } from '../state/edit-sheet'
import { select, selectFurniture, showHint, useSheetStore } from '../state/sheet-store'
import { isLifted } from '../view/emphasis'
import { pixelSize } from '../view/sheet-map'
import { Carry, paintPicture, takePicture, washOut } from './carried-items'
import { dragPiece, furniturePieces, type Piece } from './drag-furniture'
import { offsetFrom, type Drag, type Gesture, type Pointer } from './gesture'
import { handleOf, PULLS, resizedBox, type Pull } from './inset-boxes'

/** CSS pixels: half the side of a handle, and how near to a handle or an edge a press must come. */
const HANDLE = { size: 3.5, reach: 6 }

/** Makes the frame the active one. An inset also gets its handles. */
export function selectFrame(frameId: string): void {
  chooseFrame(frameId)
  const id = ownerOfFrame(frameId)
  if (furniturePieces().some((piece) => piece.id === id)) selectFurniture(id)
  else if (selectedInset()) select([])
}

/** With a box of the page, the new frame enlarges what the map shows there. */
export async function addInset(around?: Box): Promise<void> {
  const bbox = around && (await degreesUnder(around))
  if (bbox === null) {
    return void showMessage('warning', 'Drag the box over a part of a map that has a coordinate system.')
  }
  const frameId = await editSheet('addFrame', { bbox })
  if (frameId === undefined) return
  selectFrame(frameId)
  showPanel('sheet')
}

/** West, south, east and north of a box of the page, in the frame at its middle. Null where that is not on the earth. */
async function degreesUnder(box: Box): Promise<Box | null> {
  const frame = frameAt(centreOf(box))
  const corners = PULLS.map((pull) => handleOf(box, pull))
  const places = await Promise.all(corners.map((point) => send('locate', { point, frameId: frame?.id })))
  const lonLats = places.flatMap((place) => (place?.lonLat ? [place.lonLat] : []))
  if (!frame || lonLats.length < 2 || box[0] === box[2] || box[1] === box[3]) return null
  // Longitudes are counted on from the first, so that a box across the date line stays whole.
  const [first] = lonLats[0]
  const lons = lonLats.map(([lon]) => first + wrapLongitude(lon - first))
  const lats = lonLats.map(([, lat]) => lat)
  return [wrapLongitude(Math.min(...lons)), Math.min(...lats), wrapLongitude(Math.max(...lons)), Math.max(...lats)]
}

export function isInset(frameId: string | undefined): boolean {
  const { project } = useWorkspace.getState()
  return project !== null && framesOf(project).findIndex(({ id }) => id === frameId) > 0
}

/** The map stays where it is on the page, as a picture does when it is cropped. */
export function resizeInset(frameId: string, box: Box, gesture?: string): Promise<unknown> {
  const project = useWorkspace.getState().project!
  const frame = frameById(project, frameId)
  const [from, to] = [centreOf(frameBoxOf(viewOf(project, frame))), centreOf(box)]
  const { centre: was, unitsPerPoint } = frame
  const centre: Point = [was[0] + (to[0] - from[0]) * unitsPerPoint, was[1] - (to[1] - from[1]) * unitsPerPoint]
  const edit = { kind: 'changeFrame', frameId, change: { box, centre } } as const
  return editSheet('edit', { edit, gesture, name: `Resize ${frame.name}` })
}

function selectedInset(): Piece | undefined {
  const { selectedFurniture } = useSheetStore.getState()
  return insetIdOfPiece(selectedFurniture) ? furniturePieces().find(({ id }) => id === selectedFurniture) : undefined
}

export function gestureOnHandle(point: Point): Gesture | null {
  const inset = selectedInset()
  if (!inset) return null
  const isNear = ([x, y]: Point): boolean => Math.hypot(x - point[0], y - point[1]) <= HANDLE.reach * pixelSize()
  const pull = PULLS.find((pull) => isNear(handleOf(inset.box, pull)))
  if (!pull) return null
  const way = pull[0] === 0 ? 'ns' : pull[1] === 0 ? 'ew' : pull[0] === pull[1] ? 'nwse' : 'nesw'
  return { cursor: `${way}-resize`, startDrag: () => dragHandle(inset, pull, point) }
}

/** An inset is caught by its edge. Until it is selected, a drag inside it pans the view, as on the main map. */
export function gestureOnInset(point: Point): Gesture | null {
  const reach = HANDLE.reach * pixelSize()
  const inset = furniturePieces().findLast(({ id, box }) => insetIdOfPiece(id) && distanceToBox(box, point) <= reach)
  if (!inset) return null
  const choose = (): void => selectFrame(insetIdOfPiece(inset.id)!)
  const clicks = {
    click() {
      choose()
      showPanel('sheet', { openDock: false })
    },
    doubleClick: () => showPanel('sheet'),
  }
  if (inset !== selectedInset() && holdsPoint(grownBox(inset.box, -reach), ...point)) {
    return { cursor: 'default', ...clicks }
  }
  return { cursor: 'move', ...clicks, press: choose, startDrag: () => dragPiece(inset, point, takePicture(inset.box)) }
}

export function drawHandles({ context }: Surface, pixel: number): void {
  const inset = selectedInset()
  if (!inset || isLifted(inset.id) || useSheetStore.getState().tool !== 'label') return
  context.beginPath()
  for (const pull of PULLS) {
    const at = handleOf(inset.box, pull)
    context.rect(...rectangleOf(grownBox([...at, ...at], HANDLE.size * pixel)))
  }
  context.fillStyle = PALETTE.page
  context.strokeStyle = PALETTE.selection
  context.lineWidth = 1.25 * pixel
  context.fill()
  context.stroke()
}

function dragHandle({ id, box }: Piece, pull: Pull, start: Point): Drag {
  const { page } = useSheetStore.getState().drawing!
  const picture = takePicture(box)
  let resized = box
  const carry = new Carry(new Set([id]), (surface, pixel) => {
    washOut(surface, box)
    washOut(surface, resized)
    drawOutline(surface, resized, pixel, PALETTE.selection)
    clipTo(surface, resized)
    paintPicture(surface, picture)
  })
  const move = (pointer: Pointer): void => {
    resized = resizedBox(box, pull, offsetFrom(start, pointer), page)
    const [, , ...sides] = rectangleOf(resized)
    showHint(`${sides.map((side) => Math.round(side / POINTS_PER_MM)).join(' × ')} mm · Esc: cancel`)
  }
  return {
    move,
    drop(pointer) {
      move(pointer)
      carry.end(resizeInset(insetIdOfPiece(id)!, resized))
    },
    cancel: () => carry.end(),
  }
}
