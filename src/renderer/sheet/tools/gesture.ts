import PointerInteraction from 'ol/interaction/Pointer'
import type MapBrowserEvent from 'ol/MapBrowserEvent'
import type { Point } from '../../../shared/geo/geometry'
import { describeKeys, holdsMod, isRightClick } from '../../commands/keys'
import { pagePointOf, redrawSheet } from '../view/sheet-map'
import { showHint, useSheetStore } from '../state/sheet-store'

/** CSS pixels that the pointer must travel before a press is a drag. Fewer, and a shaky click pins a label. */
const DRAG_THRESHOLD = 3

export interface Pointer {
  /** On the page. */
  point: Point
  shift: boolean
  /** Alt, or Option. */
  alt: boolean
  /** Ctrl, or Command. */
  mod: boolean
}

const STRAIGHT_OR_CANCEL = 'Shift: straight · Esc: cancel'

export const DRAG_HINT = {
  plain: STRAIGHT_OR_CANCEL,
  snapping: `${describeKeys('Alt+').replace('+', '')}: no snapping · ${STRAIGHT_OR_CANCEL}`,
}

/** How far the pointer has come. With Shift, only across or only down. */
export function offsetFrom(start: Point, { point, shift }: Pointer): Point {
  const offset: Point = [point[0] - start[0], point[1] - start[1]]
  if (shift) offset[Math.abs(offset[0]) < Math.abs(offset[1]) ? 0 : 1] = 0
  return offset
}

export interface Drag {
  move(pointer: Pointer): void
  drop(pointer: Pointer): void
  cancel(): void
}

/** What a tool offers at one place. Without `startDrag`, dragging pans the view. */
export interface Gesture {
  cursor: string
  /** The key of the label that it would act on. */
  hovered?: string
  press?(): void
  click?(): void
  doubleClick?(): void
  startDrag?(): Drag
}

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'altKey' | 'ctrlKey' | 'metaKey'>

/** Shows what `offer` would do under the pointer, and does it when the main button is pressed. */
export class GestureInteraction extends PointerInteraction {
  draggedWithAlt = false
  private pressed: { gesture: Gesture; pixel: number[]; travelled: boolean; drag?: Drag } | null = null

  constructor(private readonly offer: (pointer: Pointer) => Gesture) {
    super()
  }

  override stopDown(): boolean {
    return this.pressed?.gesture.startDrag !== undefined
  }

  override handleEvent(event: MapBrowserEvent): boolean {
    if (event.type === 'dblclick') this.offer(pointerOf(event.originalEvent as MouseEvent)).doubleClick?.()
    return super.handleEvent(event)
  }

  /** Returns whether there was a drag to cancel. */
  cancel(): boolean {
    const drag = this.pressed?.drag
    this.pressed = null
    drag?.cancel()
    showHint(null)
    return drag !== undefined
  }

  /** A modifier key takes effect at once, without waiting for the pointer to move. */
  followKeys(modifiers: Modifiers): void {
    const { pointer: point } = useSheetStore.getState()
    if (!point) return
    if (this.pressed) this.pressed.drag?.move({ point, ...keysOf(modifiers) })
    else this.hover({ point, ...keysOf(modifiers) })
  }

  protected override handleMoveEvent(event: MapBrowserEvent): void {
    if (!event.dragging) this.hover(pointerOf(event.originalEvent as MouseEvent))
  }

  protected override handleDownEvent(event: MapBrowserEvent): boolean {
    this.cancel()
    const press = event.originalEvent as MouseEvent
    if (press.button !== 0 || isRightClick(press)) return false
    this.pressed = { gesture: this.offer(pointerOf(press)), pixel: event.pixel, travelled: false }
    this.pressed.gesture.press?.()
    return true
  }

  protected override handleDragEvent({ pixel, originalEvent }: MapBrowserEvent): void {
    const { pressed } = this
    if (!pressed) return
    pressed.travelled ||= Math.hypot(pixel[0] - pressed.pixel[0], pixel[1] - pressed.pixel[1]) >= DRAG_THRESHOLD
    if (!pressed.travelled) return
    const pointer = pointerOf(originalEvent as MouseEvent)
    pressed.drag ??= pressed.gesture.startDrag?.()
    pressed.drag?.move(pointer)
    this.draggedWithAlt ||= pointer.alt
    useSheetStore.setState(
      pressed.drag ? { hovered: null, pointer: pointer.point } : { hovered: null, cursor: 'grabbing' },
    )
    redrawSheet()
  }

  protected override handleUpEvent({ originalEvent }: MapBrowserEvent): boolean {
    const { pressed } = this
    const pointer = pointerOf(originalEvent as MouseEvent)
    if (originalEvent.type === 'pointercancel') this.cancel()
    else if (pressed?.travelled) pressed.drag?.drop(pointer)
    else pressed?.gesture.click?.()
    this.pressed = null
    showHint(null)
    if (!pressed?.drag) this.hover(pointer)
    return false
  }

  private hover(pointer: Pointer): void {
    const { cursor, hovered = null } = this.offer(pointer)
    useSheetStore.setState({ pointer: pointer.point, cursor, hovered })
  }
}

function pointerOf(event: MouseEvent): Pointer {
  return { point: pagePointOf(event), ...keysOf(event) }
}

function keysOf(held: Modifiers): Omit<Pointer, 'point'> {
  return { shift: held.shiftKey, alt: held.altKey, mod: holdsMod(held) }
}
