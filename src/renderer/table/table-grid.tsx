import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react'
import type { Layer } from '../../shared/document/schema/layer'
import type { TableQuery } from '../../shared/protocol/table-requests'
import type { DataSummary } from '../../shared/protocol/workspace-state'
import { send } from '../bridge'
import { holdsMod, keysOf } from '../commands/keys'
import { revealRow, rowsIn, useView } from '../controls/use-view'
import { steppedIndex } from '../review/list-keys'
import { useListedLabels } from '../review/listed-labels'
import { flyToLabels } from '../sheet/view/fly-to'
import { select, selectedLabels, useSheetStore } from '../sheet/state/sheet-store'
import { useWorkspace } from '../store'
import { columnsOf, ROW_HEIGHT, STATUS_WIDTH } from './columns'
import { TableHeader } from './table-header'
import { TableRow } from './table-row'
import { useRows } from './use-rows'

interface TableGridProps {
  layer: Layer
  data: DataSummary
  query: TableQuery
  onSort(sort: TableQuery['sort']): void
  onTotal(total: number | null): void
}

/** Draws only the cells in view. Its selection is the sheet's, and each follows the other. */
export function TableGrid({ layer, data, query, onSort, onTotal }: TableGridProps): ReactNode {
  const id = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const view = useView(scroller, ROW_HEIGHT)
  const labels = useListedLabels()
  const layerState = useWorkspace((state) => state.layers[layer.id])
  const question = useMemo(() => ({ query, layer, layerState, labels }), [query, layer, layerState, labels])
  const { total, at, sample } = useRows(question, view.firstRow, view.lastRow)
  const count = total ?? 0
  useEffect(() => onTotal(total), [onTotal, total])

  const [widths, setWidths] = useState(new Map<string, number>())
  const columns = useMemo(() => columnsOf(layer, data, sample, widths), [layer, data, sample, widths])
  const columnsInView = useMemo(
    () => columns.filter(({ left, width }) => left + width > view.left && left < view.right),
    [columns, view.left, view.right],
  )

  /** `anchor` is where a span that is chosen with Shift begins. */
  const [cursor, setCursor] = useState({ current: -1, anchor: 0 })
  const { current, anchor } = cursor
  const selection = useSheetStore((state) => state.selection)
  const ownSelection = useRef<ReadonlySet<string>>(null)

  useEffect(() => {
    scroller.current!.scrollTop = 0
    ownSelection.current = null
    setCursor({ current: -1, anchor: 0 })
  }, [query.search, query.sort])

  useEffect(() => {
    const key = [...selection].at(-1)
    if (key === undefined || selection === ownSelection.current) return
    ownSelection.current = selection
    void send('tablePosition', { query, key }).then((index = -1) => {
      if (index >= 0 && ownSelection.current === selection) setCursor({ current: index, anchor: index })
    })
  }, [selection, query])

  // A table that has just opened cannot scroll until its rows have come.
  const hasRows = count > 0
  useEffect(() => {
    if (hasRows && cursor.current >= 0) revealRow(scroller.current!, cursor.current, ROW_HEIGHT, 1)
  }, [cursor, hasRows])

  async function choose(index: number, event: MouseEvent | KeyboardEvent): Promise<void> {
    const from = event.shiftKey ? anchor : index
    setCursor({ current: index, anchor: from })
    // In a table of the selection alone, choosing a row would empty the table under the pointer.
    if (Array.isArray(query.rows)) return
    await selectSpan(Math.min(from, index), Math.abs(index - from) + 1, holdsMod(event))
  }

  async function selectSpan(first: number, count: number, toggles = false): Promise<void> {
    const keys = (await send('tableKeys', { query, first, count })) ?? []
    const chosen = new Set(toggles ? useSheetStore.getState().selection : [])
    const removes = keys.every((key) => chosen.has(key))
    for (const key of keys) chosen[removes ? 'delete' : 'add'](key)
    select(chosen)
    ownSelection.current = useSheetStore.getState().selection
  }

  function flyTo(index: number): void {
    const label = labels.get(at(index)?.key ?? '')
    flyToLabels(label ? [label] : selectedLabels())
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== scroller.current) return
    const index = steppedIndex(event, current, count, scroller.current!.clientHeight / ROW_HEIGHT - 1)
    if (index !== null) void choose(index, event)
    else if (event.key === 'Enter') flyTo(current)
    else if (keysOf(event.nativeEvent) === 'Mod+A') void selectSpan(0, count)
    else return
    event.preventDefault()
  }

  const onRow = (act: (index: number, event: MouseEvent) => unknown) => (event: MouseEvent) => {
    const row = (event.target as HTMLElement).closest<HTMLElement>('[data-index]')
    if (row) act(Number(row.dataset.index), event)
  }

  const last = columns.at(-1)
  return (
    <div
      ref={scroller}
      className="table-grid"
      role="grid"
      aria-label={`Attributes of ${layer.name}`}
      aria-rowcount={count + 1}
      aria-multiselectable
      aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={onRow(choose)}
      onDoubleClick={onRow(flyTo)}
    >
      <div
        role="rowgroup"
        style={{ width: last ? last.left + last.width : STATUS_WIDTH, height: (count + 1) * ROW_HEIGHT }}
      >
        <TableHeader
          columns={columnsInView}
          sort={query.sort}
          onSort={onSort}
          onResize={(name, width) => setWidths((before) => new Map(before).set(name, width))}
        />
        {rowsIn(view, count).map((index) => (
          <TableRow
            key={index}
            id={`${id}-${index}`}
            index={index}
            row={at(index)}
            columns={columnsInView}
            isCurrent={index === current}
          />
        ))}
      </div>
    </div>
  )
}
