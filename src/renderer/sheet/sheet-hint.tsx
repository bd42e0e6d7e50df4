import { type ReactNode, useMemo } from 'react'
import { scaleOf } from '../../shared/geo/change-sheet'
import { formatScale } from '../../shared/geo/scale'
import { useWorkspace } from '../store'
import { useSheetStore } from './sheet-store'
import { useMovedSheet } from './tools/move-map'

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
  const present = useWorkspace(({ project }) => project?.sheet)
  const sheet = useMovedSheet((moved) => moved.sheet) ?? present
  const scale = useMemo(() => sheet && scaleOf(sheet), [sheet])
  return (
    <>
      {scale && <b>{formatScale(scale)} · </b>}
      Drag to move the map · Scroll to change its scale · Esc: done
    </>
  )
}
