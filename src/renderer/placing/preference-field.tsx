import type { ReactNode } from 'react'
import { DEFAULT_PREFERENCE, type Position } from '../../shared/engine/aim'
import { Button } from '../controls/button'
import { Note } from '../controls/layout'
import './placing.css'

/** As they lie round the symbol, row by row. */
const GRID = [
  'upper-left',
  'above',
  'upper-right',
  'left',
  null,
  'right',
  'lower-left',
  'below',
  'lower-right',
] as const

export function PreferenceField({
  value,
  onChange,
}: {
  value: Position[]
  onChange(order: Position[]): void
}): ReactNode {
  const order = [...new Set([...value, ...DEFAULT_PREFERENCE])]
  return (
    <div className="preference">
      <div className="preference-grid">
        {GRID.map((position) =>
          position ? (
            <Button
              key={position}
              aria-label={`${position.replace('-', ' ')}, choice ${order.indexOf(position) + 1}`}
              isOn={order[0] === position}
              onPress={() => onChange([...new Set([position, ...order])])}
            >
              {order.indexOf(position) + 1}
            </Button>
          ) : (
            <span key="symbol" className="preference-symbol" />
          ),
        )}
      </div>
      <Note>Where a name would rather stand. Press a position to put it first.</Note>
      <Button
        isDisabled={String(order) === String(DEFAULT_PREFERENCE)}
        onPress={() => onChange([...DEFAULT_PREFERENCE])}
      >
        Usual order
      </Button>
    </div>
  )
}
