import type { Item } from '../../../shared/drawing/drawing'
import type { Point } from '../../../shared/geo/geometry'
import { movedBox } from '../paint/boxes'
import { whileBusy } from '../state/edit-sheet'
import { lift } from '../view/emphasis'
import { paintItems } from '../paint/paint-items'
import type { Surface } from '../paint/surface'
import type { Overlay } from '../view/sheet-layer'
import { addOverlay, glyphs, whenPainted } from '../view/sheet-map'

export function paintMoved(
  surface: Surface,
  items: Item[],
  [dx, dy]: Point,
  tintOf?: (item: Item) => string | null,
): void {
  const { scale, left, top, visible } = surface
  const moved = { ...surface, left: left + dx * scale, top: top + dy * scale, visible: movedBox(visible, [-dx, -dy]) }
  paintItems(moved, items, glyphs, tintOf)
}

/** Lifts what the owners print off the sheet, and has `overlay` show it instead. */
export class Carry {
  private readonly putBack: () => void
  private readonly removeOverlay: () => void

  constructor(owners: ReadonlySet<string>, overlay: Overlay) {
    this.putBack = lift(owners)
    this.removeOverlay = addOverlay(overlay)
  }

  /** The overlay stays until the edit is on the screen, so nothing blinks or jumps back in between. */
  end(edit?: Promise<unknown>): void {
    const land = async (): Promise<void> => {
      await edit
      this.putBack()
      await whenPainted()
      this.removeOverlay()
    }
    void whileBusy(land())
  }
}
