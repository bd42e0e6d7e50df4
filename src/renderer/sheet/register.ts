import { sendEmphasis } from './emphasis'
import { followWorkspace } from './follow-workspace'
import { followGhosts } from './ghosts'
import { refreshLabelDetails, useLabelDetails } from './label-details'
import { drawMarks } from './marks'
import './sheet-commands'
import { addOverlay, redrawSheet, sheetMap } from './sheet-map'
import { sheetProbe } from './sheet-probe'
import { useSheetStore } from './sheet-store'
import { installTools } from './tools/install-tools'
import { keepFitted } from './zoom'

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
useSheetStore.subscribe((state, before) => {
  if (state.showMarks !== before.showMarks || state.labels !== before.labels) sendEmphasis()
  if (state.selection !== before.selection || state.labels !== before.labels) refreshLabelDetails()
  if (SHOWN_BY_OVERLAYS.some((part) => state[part] !== before[part])) redrawSheet()
})
