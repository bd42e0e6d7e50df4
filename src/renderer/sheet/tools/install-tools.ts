import DragPan from 'ol/interaction/DragPan'
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom'
import PinchZoom from 'ol/interaction/PinchZoom'
import { pagePointOf, sheetMap } from '../sheet-map'
import { useSheetStore } from '../sheet-store'
import { GestureInteraction } from './gesture'
import { labelAt, pressWithLabelTool } from './label-tool'

export const gestures = new GestureInteraction(pressWithLabelTool)

export function installTools(): void {
  // The last one added is asked first.
  sheetMap.addInteraction(new DragPan({ condition: ({ originalEvent }) => (originalEvent as PointerEvent).button < 2 }))
  sheetMap.addInteraction(new PinchZoom())
  sheetMap.addInteraction(new MouseWheelZoom({ duration: 150, timeout: 30 }))
  sheetMap.addInteraction(gestures)

  sheetMap.on('pointermove', ({ originalEvent, dragging }) => {
    const pointer = pagePointOf(originalEvent as PointerEvent)
    useSheetStore.setState({ pointer, hovered: dragging ? null : (labelAt(pointer)?.key ?? null) })
  })
  sheetMap
    .getViewport()!
    .addEventListener('pointerleave', () => useSheetStore.setState({ pointer: null, hovered: null }))
}
