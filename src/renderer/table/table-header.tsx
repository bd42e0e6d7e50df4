import { ArrowDown, ArrowUp } from 'lucide-react'
import type { PointerEvent, ReactNode } from 'react'
import type { TableQuery } from '../../shared/protocol/table-requests'
import { NARROWEST, STATUS_WIDTH, type Column } from './columns'

type Sort = TableQuery['sort']

interface TableHeaderProps {
  columns: Column[]
  sort: Sort
  onSort(sort: Sort): void
  onResize(name: string, width: number): void
}

/** A click sorts upward, then downward, then not at all. Dragging a column's edge resizes it. */
export function TableHeader({ columns, sort, onSort, onResize }: TableHeaderProps): ReactNode {
  function heading(
    field: string | null,
    name: string,
  ): { order: 'ascending' | 'descending' | undefined; button: ReactNode } {
    const order = sort?.field === field ? (sort.descending ? 'descending' : 'ascending') : undefined
    const next = order === 'descending' ? null : { field, descending: order === 'ascending' }
    const button = (
      <button type="button" title={name} onClick={() => onSort(next)}>
        <bdi>{name}</bdi>
        {order && (order === 'ascending' ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
      </button>
    )
    return { order, button }
  }

  function resize(
    { currentTarget: edge, clientX, pointerId }: PointerEvent<HTMLElement>,
    { name, width }: Column,
  ): void {
    edge.setPointerCapture(pointerId)
    edge.onpointermove = (move) => onResize(name, Math.max(NARROWEST, width + move.clientX - clientX))
    edge.onlostpointercapture = () => (edge.onpointermove = null)
  }

  const status = heading(null, 'Label')
  return (
    <div className="table-header" role="row" aria-rowindex={1}>
      <div className="cell status" role="columnheader" aria-sort={status.order} style={{ width: STATUS_WIDTH }}>
        {status.button}
      </div>
      {columns.map((column) => {
        const { name, isNumber, left, width } = column
        const { order, button } = heading(name, name)
        return (
          <div
            key={name}
            className={isNumber ? 'cell number' : 'cell'}
            role="columnheader"
            aria-sort={order}
            style={{ left, width }}
          >
            {button}
            <span className="column-edge" onPointerDown={(event) => resize(event, column)} />
          </div>
        )
      })}
    </div>
  )
}
