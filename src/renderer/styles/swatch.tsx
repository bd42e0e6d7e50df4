import type { ReactNode } from 'react'
import { cssColour } from '../../shared/colour/colour'
import { sampleLook } from '../../shared/compose/fix-styles'
import type { Part } from '../../shared/document/schema/symbol'
import type { GeometryKind } from '../../shared/geo/geometry'
import './styles.css'

/** The colour of a symbol's top part. */
export function Swatch({ kind, symbol }: { kind: GeometryKind; symbol: Part[] }): ReactNode {
  const top = sampleLook(symbol, kind, {}).at(-1)
  const colour = top && ('colour' in top ? top.colour : top.fill)
  return <span className="swatch" style={colour ? { background: cssColour(colour) } : undefined} />
}
