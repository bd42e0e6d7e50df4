import { frameIdOf } from '../../../shared/document/label-key'
import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Box, Point } from '../../../shared/geo/geometry'
import { isShown } from '../marks/ghosts'
import { centreOf } from '../paint/boxes'
import { activeFrame, frameAt } from '../state/active-frame'
import { labelIndex } from '../state/label-index'
import { pixelSize } from '../view/sheet-map'
import { isPrinted, select, toggleSelected, useSheetStore } from '../state/sheet-store'
import { dragBox } from './drag-box'
import { gestureOnFurniture } from './drag-furniture'
import { dragLabels } from './drag-labels'
import type { Gesture, Pointer } from './gesture'
import { gestureOnHandle, gestureOnInset, isInset } from './insets'
import { turnHandleAt, turnLabel } from './turn-label'

/** CSS pixels by which a press may miss a label. More makes small type easier to catch, and the page harder. */
const PICK_TOLERANCE = 3

/** CSS pixels. Lower type cannot be read, so a drag that starts on it is meant for the view, unless it is selected. */
const LOWEST_DRAGGED = 4

/** Where labels lie on one another, a selected one is caught first, and then a ghost, which is painted on top. */
export function labelAt(point: Point): SheetLabel | null {
  const { labels, selection } = useSheetStore.getState()
  const index = labelIndex(labels)
  // The label of a frame beneath an inset cannot be seen there, unless it is marked as being in conflict.
  const frameId = frameAt(point)?.id
  const isInReach = (label: SheetLabel): boolean =>
    isShown(label) && (!isInset(frameId) || frameIdOf(label.key) === frameId || label.conflict)
  return (
    index.at(point, 0, (label) => selection.has(label.key) && isShown(label)) ??
    index.at(point, 0, (label) => !isPrinted(label) && isInReach(label)) ??
    index.at(point, PICK_TOLERANCE * pixelSize(), isInReach)
  )
}

export function gestureOfLabelTool({ point, shift, mod }: Pointer): Gesture {
  const { selection, labels } = useSheetStore.getState()
  const handle = turnHandleAt(point, pixelSize())
  if (handle) return { cursor: 'crosshair', startDrag: () => turnLabel(handle, point) }

  const onHandle = gestureOnHandle(point)
  if (onHandle) return onHandle

  const onFurniture = shift || mod ? null : gestureOnFurniture(point)
  const label = labelAt(point)
  // A label that was pinned under a piece of furniture must stay within reach.
  if (onFurniture && !label?.conflict) return onFurniture

  const hovered = label?.key
  // A box selects in the frame where it was begun.
  const selectWithin = (box: Box): void =>
    select([
      ...(shift ? selection : []),
      ...labelIndex(labels)
        .within(box, isShown)
        .filter(({ key }) => frameIdOf(key) === (frameAt(point) ?? frameAt(centreOf(box)) ?? activeFrame())?.id)
        .map(({ key }) => key),
    ])
  if (mod || (shift && !(label && selection.has(label.key)))) {
    const click = (): void => (label ? toggleSelected(label.key) : undefined)
    return { cursor: 'crosshair', hovered, click, startDrag: () => dragBox(point, selectWithin) }
  }
  if (!label) return gestureOnInset(point) ?? { cursor: 'default', click: () => select([]) }

  const { key, box } = label
  const click = (): void => (shift ? toggleSelected(key) : select([key]))
  if (!selection.has(key) && box[3] - box[1] < LOWEST_DRAGGED * pixelSize())
    return { cursor: 'default', hovered, click }
  return {
    cursor: 'move',
    hovered,
    press: () => (selection.has(key) ? undefined : select([key])),
    click,
    doubleClick: () => useSheetStore.setState({ rewording: key }),
    startDrag: () => dragLabels(point),
  }
}
