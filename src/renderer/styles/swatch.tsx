import type { ReactNode } from 'react'
import { cssColour } from '../../shared/colour/colour'
import { markerParts } from '../../shared/drawing/markers'
import type { Pen } from '../../shared/drawing/outline'
import type { GeometryKind } from '../../shared/geo/geometry'
import type { SymbolStyle } from '../../shared/document/schema/style'
import './styles.css'

/** Pixels to a point: enlarged, so that a small symbol shows its shape. */
const ENLARGEMENT = 1.8

/** A symbol on a scrap of paper, which is white in either theme. */
export function Swatch({ kind, symbol }: { kind: GeometryKind; symbol: SymbolStyle }): ReactNode {
  const radius = Math.min(symbol.radius, 3.8)
  const parts =
    kind === 'point'
      ? markerParts({ ...symbol, kind: 'symbol', x: 0, y: 0, radius }).map((part) => ({
          ...part,
          d: traced(part.trace),
        }))
      : kind === 'line'
        ? [{ d: 'M-5 2.5C-1 2.5 1 -2.5 5 -2.5', fill: null, stroke: symbol.stroke }]
        : [{ d: 'M-4.5 -3.5H4.5V3.5H-4.5Z', fill: symbol.fill, stroke: symbol.stroke }]
  return (
    <svg className="swatch" viewBox="-11 -9 22 18" aria-hidden>
      <g transform={`scale(${ENLARGEMENT})`} fillRule="evenodd" strokeLinejoin="round">
        {parts.map(({ d, fill, stroke }, index) => (
          <path
            key={index}
            d={d}
            fill={fill ? cssColour(fill) : 'none'}
            stroke={stroke ? cssColour(stroke.colour) : 'none'}
            strokeWidth={stroke ? Math.min(stroke.width, 3) : 0}
            strokeDasharray={stroke?.dash.join(' ')}
          />
        ))}
      </g>
    </svg>
  )
}

function traced(trace: (pen: Pen) => void): string {
  let path = ''
  const command =
    (letter: string) =>
    (...numbers: number[]) =>
      void (path += letter + numbers.join(' '))
  trace({ moveTo: command('M'), lineTo: command('L'), bezierCurveTo: command('C'), closePath: command('Z') })
  return path
}
