import { CellIndex } from '../../geo/cell-index'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import type { Item, SymbolItem } from '../drawing'
import type { Stratum } from './draw-symbols'

// Markers such as one-way arrows are drawn before the labels are placed, and taken out from beneath them afterwards.

export function markersThatGiveWay(strata: Stratum[]): SymbolItem[] {
  return strata.flatMap(({ items }) => items.filter((item) => item.kind === 'symbol' && item.givesWay) as SymbolItem[])
}

export function coveredMarkers(markers: SymbolItem[], labels: LetteredLabel[]): SymbolItem[] {
  const index = new CellIndex(Float64Array.from(labels.flatMap(({ printed, boxes }) => (printed ? boxes.flat() : []))))
  return markers.filter(({ x, y, radius }) => index.search(x - radius, y - radius, x + radius, y + radius) > 0)
}

export function withoutMarkers(strata: Stratum[], markers: SymbolItem[]): Stratum[] {
  const gone = new Set<Item>(markers)
  return strata.map((stratum) => ({ ...stratum, items: stratum.items.filter((item) => !gone.has(item)) }))
}
