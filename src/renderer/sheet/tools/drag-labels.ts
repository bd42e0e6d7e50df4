import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Point } from '../../../shared/geo/geometry'
import { distanceToBox, nearestInBox } from '../../../shared/geo/boxes'
import { movedBox } from '../paint/boxes'
import { editSheet } from '../state/edit-sheet'
import { isShown } from '../marks/ghosts'
import { detailsOf } from '../state/label-details'
import { drawOutline } from '../marks/marks'
import type { Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { pixelSize } from '../view/sheet-map'
import { selectedLabels, showHint } from '../state/sheet-store'
import { CarriedLabels } from './carried-labels'
import { type Drag, DRAG_HINT, offsetFrom, type Pointer } from './gesture'
import { movesTo, nearestMove, snapReach } from './snap'

/** Carries the selected labels with the pointer, and pins them where they are dropped. */
export function dragLabels(start: Point): Drag {
  const labels = selectedLabels().filter(isShown)
  const byPictogram = labels.some(
    ({ isPictogram, boxes, box }) => isPictogram && distanceToBox(boxes[0], start) <= distanceToBox(box, start),
  )
  const snapping = labels.length === 1 && labels[0].kind === 'point' && !byPictogram ? labels[0] : null
  let offset: Point = [0, 0]
  let snapped: Point | null = null
  let free = false

  const carried = new CarriedLabels(labels, (surface, pixel) => {
    if (snapping && !free) drawCleanPositions(surface, snapping, snapped, pixel)
  })
  showHint(snapping ? DRAG_HINT.snapping : DRAG_HINT.plain)

  const move = (pointer: Pointer): void => {
    offset = offsetFrom(start, pointer)
    free = pointer.alt || pointer.shift
    snapped = snapping && !free ? nearestMove(offset, cleanMoves(snapping), snapReach(pixelSize())) : null
    offset = snapped ?? offset
    carried.move({ offset, byPictogram })
  }
  return {
    move,
    drop(pointer) {
      move(pointer)
      carried.drop(editSheet('moveLabels', { keys: carried.keys, dx: offset[0], dy: offset[1], byPictogram }))
    },
    cancel: () => carried.drop(),
  }
}

function cleanMoves({ key, box }: SheetLabel): Point[] {
  const clean = detailsOf(key)?.positions.filter(({ blockers }) => blockers.length === 0) ?? []
  return movesTo(
    box,
    clean.map((position) => position.box),
  )
}

/** A tick on the side of the symbol where each lies, and a wash on the one that the label has snapped to. */
function drawCleanPositions(surface: Surface, label: SheetLabel, snapped: Point | null, pixel: number): void {
  const { context } = surface
  const { anchor, box, radius } = label
  if (snapped) drawOutline(surface, movedBox(box, snapped), pixel, PALETTE.clean, PALETTE.cleanWash)
  context.beginPath()
  for (const move of cleanMoves(label)) {
    const [x, y] = nearestInBox(movedBox(box, move), anchor)
    const angle = Math.atan2(y - anchor[1], x - anchor[0])
    const along = (pixels: number): Point => [
      anchor[0] + (radius + pixels * pixel) * Math.cos(angle),
      anchor[1] + (radius + pixels * pixel) * Math.sin(angle),
    ]
    context.moveTo(...along(6))
    context.lineTo(...along(11))
  }
  context.strokeStyle = PALETTE.clean
  context.lineWidth = 2 * pixel
  context.lineCap = 'round'
  context.stroke()
}
