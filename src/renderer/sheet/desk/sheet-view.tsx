import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import type { Point } from '../../../shared/geo/geometry'
import { isRightClick } from '../../commands/keys'
import { RewordBox } from './reword-box'
import { SheetHint } from './sheet-hint'
import { focusSheet, pagePointOf, redrawSheet, sheetLayer, sheetMap } from '../view/sheet-map'
import { SheetMenu } from './sheet-menu'
import { select, useSheetStore } from '../state/sheet-store'
import { labelAt } from '../tools/label-tool'
import './sheet.css'

/** The sheet on its desk. It fills its parent. */
export function SheetView(): ReactNode {
  const view = useRef<HTMLDivElement>(null)
  const cursor = useSheetStore((state) => state.cursor)
  const [menuAt, setMenuAt] = useState<Point | null>(null)

  useEffect(() => {
    const element = view.current!
    sheetMap.setTarget(element)
    const stopWatching = watchScreen(() => {
      sheetLayer.deskColour = getComputedStyle(element).backgroundColor
      redrawSheet()
    })
    return () => {
      stopWatching()
      sheetMap.setTarget(undefined)
    }
  }, [])

  function openMenu(event: MouseEvent): void {
    event.preventDefault()
    const { selection } = useSheetStore.getState()
    const label = labelAt(pagePointOf(event.nativeEvent))
    // The keyboard's menu key keeps the selection.
    if (isRightClick(event) && !(label && selection.has(label.key))) select(label ? [label.key] : [])
    const { left, top } = event.currentTarget.getBoundingClientRect()
    setMenuAt([event.clientX - left, event.clientY - top])
  }

  return (
    <div className="sheet-desk">
      <div
        ref={view}
        className="sheet-view"
        style={{ cursor }}
        role="application"
        aria-label="Sheet"
        tabIndex={0}
        onPointerDownCapture={({ currentTarget }) => {
          focusSheet()
          currentTarget.removeAttribute('data-by-keyboard')
        }}
        onFocus={({ currentTarget }) =>
          currentTarget.toggleAttribute('data-by-keyboard', currentTarget.matches(':focus-visible'))
        }
        onContextMenu={openMenu}
      />
      <SheetHint />
      <RewordBox />
      {menuAt && <SheetMenu at={menuAt} onClose={() => setMenuAt(null)} />}
    </div>
  )
}

/** Calls `changed` now, and whenever the theme or the device scale changes. Returns what stops that. */
function watchScreen(changed: () => void): () => void {
  let watching = new AbortController()
  const watch = (): void => {
    watching.abort()
    watching = new AbortController()
    for (const query of ['(prefers-color-scheme: dark)', `(resolution: ${devicePixelRatio}dppx)`]) {
      matchMedia(query).addEventListener('change', watch, { signal: watching.signal })
    }
    changed()
  }
  watch()
  return () => watching.abort()
}
