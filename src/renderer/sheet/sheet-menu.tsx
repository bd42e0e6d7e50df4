import { type ReactNode, useRef } from 'react'
import { Popover } from 'react-aria-components'
import { findCommand, isEnabled, runCommand } from '../commands/command'
import { describeKeys } from '../commands/keys'
import { type MenuChoice, MenuList } from '../controls/menu-button'
import type { Point } from '../../shared/geo/geometry'
import { useSheetStore } from './sheet-store'

/** Null is a rule. */
const ON_LABELS = [
  'next-position',
  'reword',
  null,
  'pin',
  'unpin',
  'hide-label',
  'force-label',
  null,
  'place-selection',
  'reset-label',
]
const ON_PAPER = ['place-area', 'move-map', 'fit-map-to-view', null, 'show-ghosts', 'zoom-to-sheet', 'actual-size']

/** The menu of the right mouse button, `at` so many CSS pixels from the corner of the view. */
export function SheetMenu({ at: [left, top], onClose }: { at: Point; onClose(): void }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null)
  const hasSelection = useSheetStore(({ selection }) => selection.size > 0)
  const choices = (hasSelection ? ON_LABELS : ON_PAPER).map((id): MenuChoice | null => {
    const command = id && findCommand(id)
    if (!command) return null
    const run = (): void => {
      onClose()
      // After the menu has handed the keyboard back.
      requestAnimationFrame(() => requestAnimationFrame(() => runCommand(command.id)))
    }
    return {
      label: command.label,
      aside: command.keys && describeKeys(command.keys[0]),
      isDisabled: !isEnabled(command),
      run,
    }
  })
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
