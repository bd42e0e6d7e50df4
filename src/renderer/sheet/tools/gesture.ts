import PointerInteraction from 'ol/interaction/Pointer'
import type MapBrowserEvent from 'ol/MapBrowserEvent'
import type { Point } from '../../../shared/geo/geometry'
import { pagePointOf, redrawSheet } from '../sheet-map'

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

export interface Drag {
  move(pointer: Pointer): void
  drop(pointer: Pointer): void
  cancel(): void
}

/** What may come of a press. Without `startDrag`, dragging pans the view. */
export interface Gesture {
  click?(): void
  startDrag?(): Drag
}

/** Turns presses of the main button into the gestures that `press` offers. */
export class GestureInteraction extends PointerInteraction {
  private pressed: { gesture: Gesture; pixel: number[]; travelled: boolean; drag?: Drag } | null = null

  constructor(private readonly press: (pointer: Pointer) => Gesture) {
    super()
  }

  override stopDown(): boolean {
    return this.pressed?.gesture.startDrag !== undefined
  }

  /** Returns whether there was a drag to cancel. */
  cancel(): boolean {
    const drag = this.pressed?.drag
    this.pressed = null
    drag?.cancel()
    return drag !== undefined
  }

  protected override handleDownEvent(event: MapBrowserEvent): boolean {
    this.cancel()
    if ((event.originalEvent as PointerEvent).button !== 0) return false
    this.pressed = { gesture: this.press(pointerOf(event)), pixel: event.pixel, travelled: false }
    return true
  }

  protected override handleDragEvent(event: MapBrowserEvent): void {
    const { pressed } = this
    if (!pressed) return
    pressed.travelled ||=
      Math.hypot(event.pixel[0] - pressed.pixel[0], event.pixel[1] - pressed.pixel[1]) >= DRAG_THRESHOLD
    if (!pressed.travelled) return
    pressed.drag ??= pressed.gesture.startDrag?.()
    pressed.drag?.move(pointerOf(event))
    redrawSheet()
  }

  protected override handleUpEvent(event: MapBrowserEvent): boolean {
    const { pressed } = this
    if (event.originalEvent.type === 'pointercancel') this.cancel()
    else if (pressed?.travelled) pressed.drag?.drop(pointerOf(event))
    else pressed?.gesture.click?.()
    this.pressed = null
    return false
  }
}

export function pointerOf({ originalEvent }: MapBrowserEvent): Pointer {
  const { shiftKey, altKey, ctrlKey, metaKey } = originalEvent
  return { point: pagePointOf(originalEvent as PointerEvent), shift: shiftKey, alt: altKey, mod: ctrlKey || metaKey }
}
