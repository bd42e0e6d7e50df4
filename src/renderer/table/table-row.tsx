import { memo, type ReactNode } from 'react'
import type { TableRow as Row } from '../../shared/protocol/table-requests'
import { StatusMark } from '../review/status-mark'
import { useSheetStore } from '../sheet/state/sheet-store'
import { cellText, ROW_HEIGHT, STATUS_WIDTH, type Column } from './columns'

const ABSENCES = { filtered: 'Filtered out', unnamed: 'No name', outside: 'Off the sheet', unlettered: 'Not lettered' }

interface TableRowProps {
  id: string
  index: number
  /** Undefined while it is on its way. */
  row: Row | undefined
  columns: Column[]
  isCurrent: boolean
}

export const TableRow = memo(function TableRow({ id, index, row, columns, isCurrent }: TableRowProps): ReactNode {
  const label = useSheetStore(({ labels }) => (row?.key ? labels.get(row.key) : undefined))
  const isSelected = useSheetStore(({ selection }) => label !== undefined && selection.has(label.key))
  return (
    <div
      id={id}
      className={`table-row${isCurrent ? ' current' : ''}${row?.absence ? ' absent' : ''}`}
      role="row"
      aria-rowindex={index + 2}
      aria-selected={isSelected}
      data-index={index}
      style={{ top: (index + 1) * ROW_HEIGHT }}
    >
      <div className="cell status" role="gridcell" title={label?.reason} style={{ width: STATUS_WIDTH }}>
        {label ? <StatusMark label={label} inWords /> : row?.absence && ABSENCES[row.absence]}
      </div>
      {row &&
        columns.map(({ name, field, isNumber, left, width }) => {
          const text = cellText(row.values[field])
          return (
            <div
              key={name}
              className={isNumber ? 'cell number' : 'cell'}
              role="gridcell"
              title={text}
              style={{ left, width }}
            >
              {text}
            </div>
          )
        })}
    </div>
  )
})
