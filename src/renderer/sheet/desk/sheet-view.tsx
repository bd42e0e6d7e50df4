import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { Popover } from 'react-aria-components'
import type { Point } from '../../../shared/geo/geometry'
import { commandChoices } from '../../commands/command-choices'
import { isRightClick } from '../../commands/keys'
import { MenuList } from '../../controls/menu-button'
import { RewordBox } from './reword-box'
import { SheetHint } from './sheet-hint'
import { focusSheet, pagePointOf, redrawSheet, sheetLayer, sheetMap } from '../view/sheet-map'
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

const ON_LABELS = [
  ['next-position', 'reword'],
  ['pin', 'unpin', 'hide-label', 'force-label'],
  ['place-selection', 'reset-label'],
]
const ON_PAGE = [
  ['place-area', 'enlarge-in-inset', 'move-map', 'fit-map-to-view'],
  ['show-ghosts', 'zoom-to-sheet', 'actual-size'],
]

/** The menu of the right mouse button, `at` so many CSS pixels from the corner of the view. */
function SheetMenu({ at: [left, top], onClose }: { at: Point; onClose(): void }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null)
  const hasSelection = useSheetStore(({ selection }) => selection.size > 0)
  const choices = commandChoices(hasSelection ? ON_LABELS : ON_PAGE).map(
    (choice) =>
      choice && {
        ...choice,
        run() {
          onClose()
          // After the menu has handed the keyboard back.
          requestAnimationFrame(() => requestAnimationFrame(choice.run))
        },
      },
  )

  return (
    <>
      <span ref={anchor} className="sheet-menu-anchor" style={{ left, top }} />
      <Popover
        className="popover"
        triggerRef={anchor}
        placement="bottom start"
        offset={2}
        isOpen
        onOpenChange={onClose}
      >
        <MenuList label="Sheet" choices={choices} />
      </Popover>
    </>
  )
}
