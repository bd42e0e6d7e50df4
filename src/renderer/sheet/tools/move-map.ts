import { create } from 'zustand'
import { roundScale } from '../../../shared/geo/scale'
import type { Box, Point } from '../../../shared/geo/geometry'
import { frameBoxOf } from '../../../shared/geo/page'
import { cssColour } from '../../../shared/colour/colour'
import type { FrameView } from '../../../shared/geo/page-transform'
import { viewOf } from '../../../shared/document/page'
import type { FrameSettings } from '../../../shared/document/schema/frame'
import { showMessage } from '../../messages'
import { onAnotherProject, useWorkspace } from '../../store'
import { centreOf, rectangleOf } from '../paint/boxes'
import { editSheet, whileBusy } from '../state/edit-sheet'
import { clipTo, type Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { activeFrame, chooseFrame, frameAt } from '../state/active-frame'
import { addOverlay, redrawSheet, sheetLayer, whenPainted } from '../view/sheet-map'
import { useSheetStore } from '../state/sheet-store'
import { boxInView, zoomToSheet } from '../view/zoom'
import { paintPicture, type Picture, takePicture } from './carried-items'
import { piecesOver } from './drag-furniture'
import { type Gesture, offsetFrom, type Pointer } from './gesture'
import { filling, type MapMotion, NO_MOTION, panned, scaled, viewAfter } from './map-motion'

/** Milliseconds without a turn of the wheel or a key after which the map is drawn and lettered afresh. */
const PAUSE = 450

/** Pixels of wheel travel that double the scale. One notch is about 100. */
const WHEEL_DOUBLING = 800

/** The scale that the move in progress will come to. Exact unless the map is moved to where its scale is another. */
export const useMovedScale = create<{ scale: number | null }>(() => ({ scale: null }))

/** Shows a picture of the map moving in its frame, until the map itself has been moved. */
class MapMove {
  motion = NO_MOTION
  private readonly picture: Picture
  private readonly removeOverlay = addOverlay((surface) => this.draw(surface))
  /** Of the project. Another may be opened during the pause. */
  private readonly generation = useWorkspace.getState().generation
  private readonly scale: number | null
  /** The pieces that lie over the frame. They stay where they are while the map moves beneath them. */
  private readonly covered: Box[]
  private pause: ReturnType<typeof setTimeout> | undefined
  /** Goes up with every change, so that a commit can tell whether it was the last word. */
  private changes = 0
  private stopBeingBusy = (): void => {}

  constructor(
    readonly frame: FrameSettings,
    private readonly view: FrameView,
  ) {
    this.scale = useWorkspace.getState().maps[frame.id]?.scale ?? null
    this.covered = piecesOver(frame.id).map(({ box }) => box)
    this.picture = takePicture(frameBoxOf(view))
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
    const { centre, unitsPerPoint } = viewAfter(this.view, this.motion)
    // The answer waits for the labels to be placed; the moved map is drawn long before that.
    let stopWatching = (): void => {}
    const redrawn = new Promise((resolve) => {
      stopWatching = useSheetStore.subscribe(({ drawing }, before) => drawing !== before.drawing && resolve(drawing))
    })
    await Promise.race([
      editSheet('moveMap', { frameId: this.frame.id, centre, unitsPerPoint, roundsScale: this.motion.factor !== 1 }),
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
    const { background } = this.frame
    const frame = frameBoxOf(this.view)
    clipTo(surface, frame)
    for (const piece of this.covered) {
      context.beginPath()
      context.rect(...rectangleOf(frame))
      context.rect(...rectangleOf(piece))
      context.clip('evenodd')
    }
    context.fillStyle = background ? cssColour(background) : PALETTE.page
    context.fillRect(...rectangleOf(frame))
    context.transform(factor, 0, 0, factor, ...shift)
    paintPicture(surface, this.picture)
    for (const piece of this.covered) context.fillRect(...rectangleOf(piece))
  }
}

let current: MapMove | null = null

/** Of the active frame. A move of another frame, still in its pause, ends by itself. */
function mapMove(): MapMove | null {
  const [{ project }, frame] = [useWorkspace.getState(), activeFrame()]
  if (!project || !frame || !sheetLayer.surface) return null
  if (current?.frame.id !== frame.id) current = new MapMove(frame, viewOf(project, frame))
  return current
}

onAnotherProject(() => current?.end())

/** A press chooses the frame. Outside the frames, a drag pans the view as it does with any tool. */
export function gestureOfMapTool({ point: start }: Pointer): Gesture {
  const frame = frameAt(start)
  if (!frame) return { cursor: 'default' }
  return {
    cursor: 'all-scroll',
    press: () => chooseFrame(frame.id),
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

/** Returns whether the wheel was used: only inside a frame. */
export function wheelMap(point: Point, deltaY: number): boolean {
  const frame = frameAt(point)
  if (!frame) return false
  chooseFrame(frame.id)
  mapMove()?.scaleBy(2 ** (-deltaY / WHEEL_DOUBLING), point)
  return true
}

/** About the middle of the active frame. */
export function scaleMap(by: number): void {
  const view = activeView()
  if (view) mapMove()?.scaleBy(by, centreOf(frameBoxOf(view)))
}

function activeView(): FrameView | null {
  const { project } = useWorkspace.getState()
  return project && viewOf(project, activeFrame())
}

export function nudgeMap(offset: Point): void {
  const moving = mapMove()
  moving?.showAndCommitSoon(panned(moving.motion, offset))
}

/** Has the part of the active frame's map that the window shows fill that frame. */
export async function fitMapToView(): Promise<void> {
  const view = activeView()
  if (!view) return
  const motion = filling(frameBoxOf(view), boxInView())
  if (motion.factor === 1) {
    return void showMessage('warning', 'Zoom the view in on the part of the map that should fill the frame first.')
  }
  const { centre, unitsPerPoint } = viewAfter(view, motion)
  await editSheet('moveMap', { frameId: activeFrame()?.id, centre, unitsPerPoint, roundsScale: true })
  zoomToSheet(0)
}

export function drawActiveFrame({ context }: Surface, pixel: number): void {
  const view = useSheetStore.getState().tool === 'map' && activeView()
  if (!view) return
  context.strokeStyle = PALETTE.selection
  context.lineWidth = 2 * pixel
  context.strokeRect(...rectangleOf(frameBoxOf(view)))
}
