import type { Item } from '../../../shared/drawing/drawing'
import type { Box, Point } from '../../../shared/geo/geometry'
import { grownBox, movedBox, rectangleOf } from '../paint/boxes'
import { whileBusy } from '../state/edit-sheet'
import { lift } from '../view/emphasis'
import { paintItems } from '../paint/paint-items'
import { PALETTE } from '../paint/palette'
import type { Surface } from '../paint/surface'
import { useSheetStore } from '../state/sheet-store'
import type { Overlay } from '../view/sheet-layer'
import { addOverlay, glyphs, sheetLayer, whenPainted } from '../view/sheet-map'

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

/** A part of the page as the screen shows it. It is quick to move, however much is drawn there. */
export interface Picture {
  canvas: OffscreenCanvas
  box: Box
}

/** Device pixels beyond the view that are kept in a picture. */
const PICTURE_MARGIN = 600

export function takePicture(of: Box): Picture {
  const { scale, visible } = sheetLayer.surface!
  const inside = grownBox(of, -1 / scale)
  const around = grownBox(visible, PICTURE_MARGIN / scale)
  const [left, top] = [0, 1].map((side) => Math.ceil(Math.max(inside[side], around[side]) * scale))
  const [right, bottom] = [2, 3].map((side) => Math.floor(Math.min(inside[side], around[side]) * scale))
  const canvas = new OffscreenCanvas(Math.max(1, right - left), Math.max(1, bottom - top))
  const box = [left, top, left + canvas.width, top + canvas.height].map((edge) => edge / scale) as Box
  const context = canvas.getContext('2d', { alpha: false })!
  const { page } = useSheetStore.getState().drawing!
  sheetLayer.tiles.drawWhatIsPainted({ context, scale, left: -left, top: -top, visible: box }, page)
  return { canvas, box }
}

export function paintPicture({ context }: Surface, { canvas, box }: Picture, offset: Point = [0, 0]): void {
  context.drawImage(canvas, ...rectangleOf(movedBox(box, offset)))
}

/** Fades what is about to leave a part of the page. */
export function washOut({ context }: Surface, box: Box): void {
  context.fillStyle = PALETTE.leaving
  context.fillRect(...rectangleOf(box))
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
