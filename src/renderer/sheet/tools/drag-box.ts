import type { Box, Point } from '../../../shared/geo/geometry'
import { boxBetween } from '../paint/boxes'
import { PALETTE } from '../paint/palette'
import { addOverlay } from '../view/sheet-map'
import type { Drag } from './gesture'

/** Stretches a box from `start` to the pointer. */
export function dragBox(start: Point, onDrop: (box: Box) => void): Drag {
  let box = boxBetween(start, start)
  const remove = addOverlay(({ context }, pixel) => {
    context.beginPath()
    context.rect(box[0], box[1], box[2] - box[0], box[3] - box[1])
    context.fillStyle = PALETTE.selectionWash
    context.strokeStyle = PALETTE.selection
    context.lineWidth = pixel
    context.fill()
    context.stroke()
  })
  return {
    move({ point }) {
      box = boxBetween(start, point)
    },
    drop({ point }) {
      remove()
      onDrop(boxBetween(start, point))
    },
    cancel: remove,
  }
}
