import { overlapsDisc } from '../../../shared/geo/boxes'
import type { Point } from '../../../shared/geo/geometry'
import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import { centreOf, grownBox } from '../paint/boxes'
import { type LabelIndex, nameBoxes } from '../state/label-index'
import { isPrinted } from '../state/sheet-store'

// Sizes are in CSS pixels: a mark is the same at every zoom.
export const PIN_HEAD = 3.75
/** Across and down, from the corner of the name to the middle of the head. */
const PIN_LEAN = 4
/** Between the head and a symbol. It includes the head's white rim. */
const PIN_CLEARANCE = 1.5
export const PIN_REACH = PIN_LEAN + PIN_HEAD + PIN_CLEARANCE

/** The ways that a pin may lean, the best first. */
const LEANS: Point[] = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
]

/** Without a head, it is a dot. */
export interface PinMark {
  tip: Point
  head?: Point
}

/** At a corner of the name where it hides no symbol and, if it can, no other name. Failing that, it is a dot. */
export function placePin(label: SheetLabel, index: LabelIndex, pixel: number): PinMark {
  const nearby = index.near(grownBox(label.box, PIN_REACH * pixel))
  const room = (PIN_HEAD + PIN_CLEARANCE) * pixel
  const hidesSymbol = ([x, y]: Point): boolean =>
    nearby.some(({ anchor, radius }) => radius > 0 && Math.hypot(anchor[0] - x, anchor[1] - y) < radius + room)
  const hidesName = (head: Point): boolean =>
    nearby.some(
      (other) => other !== label && isPrinted(other) && other.boxes.some((box) => overlapsDisc(box, head, room)),
    )
  const boxes = nameBoxes(label)
  const pins = LEANS.map(([across, down]) => {
    const side = across > 0 ? 2 : 0
    const end = boxes.reduce((a, b) => (across * b[side] > across * a[side] ? b : a))
    const [x, y] = [end[side], end[down > 0 ? 3 : 1]]
    const at = (pixels: number): Point => [x + across * pixels * pixel, y + down * pixels * pixel]
    return { tip: at(-1), head: at(PIN_LEAN) }
  }).filter(({ head }) => !hidesSymbol(head))
  return pins.find(({ head }) => !hidesName(head)) ?? pins.at(0) ?? pinDot(label)
}

/** On the name itself, where no symbol is. */
export function pinDot(label: SheetLabel): PinMark {
  const [first] = nameBoxes(label)
  return { tip: [centreOf(first)[0], first[1]] }
}
