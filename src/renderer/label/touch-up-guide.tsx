import type { ReactNode } from 'react'
import { describeKeys } from '../commands/keys'
import { Fields, Note } from '../controls/layout'

const GUIDE = [
  ['Drag', 'Move and pin'],
  ['Alt+drag', 'Move without snapping'],
  ['Shift+click', 'Add to the selection'],
  ['Shift+drag', 'Select with a box'],
  ['Space+drag', 'Pan the view'],
  ['← ↑ → ↓', 'Nudge'],
  ['N', 'Next best position'],
  ['[ ]', 'Rotate'],
  ['Enter', 'Reword'],
  ['P U', 'Pin, unpin'],
  ['H F R', 'Hide, force to show, reset'],
  ['G', 'Show unplaced labels as ghosts'],
  ['A', 'Place an area again'],
]

/** Fills the label panel while nothing is selected. */
export function TouchUpGuide(): ReactNode {
  return (
    <Fields>
      <Note>
        Click a label on the sheet to touch it up. What you do by hand stays when the labels are placed again.
      </Note>
      <dl className="touch-up-guide">
        {GUIDE.map(([keys, action]) => (
          <div key={keys}>
            <dt>
              {keys.split(' ').map((key) => (
                <kbd key={key}>{describeKeys(key)}</kbd>
              ))}
            </dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
    </Fields>
  )
}
