import { sendEmphasis } from './view/emphasis'
import { followWorkspace } from './view/follow-workspace'
import { followGhosts } from './marks/ghosts'
import { refreshLabelDetails, useLabelDetails } from './state/label-details'
import { drawMarks } from './marks/marks'
import './sheet-commands'
import { addOverlay, redrawSheet, sheetMap } from './view/sheet-map'
import { sheetProbe } from './sheet-probe'
import { useChosenFrame } from './state/active-frame'
import { useSheetStore } from './state/sheet-store'
import { installTools } from './tools/install-tools'
import { keepFitted } from './view/zoom'

const SHOWN_BY_OVERLAYS = ['selection', 'selectedFurniture', 'hovered', 'tool', 'rewording'] as const

followWorkspace()
followGhosts()
addOverlay(drawMarks)
installTools()
Object.assign(window, { sheetProbe })

sheetMap.on('change:size', () => {
  keepFitted()
  redrawSheet()
})
useLabelDetails.subscribe(redrawSheet)
useChosenFrame.subscribe(redrawSheet)
useSheetStore.subscribe((state, before) => {
  if (state.showMarks !== before.showMarks || state.labels !== before.labels) sendEmphasis()
  if (state.selection !== before.selection || state.labels !== before.labels) refreshLabelDetails()
  if (SHOWN_BY_OVERLAYS.some((part) => state[part] !== before[part])) redrawSheet()
})
