import type { SheetLabel } from '../../../shared/drawing/diff'
import type { Point } from '../../../shared/geo/geometry'
import { labelIndex } from '../label-index'
import { pixelSize } from '../sheet-map'
import { select, toggleSelected, useSheetStore } from '../sheet-store'
import { dragLabels } from './drag-labels'
import type { Gesture, Pointer } from './gesture'

/** CSS pixels by which a press may miss a label. More makes small type easier to catch, and the paper harder. */
const PICK_TOLERANCE = 3

export function labelAt(point: Point): SheetLabel | null {
  return labelIndex(useSheetStore.getState().labels).at(point, PICK_TOLERANCE * pixelSize())
}

export function pressWithLabelTool({ point, shift }: Pointer): Gesture {
  const label = labelAt(point)
  if (!label) return shift ? {} : { click: () => select([]) }
  if (shift) return { click: () => toggleSelected(label.key) }
  if (!useSheetStore.getState().selection.has(label.key)) select([label.key])
  return { click: () => select([label.key]), startDrag: () => dragLabels(point) }
}
