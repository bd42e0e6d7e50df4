import type { ReactNode } from 'react'
import { Separator, Toolbar } from 'react-aria-components'
import { findCommand } from '../commands/command'
import { CommandButton } from '../commands/command-button'

const GROUPS = [
  ['new', 'open', 'save', 'add-layer'],
  ['undo', 'redo'],
  ['select-tool', 'move-map', 'place-area', 'enlarge-in-inset'],
  ['zoom-out', 'zoom-in', 'zoom-to-sheet'],
  ['pin', 'unpin', 'hide-label', 'next-position'],
  ['previous-problem', 'next-problem', 'find-label'],
  ['show-ghosts', 'show-marks'],
]

export function MainToolbar(): ReactNode {
  return (
    <Toolbar className="toolbar" aria-label="Main">
      {GROUPS.filter((ids) => ids.some(findCommand)).flatMap((ids, index) => [
        index > 0 && <Separator key={index} orientation="vertical" className="toolbar-rule" />,
        ...ids.map((id) => <CommandButton key={id} id={id} />),
      ])}
      <span className="spring" />
      <CommandButton id="place" text look="primary" />
      <CommandButton id="export" text />
    </Toolbar>
  )
}
