import type { ReactNode } from 'react'
import { formatScale } from '../../../shared/geo/scale'
import { useWorkspace } from '../../store'
import { useSheetStore } from '../state/sheet-store'
import { useMovedScale } from '../tools/move-map'

/** A line over the sheet that says what the tool or the drag in progress does. */
export function SheetHint(): ReactNode {
  const hint = useSheetStore(({ hint, news, tool, rewording }) => {
    if (rewording !== null) return 'Enter: done · Shift+Enter: new line · Esc: cancel'
    if (tool === 'area') return 'Drag a box round the labels to place again · Esc: cancel'
    return hint ?? news
  })
  const movesMap = useSheetStore(({ tool }) => tool === 'map')
  return (
    <p className="sheet-hint" role="status" aria-label="Hint" hidden={!hint && !movesMap}>
      {movesMap ? <MapHint /> : hint}
    </p>
  )
}

function MapHint(): ReactNode {
  const present = useWorkspace(({ map }) => map?.scale)
  const scale = useMovedScale((moved) => moved.scale) ?? present
  return (
    <>
      {scale && <b>{formatScale(scale)} · </b>}
      Drag to move the map · Scroll to change its scale · Esc: done
    </>
  )
}
