import { frameIdOf } from '../../../shared/document/label-key'
import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Box } from '../../../shared/geo/geometry'
import { boundsOf, overlap, overlapsDisc } from '../../../shared/geo/boxes'
import { LabelIndex } from '../state/label-index'
import { isPrinted } from '../state/sheet-store'

export interface Clashes {
  /** Labels whose names are covered. */
  names: Set<SheetLabel>
  /** Labels whose symbols are covered. */
  symbols: Set<SheetLabel>
  /** The keys of the carried labels that cover something. */
  culprits: Set<string>
}

/** What stays on the sheet while labels are carried over it. */
export interface Surroundings {
  index: LabelIndex
  /** Whether the symbols of unprinted labels are printed. */
  allSymbols: boolean
  /** The furniture and the insets that lie over a frame. */
  piecesOver(frameId: string): Box[]
}

/** What the carried labels would cover if they were dropped now. Their names have left, but their symbols stay. */
export function findClashes(carried: SheetLabel[], { index, allSymbols, piecesOver }: Surroundings): Clashes {
  const keys = new Set(carried.map(({ key }) => key))
  const clashes: Clashes = { names: new Set(), symbols: new Set(), culprits: new Set() }
  const nearby = new LabelIndex(index.near(boundsOf(carried.flatMap(({ boxes }) => boxes))))
  for (const { key, boxes } of carried) {
    const covers = (other: Box): boolean => boxes.some((box) => overlap(box, other))
    if (piecesOver(frameIdOf(key)).some(covers)) clashes.culprits.add(key)
    for (const other of nearby.near(boundsOf(boxes))) {
      if (other.key === key || frameIdOf(other.key) !== frameIdOf(key)) continue
      const hasSymbol = other.radius > 0 && (allSymbols || isPrinted(other) || keys.has(other.key))
      const name = isPrinted(other) && !keys.has(other.key) && other.boxes.some(covers)
      const symbol = hasSymbol && boxes.some((box) => overlapsDisc(box, other.anchor, other.radius))
      if (name) clashes.names.add(other)
      if (symbol) clashes.symbols.add(other)
      if (name || symbol) clashes.culprits.add(key)
    }
  }
  return clashes
}
