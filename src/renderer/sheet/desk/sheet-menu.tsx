import { type ReactNode, useRef } from 'react'
import { Popover } from 'react-aria-components'
import type { Point } from '../../../shared/geo/geometry'
import { commandChoices } from '../../commands/command-choices'
import { MenuList } from '../../controls/menu-button'
import { useSheetStore } from '../state/sheet-store'

const ON_LABELS = [
  ['next-position', 'reword'],
  ['pin', 'unpin', 'hide-label', 'force-label'],
  ['place-selection', 'reset-label'],
]
const ON_PAPER = [
  ['place-area', 'move-map', 'fit-map-to-view'],
  ['show-ghosts', 'zoom-to-sheet', 'actual-size'],
]

/** The menu of the right mouse button, `at` so many CSS pixels from the corner of the view. */
export function SheetMenu({ at: [left, top], onClose }: { at: Point; onClose(): void }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null)
  const hasSelection = useSheetStore(({ selection }) => selection.size > 0)
  const choices = commandChoices(hasSelection ? ON_LABELS : ON_PAPER).map(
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
