import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Item } from '../../../shared/drawing/drawing'
import type { Point } from '../../../shared/geo/geometry'
import { send } from '../../bridge'
import { useWorkspace } from '../../store'
import { movedBox } from '../paint/boxes'
import { coalesced } from '../state/edit-sheet'
import { labelIndex } from '../state/label-index'
import { drawClashes, drawSelected, MOST_DETAILED, washBoxes } from '../marks/marks'
import { itemsOwnedBy } from '../marks/owned-items'
import type { Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { glyphs, redrawSheet } from '../view/sheet-map'
import { useSheetStore } from '../state/sheet-store'
import { Carry, paintMoved } from './carried-items'
import { findClashes } from './clashes'
import { piecesOver } from './drag-furniture'

/** Up to this many are lettered afresh as they move, with their leaders. More are only shifted, which is quicker. */
const MOST_PREVIEWED = 20

/** How labels are moved from where they stand. */
export interface Motion {
  offset: Point
  /** Degrees clockwise from level; left out, they keep their own. */
  angle?: number
  byPictogram?: boolean
}

/**
 * Labels in the hand. They follow the pointer at once; what only the workspace can tell, such as a leader or the
 * curve of a river's name, follows a moment later.
 */
export class CarriedLabels {
  readonly keys: string[]
  private motion: Motion = { offset: [0, 0] }
  /** The labels as they would be lettered at `offset`. */
  private lettered: { labels: SheetLabel[]; items: Item[]; offset: Point }
  private readonly carry: Carry
  private dropped = false

  /** `drawBeneath` draws a tool's guides. */
  constructor(
    labels: SheetLabel[],
    private readonly drawBeneath?: (surface: Surface, pixel: number) => void,
  ) {
    this.keys = labels.map(({ key }) => key)
    const owners = new Set(this.keys)
    this.lettered = { labels, items: itemsOwnedBy(owners), offset: [0, 0] }
    this.carry = new Carry(owners, (surface, pixel) => this.draw(surface, pixel))
  }

  move(motion: Motion): void {
    this.motion = motion
    if (this.keys.length <= MOST_PREVIEWED) this.letterAfresh()
    redrawSheet()
  }

  /** Without an edit, they go back to where they were. */
  drop(edit?: Promise<unknown>): void {
    this.dropped = true
    this.carry.end(edit)
  }

  private readonly letterAfresh = coalesced(async () => {
    if (this.dropped) return
    const { offset, angle, byPictogram } = this.motion
    const preview = await send('previewLabels', { keys: this.keys, dx: offset[0], dy: offset[1], angle, byPictogram })
    if (!preview) return
    glyphs.add(preview.outlines)
    this.lettered = { labels: preview.labels, items: preview.labels.flatMap(({ items }) => items), offset }
    redrawSheet()
  })

  private draw(surface: Surface, pixel: number): void {
    const { labels, items, offset } = this.lettered
    // A line's name slides along its line, so shifting it with the pointer would make it shiver.
    const slides = labels.length === 1 && (labels[0].kind === 'line' || this.motion.byPictogram)
    const shift: Point = slides ? [0, 0] : [this.motion.offset[0] - offset[0], this.motion.offset[1] - offset[1]]
    const shifted = labels.map((label) => ({
      ...label,
      box: movedBox(label.box, shift),
      boxes: label.boxes.map((box) => movedBox(box, shift)),
    }))
    if (labels.length > MOST_DETAILED) return washBoxes(surface, shifted, PALETTE.selectionMass)

    const clashes = findClashes(this.dropped ? [] : shifted, {
      index: labelIndex(useSheetStore.getState().labels),
      allSymbols: useWorkspace.getState().project?.lettering.symbols === 'all',
      piecesOver: (frameId) => piecesOver(frameId).map(({ box }) => box),
    })
    if (!this.dropped) this.drawBeneath?.(surface, pixel)
    drawClashes(surface, clashes.names, clashes.symbols, pixel)
    const colourOf = (key = ''): string | null => (clashes.culprits.has(key) ? PALETTE.conflict : null)
    const previewed = labels.length <= MOST_PREVIEWED
    paintMoved(surface, previewed ? items.filter(({ kind }) => kind !== 'text') : [], [0, 0])
    paintMoved(
      surface,
      items.filter(({ kind }) => kind === 'text'),
      shift,
      ({ owner }) => colourOf(owner),
    )
    surface.context.translate(...shift)
    for (const label of labels) {
      const name = items.filter((item) => item.kind === 'text').find(({ owner }) => owner === label.key)
      const anchor: Point = [label.anchor[0] - shift[0], label.anchor[1] - shift[1]]
      drawSelected(surface, { ...label, anchor }, pixel, colourOf(label.key) ?? PALETTE.selection, name)
    }
  }
}
