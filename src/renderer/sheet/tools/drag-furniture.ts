import { frameIdOf } from '../../../shared/document/label-key'
import type { Drawing } from '../../../shared/drawing/drawing'
import { type Box, type Point, POINTS_PER_MM } from '../../../shared/geo/geometry'
import { holdsPoint } from '../../../shared/geo/boxes'
import { showPanel } from '../../panels/panels'
import { grownBox, movedBox } from '../paint/boxes'
import { editSheet } from '../state/edit-sheet'
import { isLifted } from '../view/emphasis'
import { labelIndex } from '../state/label-index'
import { drawClashes, drawOutline, MOST_DETAILED } from '../marks/marks'
import { itemsOwnedBy } from '../marks/owned-items'
import type { Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { insetIdOfPiece } from '../state/active-frame'
import { pixelSize } from '../view/sheet-map'
import { selectFurniture, showHint, useSheetStore } from '../state/sheet-store'
import { Carry, paintMoved, paintPicture, type Picture, washOut } from './carried-items'
import { type Drag, DRAG_HINT, type Gesture, offsetFrom, type Pointer } from './gesture'
import { alignment, snapReach } from './snap'

export type Piece = NonNullable<Drawing['pieces']>[number]

/** Points. A piece also snaps this far inside the frame. */
const FRAME_INSET = 4 * POINTS_PER_MM

export function furniturePieces(): Piece[] {
  return useSheetStore.getState().drawing?.pieces ?? []
}

/** The insets above a frame, and all furniture. */
export function piecesOver(frameId: string): Piece[] {
  const insets = furniturePieces().filter(({ id }) => insetIdOfPiece(id) !== null)
  const beneath = insets.slice(0, insets.findIndex(({ id }) => insetIdOfPiece(id) === frameId) + 1)
  return furniturePieces().filter((piece) => !beneath.includes(piece))
}

export function gestureOnFurniture(point: Point): Gesture | null {
  const piece = furniturePieces().findLast(({ id, box }) => insetIdOfPiece(id) === null && holdsPoint(box, ...point))
  if (!piece) return null
  return {
    cursor: 'move',
    press: () => selectFurniture(piece.id),
    click: () => showPanel('furniture', { openDock: false }),
    doubleClick: () => showPanel('furniture'),
    startDrag: () => dragPiece(piece, point),
  }
}

export function drawSelectedPiece(surface: Surface, pixel: number): void {
  const piece = furniturePieces().find(({ id }) => id === useSheetStore.getState().selectedFurniture)
  if (piece && !isLifted(piece.id)) drawOutline(surface, piece.box, pixel, PALETTE.selection)
}

/** Carries a piece about the page, lining it up with the frame and with the other pieces. An inset brings a picture. */
export function dragPiece({ id, box }: Piece, start: Point, picture?: Picture): Drag {
  const { drawing, labels } = useSheetStore.getState()
  const { page, frame } = drawing!
  const others = furniturePieces().filter((other) => other.id !== id)
  const guides: Box[] = [frame, grownBox(frame, -FRAME_INSET), ...others.map((other) => other.box)]
  const items = itemsOwnedBy(new Set([id]))
  let offset: Point = [0, 0]
  /** The x and the y that it is lined up on. */
  let lines: (number | undefined)[] = []

  const carry = new Carry(new Set([id]), (surface, pixel) => {
    const moved = movedBox(box, offset)
    const covered = labelIndex(labels)
      .within(moved)
      .filter(({ key }) => frameIdOf(key) !== insetIdOfPiece(id))
    drawClashes(surface, covered.slice(0, MOST_DETAILED), [], pixel)
    if (picture) {
      washOut(surface, box)
      paintPicture(surface, picture, offset)
    } else paintMoved(surface, items, offset)
    drawOutline(surface, moved, pixel, PALETTE.selection)
    const { context } = surface
    context.fillStyle = PALETTE.clean
    if (lines[0] !== undefined) context.fillRect(lines[0] - pixel / 2, 0, pixel, page[1])
    if (lines[1] !== undefined) context.fillRect(0, lines[1] - pixel / 2, page[0], pixel)
  })
  showHint(DRAG_HINT.snapping)

  const move = (pointer: Pointer): void => {
    const free = offsetFrom(start, pointer)
    const snaps = ([0, 1] as const).map((axis) =>
      pointer.alt || pointer.shift ? null : alignment(box, axis, free[axis], guides, snapReach(pixelSize())),
    )
    lines = snaps.map((snap) => snap?.at)
    offset = snaps.map((snap, axis) =>
      Math.min(Math.max(snap?.move ?? free[axis], -box[axis]), page[axis] - box[axis + 2]),
    ) as Point
  }
  return {
    move,
    drop(pointer) {
      move(pointer)
      lines = []
      carry.end(editSheet('moveFurniture', { id, dx: offset[0], dy: offset[1] }))
    },
    cancel: () => carry.end(),
  }
}
