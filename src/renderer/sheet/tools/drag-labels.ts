import type { Point } from '../../../shared/geo/geometry'
import { movedBox } from '../boxes'
import { editSheet } from '../edit-sheet'
import { drawSelected } from '../marks'
import { isPrinted, selectedLabels } from '../sheet-store'
import { Carry, itemsOwnedBy, paintMoved } from './carried-items'
import type { Drag, Pointer } from './gesture'

/** Carries the selected labels with the pointer, and pins them where they are dropped. */
export function dragLabels(start: Point): Drag {
  const labels = selectedLabels().filter(isPrinted)
  const keys = new Set(labels.map(({ key }) => key))
  const names = itemsOwnedBy(keys).filter(({ kind }) => kind === 'text')
  let offset: Point = [0, 0]

  const carry = new Carry(keys, (surface, pixel) => {
    paintMoved(surface, names, offset)
    for (const label of labels) {
      const boxes = label.boxes.map((box) => movedBox(box, offset))
      drawSelected(surface, { ...label, box: movedBox(label.box, offset), boxes }, pixel)
    }
  })
  const move = ({ point }: Pointer): void => {
    offset = [point[0] - start[0], point[1] - start[1]]
  }
  return {
    move,
    drop(pointer) {
      move(pointer)
      void carry.end(editSheet('moveLabels', { keys: [...keys], dx: offset[0], dy: offset[1] }))
    },
    cancel: () => void carry.end(),
  }
}
