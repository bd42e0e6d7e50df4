import { registerPanel, showPanel } from '../panels/panels'
import { useSheetStore } from '../sheet/state/sheet-store'
import './label-commands'
import { LabelPanel } from './label-panel'

registerPanel({ id: 'label', title: 'Label', dock: 'right', order: 20, component: LabelPanel })

useSheetStore.subscribe(({ selection }, before) => {
  // Opening a closed dock would shift the sheet under the pointer.
  if (selection !== before.selection && selection.size > 0) showPanel('label', { openDock: false })
})
