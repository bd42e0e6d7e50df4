import type { ReactNode } from 'react'
import { framesOf } from '../../../shared/document/page'
import { formatScale } from '../../../shared/geo/scale'
import { useWorkspace } from '../../store'
import { useActiveFrame, useActiveMap } from '../state/active-frame'
import { useSheetStore } from '../state/sheet-store'
import { useMovedScale } from '../tools/move-map'

/** A line over the sheet that says what the tool or the drag in progress does. */
export function SheetHint(): ReactNode {
  const hint = useSheetStore(({ hint, news, tool, rewording }) => {
    if (rewording !== null) return 'Enter: done · Shift+Enter: new line · Esc: cancel'
    if (tool === 'area') return 'Drag a box round the labels to place again · Esc: cancel'
    if (tool === 'inset') return 'Drag a box round the part of the map to enlarge · Esc: cancel'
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
  const present = useActiveMap()?.scale
  const name = useActiveFrame()?.name
  const hasInsets = useWorkspace(({ project }) => project !== null && framesOf(project).length > 1)
  const scale = useMovedScale((moved) => moved.scale) ?? present
  return (
    <>
      {hasInsets && <b>{name} · </b>}
      {scale && <b>{formatScale(scale)} · </b>}
      Drag to move the map · Scroll to change its scale · Esc: done
    </>
  )
}
