import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { frameIdOf } from '../../shared/document/label-key'
import { framesOf, type ProjectSettings } from '../../shared/document/page'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { holdsMod } from '../commands/keys'
import { revealRow, rowsIn, useView } from '../controls/use-view'
import { flyToLabel } from '../sheet/view/fly-to'
import { toggleSelected, useSheetStore } from '../sheet/state/sheet-store'
import { useWorkspace } from '../store'
import { titleOf } from './label-title'
import { steppedIndex } from './list-keys'
import { StatusMark } from './status-mark'
import './review.css'

interface LabelListProps {
  name: string
  labels: SheetLabel[]
  /** In pixels. */
  rowHeight: number
  /** The lines under a label's name. */
  detail?(label: SheetLabel): ReactNode
}

/** Labels by the thousand, of which only those in view are drawn. Choosing one selects it and flies to it. */
export function LabelList({ name, labels, rowHeight, detail }: LabelListProps): ReactNode {
  const id = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const selection = useSheetStore((state) => state.selection)
  const project = useWorkspace((state) => state.project)
  const view = useView(scroller, rowHeight)
  const current = selection.size === 0 ? -1 : labels.findIndex(({ key }) => selection.has(key))
  useEffect(() => {
    if (current >= 0) revealRow(scroller.current!, current, rowHeight)
  }, [current, rowHeight])

  function onKeyDown(event: KeyboardEvent): void {
    const index = steppedIndex(event, current, labels.length, scroller.current!.clientHeight / rowHeight)
    if (index === null) return
    event.preventDefault()
    flyToLabel(labels[index].key)
  }

  return (
    <div
      ref={scroller}
      className="label-list"
      role="listbox"
      aria-label={name}
      aria-multiselectable
      aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: labels.length * rowHeight }}>
        {rowsIn(view, labels.length).map((index) => {
          const label = labels[index]
          return (
            <div
              key={label.key}
              id={`${id}-${index}`}
              className="listed-label"
              role="option"
              aria-selected={selection.has(label.key)}
              aria-posinset={index + 1}
              aria-setsize={labels.length}
              style={{ top: index * rowHeight, height: rowHeight }}
              onClick={(event) =>
                holdsMod(event) || event.shiftKey ? toggleSelected(label.key) : flyToLabel(label.key)
              }
            >
              <StatusMark label={label} />
              <bdi className="listed-name">{titleOf(label)}</bdi>
              <bdi className="listed-layer">{project && whereIs(label, project)}</bdi>
              {detail?.(label)}
            </div>
          )
        })}
      </div>
    </div>
  )
}

/** The label's frame and its layer, each only if the project has several. */
function whereIs({ key, layerId }: SheetLabel, project: ProjectSettings): string {
  const nameAmong = (all: { id: string; name: string }[], id: string): string[] =>
    all.length > 1 ? all.filter((each) => each.id === id).map(({ name }) => name) : []
  return [...nameAmong(framesOf(project), frameIdOf(key)), ...nameAmong(project.layers, layerId)].join(' · ')
}
