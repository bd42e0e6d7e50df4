import { type SheetChange, SheetReceiver } from '../../../shared/protocol/sheet-updates'
import type { WorkspaceEvent } from '../../../shared/protocol/requests'
import { onWorkspaceEvent } from '../../bridge'
import { inTurn } from '../state/inbox'
import { glyphs, redrawSheet, sheetLayer } from './sheet-map'
import { select, useSheetStore } from '../state/sheet-store'
import { showPage } from './zoom'

/** Keeps the window's copy of the sheet, and the painter's, up to date. */
export function followWorkspace(): void {
  const receiver = new SheetReceiver()
  let generation = 0
  const receive = (event: WorkspaceEvent): void => {
    if (event.type === 'state' && event.state.generation !== generation) {
      generation = event.state.generation
      select([])
      useSheetStore.setState({ hovered: null, pointer: null, showGhosts: false })
      const page = useSheetStore.getState().drawing?.page
      if (page) showPage(page)
    }
    if (event.type !== 'sheet') return
    if (event.update.kind !== 'labels') sheetLayer.tiles.cache.update(event.update)
    if (event.update.kind === 'glyphs') glyphs.add(event.update.outlines)
    const change = receiver.apply(event.update)
    if (change) show(change)
  }
  onWorkspaceEvent((event) => inTurn(() => receive(event)))
}

function show({ drawing, labels, droppedLabels }: SheetChange): void {
  const before = useSheetStore.getState()
  const lostSelected = droppedLabels.some((key) => before.selection.has(key))
  const selection = lostSelected ? new Set([...before.selection].filter((key) => labels.has(key))) : before.selection
  const selectedFurniture = drawing?.pieces?.find(({ id }) => id === before.selectedFurniture)?.id ?? null
  const rewording = before.rewording !== null && labels.has(before.rewording) ? before.rewording : null
  useSheetStore.setState({ drawing, labels, selection, selectedFurniture, rewording, news: null })
  if (drawing && String(drawing.page) !== String(before.drawing?.page)) showPage(drawing.page)
  redrawSheet()
}
