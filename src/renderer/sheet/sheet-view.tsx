import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react'
import { sendEmphasis } from './emphasis'
import { followWorkspace } from './follow-workspace'
import { drawMarks } from './marks'
import { addOverlay, redrawSheet, sheetLayer, sheetMap } from './sheet-map'
import { sheetProbe } from './sheet-probe'
import './sheet-commands'
import { select, useSheetStore } from './sheet-store'
import { gestures, installTools } from './tools/install-tools'
import { keepFitted } from './zoom'
import './sheet.css'

followWorkspace()
installTools()
addOverlay(drawMarks)
sendEmphasis()
sheetMap.on('change:size', keepFitted)
sheetMap.on('change:size', redrawSheet)
useSheetStore.subscribe((state, before) => {
  if (state.showMarks !== before.showMarks) sendEmphasis()
  if (state.selection !== before.selection || state.hovered !== before.hovered) redrawSheet()
})
Object.assign(window, { sheetProbe })

/** The sheet on its desk. It fills its parent. */
export function SheetView(): ReactNode {
  const desk = useRef<HTMLDivElement>(null)
  const overLabel = useSheetStore(({ hovered }) => hovered !== null)

  useEffect(() => {
    const element = desk.current!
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

  return (
    <div
      ref={desk}
      className="sheet-view"
      data-cursor={overLabel ? 'move' : 'default'}
      role="application"
      aria-label="Sheet"
      tabIndex={0}
      onPointerDownCapture={({ currentTarget }) => currentTarget.focus()}
      onKeyDown={handleKey}
    />
  )
}

function handleKey({ key }: KeyboardEvent): void {
  if (key === 'Escape' && !gestures.cancel()) select([])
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
