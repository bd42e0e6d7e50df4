import DragPan from 'ol/interaction/DragPan'
import Interaction from 'ol/interaction/Interaction'
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom'
import PinchZoom from 'ol/interaction/PinchZoom'
import type MapBrowserEvent from 'ol/MapBrowserEvent'
import type { Box } from '../../../shared/geo/geometry'
import { isRightClick } from '../../commands/keys'
import { onAnotherProject } from '../../store'
import { editSheet, whileBusy } from '../state/edit-sheet'
import { addOverlay, pagePointOf, sheetMap } from '../view/sheet-map'
import { select, type Tool, useSheetStore } from '../state/sheet-store'
import { dragBox } from './drag-box'
import { drawSelectedPiece } from './drag-furniture'
import { type Gesture, GestureInteraction, type Pointer } from './gesture'
import { addInset, drawHandles } from './insets'
import { gestureOfLabelTool } from './label-tool'
import { drawActiveFrame, gestureOfMapTool, wheelMap } from './move-map'
import { drawTurnHandle } from './turn-label'

const TOOLS: Record<Tool, (pointer: Pointer) => Gesture> = {
  label: gestureOfLabelTool,
  map: gestureOfMapTool,
  area: boxTool((box) => editSheet('place', { box })),
  inset: boxTool(addInset),
}

/** A tool that lasts for the drag of one box. */
function boxTool(use: (box: Box) => Promise<unknown>): (pointer: Pointer) => Gesture {
  return ({ point }) => ({
    cursor: 'crosshair',
    startDrag: () =>
      dragBox(point, (box) => {
        chooseTool('label')
        void whileBusy(use(box))
      }),
  })
}

/** While Space is held, any drag pans the view. */
let spaceIsDown = false

const gestures = new GestureInteraction((pointer) =>
  spaceIsDown ? { cursor: 'grab' } : TOOLS[useSheetStore.getState().tool](pointer),
)

export function chooseTool(tool: Tool): void {
  gestures.cancel()
  useSheetStore.setState({ tool, hovered: null, cursor: tool === 'area' || tool === 'inset' ? 'crosshair' : 'default' })
}

/** Gives up the drag; failing that, the tool; failing that, the selection. */
export function backOut(): void {
  if (gestures.cancel()) return
  if (useSheetStore.getState().tool === 'label') select([])
  else chooseTool('label')
}

export function installTools(): void {
  // The last one added is asked first.
  sheetMap.addInteraction(new DragPan({ condition: ({ originalEvent }) => pansView(originalEvent as PointerEvent) }))
  sheetMap.addInteraction(new PinchZoom())
  sheetMap.addInteraction(new MouseWheelZoom({ duration: 150, timeout: 30 }))
  sheetMap.addInteraction(new Interaction({ handleEvent: (event) => !scalesMap(event) }))
  sheetMap.addInteraction(gestures)
  addOverlay(drawTurnHandle)
  addOverlay(drawSelectedPiece)
  addOverlay(drawHandles)
  addOverlay(drawActiveFrame)
  onAnotherProject(() => chooseTool('label'))

  sheetMap
    .getViewport()!
    .addEventListener('pointerleave', () => useSheetStore.setState({ pointer: null, hovered: null }))
  window.addEventListener('keydown', followKey)
  window.addEventListener('keyup', followKey)
  window.addEventListener('blur', () => (spaceIsDown = false))
}

function pansView(press: PointerEvent): boolean {
  return press.button < 2 && !isRightClick(press)
}

function scalesMap({ type, originalEvent }: MapBrowserEvent): boolean {
  if (type !== 'wheel' || useSheetStore.getState().tool !== 'map' || spaceIsDown) return false
  return wheelMap(pagePointOf(originalEvent as WheelEvent), (originalEvent as WheelEvent).deltaY)
}

function followKey(event: KeyboardEvent): void {
  if (event.key === ' ') spaceIsDown = event.type === 'keydown'
  else if (!['Shift', 'Alt', 'Control', 'Meta'].includes(event.key)) return
  // On Windows and Linux, letting go of Alt after a drag would hand the keyboard to the menu bar.
  if (event.key === 'Alt' && gestures.draggedWithAlt) event.preventDefault()
  if (event.key === 'Alt' && event.type === 'keyup') gestures.draggedWithAlt = false
  if (!event.repeat) gestures.followKeys(event)
}
