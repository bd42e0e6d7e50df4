import { create } from 'zustand'
import { roundScale } from '../../../shared/geo/scale'
import type { Box, Point } from '../../../shared/geo/geometry'
import { frameOf } from '../../../shared/geo/page'
import { cssColour } from '../../../shared/colour/colour'
import { holdsPoint } from '../../../shared/geo/boxes'
import type { Sheet } from '../../../shared/document/schema/sheet'
import { showMessage } from '../../messages'
import { useWorkspace } from '../../store'
import { grownBox } from '../paint/boxes'
import { editSheet, whileBusy } from '../state/edit-sheet'
import { clipTo, type Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { addOverlay, redrawSheet, sheetLayer, whenPainted } from '../view/sheet-map'
import { useSheetStore } from '../state/sheet-store'
import { boxInView, zoomToSheet } from '../view/zoom'
import { type Gesture, offsetFrom, type Pointer } from './gesture'
import { filling, type MapMotion, NO_MOTION, panned, scaled, sheetAfter } from './map-motion'

/** Milliseconds without a turn of the wheel or a key after which the map is drawn and lettered afresh. */
const PAUSE = 450

/** Pixels of wheel travel that double the scale. One notch is about 100. */
const WHEEL_DOUBLING = 800

/** Device pixels beyond the view that are kept in the picture that is moved about. */
const PICTURE_MARGIN = 600

/** The scale that the move in progress will come to. Exact unless the map is moved to where its scale is another. */
export const useMovedScale = create<{ scale: number | null }>(() => ({ scale: null }))

/** Shows a picture of the map moving in its frame, until the map itself has been moved. */
class MapMove {
  motion = NO_MOTION
  private readonly picture: { canvas: OffscreenCanvas; box: Box }
  private readonly removeOverlay = addOverlay((surface) => this.draw(surface))
  /** Of the project. Another may be opened during the pause. */
  private readonly generation = useWorkspace.getState().generation
  private readonly scale = useWorkspace.getState().map?.scale ?? null
  private pause: ReturnType<typeof setTimeout> | undefined
  /** Goes up with every change, so that a commit can tell whether it was the last word. */
  private changes = 0
  private stopBeingBusy = (): void => {}

  constructor(
    private readonly sheet: Sheet,
    surface: Surface,
  ) {
    this.picture = takePicture(sheet, surface)
    void whileBusy(new Promise<void>((resolve) => (this.stopBeingBusy = resolve)))
  }

  show(motion: MapMotion): void {
    clearTimeout(this.pause)
    this.changes++
    this.motion = motion
    useMovedScale.setState({ scale: this.scale && this.scale / motion.factor })
    redrawSheet()
  }

  showAndCommitSoon(motion: MapMotion): void {
    this.show(motion)
    this.pause = setTimeout(() => void this.commit(), PAUSE)
  }

  scaleBy(by: number, about: Point): void {
    const motion = scaled(this.motion, by, about)
    const scale = this.scale && this.scale / motion.factor
    const rounding = scale === null ? 1 : scale / roundScale(scale)
    // Rounding must not swallow the small steps of a touchpad.
    this.showAndCommitSoon(
      Math.abs(Math.log(rounding)) < Math.abs(Math.log(by)) ? scaled(motion, rounding, about) : motion,
    )
  }

  async commit(): Promise<void> {
    if (useWorkspace.getState().generation !== this.generation) return this.end()
    const { changes } = this
    const { centre, unitsPerPoint } = sheetAfter(this.sheet, this.motion)
    // The answer waits for the labels to be placed; the moved map is drawn long before that.
    let stopWatching = (): void => {}
    const redrawn = new Promise((resolve) => {
      stopWatching = useSheetStore.subscribe(({ drawing }, before) => drawing !== before.drawing && resolve(drawing))
    })
    await Promise.race([
      editSheet('moveMap', { centre, unitsPerPoint, roundsScale: this.motion.factor !== 1 }),
      redrawn,
    ])
    stopWatching()
    await whenPainted()
    if (changes === this.changes) this.end()
  }

  end(): void {
    clearTimeout(this.pause)
    this.removeOverlay()
    this.stopBeingBusy()
    useMovedScale.setState({ scale: null })
    if (current === this) current = null
  }

  private draw(surface: Surface): void {
    const { context } = surface
    const { factor, shift } = this.motion
    const { canvas, box } = this.picture
    const frame = frameOf(this.sheet)
    clipTo(surface, frame)
    context.fillStyle = this.sheet.background ? cssColour(this.sheet.background) : PALETTE.paper
    context.fillRect(frame[0], frame[1], frame[2] - frame[0], frame[3] - frame[1])
    context.transform(factor, 0, 0, factor, ...shift)
    context.drawImage(canvas, box[0], box[1], box[2] - box[0], box[3] - box[1])
  }
}

let current: MapMove | null = null

function mapMove(): MapMove | null {
  const sheet = useWorkspace.getState().project?.sheet
  if (sheet && sheetLayer.surface) current ??= new MapMove(sheet, sheetLayer.surface)
  return current
}

function takePicture(sheet: Sheet, { scale, visible }: Surface): { canvas: OffscreenCanvas; box: Box } {
  const frame = grownBox(frameOf(sheet), -1 / scale)
  const around = grownBox(visible, PICTURE_MARGIN / scale)
  const [left, top] = [0, 1].map((side) => Math.ceil(Math.max(frame[side], around[side]) * scale))
  const [right, bottom] = [2, 3].map((side) => Math.floor(Math.min(frame[side], around[side]) * scale))
  const canvas = new OffscreenCanvas(Math.max(1, right - left), Math.max(1, bottom - top))
  const box = [left, top, left + canvas.width, top + canvas.height].map((edge) => edge / scale) as Box
  const context = canvas.getContext('2d', { alpha: false })!
  sheetLayer.tiles.drawWhatIsPainted({ context, scale, left: -left, top: -top, visible: box }, [
    sheet.width,
    sheet.height,
  ])
  return { canvas, box }
}

function isInFrame(point: Point): boolean {
  const frame = useSheetStore.getState().drawing?.frame
  return frame !== undefined && holdsPoint(frame, ...point)
}

/** Outside the frame, a drag pans the view as it does with any tool. */
export function gestureOfMapTool({ point: start }: Pointer): Gesture {
  if (!isInFrame(start)) return { cursor: 'default' }
  return {
    cursor: 'all-scroll',
    startDrag() {
      const moving = mapMove()!
      const before = moving.motion
      const move = (pointer: Pointer): void => moving.show(panned(before, offsetFrom(start, pointer)))
      return {
        move,
        drop(pointer) {
          move(pointer)
          void moving.commit()
        },
        cancel: () => (before === NO_MOTION ? moving.end() : moving.showAndCommitSoon(before)),
      }
    },
  }
}

/** Returns whether the wheel was used: only inside the frame. */
export function wheelMap(point: Point, deltaY: number): boolean {
  if (isInFrame(point)) scaleMap(2 ** (-deltaY / WHEEL_DOUBLING), point)
  return isInFrame(point)
}

export function scaleMap(by: number, about: Point): void {
  mapMove()?.scaleBy(by, about)
}

export function nudgeMap(offset: Point): void {
  const moving = mapMove()
  moving?.showAndCommitSoon(panned(moving.motion, offset))
}

/** Has the part of the map that the view shows fill the frame. */
export async function fitMapToView(): Promise<void> {
  const sheet = useWorkspace.getState().project?.sheet
  if (!sheet) return
  const motion = filling(frameOf(sheet), boxInView())
  if (motion.factor === 1) {
    return void showMessage('warning', 'Zoom the view in on the part of the map that should fill the frame first.')
  }
  const { centre, unitsPerPoint } = sheetAfter(sheet, motion)
  await editSheet('moveMap', { centre, unitsPerPoint, roundsScale: true })
  zoomToSheet(0)
}

export function drawActiveFrame({ context }: Surface, pixel: number): void {
  const { tool, drawing } = useSheetStore.getState()
  if (tool !== 'map' || !drawing) return
  const [x0, y0, x1, y1] = drawing.frame
  context.strokeStyle = PALETTE.selection
  context.lineWidth = 2 * pixel
  context.strokeRect(x0, y0, x1 - x0, y1 - y0)
}
