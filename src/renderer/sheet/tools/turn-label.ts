import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Point } from '../../../shared/geo/geometry'
import { centreOf } from '../paint/boxes'
import { editSheet } from '../state/edit-sheet'
import { isLifted } from '../view/emphasis'
import { detailsOf } from '../state/label-details'
import type { Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { isPrinted, selectedLabels, showHint, useSheetStore } from '../state/sheet-store'
import { CarriedLabels } from './carried-labels'
import type { Drag, Pointer } from './gesture'

/** CSS pixels: the handle's radius, how near a press must come, and its distance from the end of the name. */
const HANDLE = { radius: 4, reach: 7, distance: 18 }

/** CSS pixels. A shorter name has no handle, which would only get in the way of its neighbours. */
const SHORTEST_NAME = 24

/** Degrees between the angles that Shift holds a label to. */
const COARSE_STEP = 15

/** Degrees within which a label falls level. */
const LEVEL_SNAP = 2

export interface TurnHandle {
  label: SheetLabel
  /** Degrees clockwise. */
  angle: number
  /** The end of the name, and the handle beyond it. */
  root: Point
  point: Point
}

/** The one selected label has a handle on the line of its text, at the end that is away from its symbol. */
function turnHandle(pixel: number): TurnHandle | null {
  const { selection, tool, rewording } = useSheetStore.getState()
  const [label] = selection.size === 1 && tool === 'label' && !rewording ? selectedLabels() : []
  const details = label && detailsOf(label.key)
  if (!details || !isPrinted(label) || isLifted(label.key)) return null
  const angle = details.pose.angle ?? 0
  const [x, y] = centreOf(label.box)
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)]
  const reach = Math.min(Math.abs((label.box[2] - x) / cos), Math.abs((label.box[3] - y) / sin))
  if (2 * reach < SHORTEST_NAME * pixel) return null
  const side = (label.anchor[0] - x) * cos + (label.anchor[1] - y) * sin > reach / 2 ? -1 : 1
  const at = (distance: number): Point => [x + side * distance * cos, y + side * distance * sin]
  return { label, angle, root: at(reach + 2 * pixel), point: at(reach + HANDLE.distance * pixel) }
}

export function turnHandleAt([x, y]: Point, pixel: number): TurnHandle | null {
  const handle = turnHandle(pixel)
  return handle && Math.hypot(x - handle.point[0], y - handle.point[1]) <= HANDLE.reach * pixel ? handle : null
}

export function drawTurnHandle({ context }: Surface, pixel: number): void {
  const handle = turnHandle(pixel)
  if (!handle) return
  context.strokeStyle = PALETTE.selection
  context.fillStyle = PALETTE.page
  context.lineWidth = 1.25 * pixel
  context.beginPath()
  context.moveTo(...handle.root)
  context.lineTo(...handle.point)
  context.stroke()
  context.beginPath()
  context.arc(...handle.point, HANDLE.radius * pixel, 0, 2 * Math.PI)
  context.fill()
  context.stroke()
}

/** Turns a label about its middle, by as much as the pointer goes round it. */
export function turnLabel({ label, angle: startAngle }: TurnHandle, start: Point): Drag {
  const [x, y] = centreOf(label.box)
  const bearing = (point: Point): number => (Math.atan2(point[1] - y, point[0] - x) * 180) / Math.PI
  const carried = new CarriedLabels([label])
  let angle = startAngle

  const move = ({ point, shift, alt }: Pointer): void => {
    const turned = ((startAngle + bearing(point) - bearing(start) + 900) % 360) - 180
    const step = shift ? COARSE_STEP : 1
    angle = !alt && Math.abs(turned) <= LEVEL_SNAP ? 0 : Math.round(turned / step) * step
    carried.move({ offset: [0, 0], angle })
    showHint(`${angle}° · Shift: steps of ${COARSE_STEP}° · Esc: cancel`)
  }
  return {
    move,
    drop(pointer) {
      move(pointer)
      carried.drop(editSheet('turnLabels', { keys: carried.keys, angle }))
    },
    cancel: () => carried.drop(),
  }
}
