import { type Point, POINTS_PER_MM } from '../../../shared/geo/geometry'
import { onAnotherProject } from '../../store'
import { coalesced, editSheet } from '../state/edit-sheet'
import { isShown } from '../marks/ghosts'
import { pixelSize } from '../view/sheet-map'
import { selectedLabels, useSheetStore } from '../state/sheet-store'
import { nudgeMap } from './move-map'
import { panBy } from '../view/zoom'

/** Millimetres on the page for one press of an arrow key. */
const LABEL_STEP = 0.2
const MAP_STEP = 2
/** CSS pixels. */
const VIEW_STEP = 60

/** Milliseconds. Presses that follow one another more closely than this are one step to undo. */
const SAME_GESTURE = 1500

let run = { name: '', subject: null as unknown, gesture: '', at: 0 }

/** A gesture that stays the same while one kind of key is pressed again and again on one selection. */
export function repeatedGesture(name: string): string {
  const subject = useSheetStore.getState().selection
  const goesOn = run.name === name && run.subject === subject && performance.now() - run.at < SAME_GESTURE
  run = { name, subject, gesture: goesOn ? run.gesture : crypto.randomUUID(), at: performance.now() }
  return run.gesture
}

/** A key that repeats faster than the sheet can follow adds to the next move. */
const waiting: { what: { keys: string[] } | { id: string }; dx: number; dy: number; gesture: string }[] = []

const sendWaiting = coalesced(async () => {
  for (const { what, ...move } of waiting.splice(0)) {
    await ('id' in what
      ? editSheet('moveFurniture', { ...what, ...move })
      : editSheet('moveLabels', { ...what, ...move }))
  }
})

onAnotherProject(() => waiting.splice(0))

/** Moves the map with its tool, or else the selection, or else the view, by this many steps across and down. */
export function nudge([across, down]: Point): void {
  const { tool, selectedFurniture: id } = useSheetStore.getState()
  const by = (step: number): Point => [across * step, down * step]
  if (tool === 'map') return nudgeMap(by(MAP_STEP * POINTS_PER_MM))

  const keys = selectedLabels()
    .filter(isShown)
    .map(({ key }) => key)
  if (keys.length === 0 && id === null) return panBy(by(VIEW_STEP * pixelSize()))

  const [dx, dy] = by(LABEL_STEP * POINTS_PER_MM)
  const gesture = repeatedGesture('nudge')
  const last = waiting.at(-1)
  if (last?.gesture === gesture) Object.assign(last, { dx: last.dx + dx, dy: last.dy + dy })
  else waiting.push({ what: id === null ? { keys } : { id }, dx, dy, gesture })
  sendWaiting()
}
