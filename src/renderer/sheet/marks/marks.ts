import type { TextItem } from '../../../shared/drawing/drawing'
import { distanceToBox, holdsBox, nearestInBox } from '../../../shared/geo/boxes'
import type { Box, Point } from '../../../shared/geo/geometry'
import type { SheetLabel } from '../../../shared/protocol/packed-labels'
import { rememberLast } from '../../../shared/remember-last'
import { boxesMeet, grownBox } from '../paint/boxes'
import { PALETTE } from '../paint/palette'
import type { Surface } from '../paint/surface'
import { detailsOf } from '../state/label-details'
import { isOneBlock, labelIndex } from '../state/label-index'
import { isPrinted, selectedLabels, useSheetStore, type SheetState } from '../state/sheet-store'
import { isLifted } from '../view/emphasis'
import { glyphs } from '../view/sheet-map'
import { nameItemOf } from './owned-items'
import { PIN_HEAD, PIN_REACH, pinDot, placePin, type PinMark } from './place-pin'

// Sizes are in CSS pixels: a mark is the same at every zoom.
const OUTLINE_PADDING = 2
const ANCHOR_RING = 3
const LINE_WIDTH = 1.25

/** The last two digits of a ribbon's colour. */
const RIBBON_ALPHA = '38'

/** Beyond this many, selected labels get a plain box each, which keeps a repaint quick. */
export const MOST_DETAILED = 200

const pinnedOf = rememberLast((labels: SheetState['labels']) =>
  [...labels.values()].filter(({ status }) => status === 'pinned'),
)

/** Each pin is placed when it first comes into sight, and again at another zoom. */
const pinsOf = rememberLast((labels: SheetState['labels'], pixel: number) => {
  const pins = new Map<SheetLabel, PinMark>()
  return (label: SheetLabel): PinMark => {
    if (!pins.has(label)) pins.set(label, placePin(label, labelIndex(labels), pixel))
    return pins.get(label)!
  }
})

/** Marks the pins, the selection with what blocks it, and the label under the pointer. */
export function drawMarks(surface: Surface, pixel: number): void {
  const { labels, hovered, selection, showMarks } = useSheetStore.getState()
  const inSight = (label: SheetLabel): boolean =>
    !isLifted(label.key) && boxesMeet(grownBox(label.box, PIN_REACH * pixel), surface.visible)

  const selected = selectedLabels().filter(inSight)
  if (selection.size === 1 && selected.length === 1 && showMarks) {
    const blockers = detailsOf(selected[0].key)?.blockers.flatMap((key) => labels.get(key) ?? []) ?? []
    const withSymbols = blockers.filter(({ radius }) => radius > 0)
    drawClashes(surface, blockers.filter(isPrinted), withSymbols, pixel)
  }
  if (selected.length > MOST_DETAILED) washBoxes(surface, selected, PALETTE.selectionMass)
  else for (const label of selected) drawSelected(surface, label, pixel)

  const underPointer = hovered === null || selection.has(hovered) ? undefined : labels.get(hovered)
  if (underPointer) markName(surface, underPointer, pixel, PALETTE.hover, PALETTE.selectionWash)

  const pinned = showMarks ? pinnedOf(labels).filter(inSight) : []
  const pinOf = pinned.length <= MOST_DETAILED ? pinsOf(labels, pixel) : pinDot
  for (const label of pinned) drawPin(surface, pinOf(label), pixel)
}

/** An outline round the name, tied to a ring round the place that it names. */
export function drawSelected(
  surface: Surface,
  label: SheetLabel,
  pixel: number,
  colour = PALETTE.selection,
  name?: TextItem,
): void {
  const { context } = surface
  markName(surface, label, pixel, colour, colour + RIBBON_ALPHA, name)
  if (label.kind !== 'point') return
  const { anchor, radius, box } = label
  context.strokeStyle = colour
  context.lineWidth = LINE_WIDTH * pixel
  const ring = radius + ANCHOR_RING * pixel
  const away = distanceToBox(box, anchor)
  if (radius === 0 && away === 0) return
  context.beginPath()
  context.arc(...anchor, ring, 0, 2 * Math.PI)
  context.stroke()
  const hasLeader = !label.boxes.every((part) => holdsBox(grownBox(box, pixel), part))
  if (hasLeader || away < ring + 2 * OUTLINE_PADDING * pixel) return
  const end = nearestInBox(grownBox(box, OUTLINE_PADDING * pixel), anchor)
  const share = ring / Math.hypot(end[0] - anchor[0], end[1] - anchor[1])
  context.setLineDash([2 * pixel, 3 * pixel])
  context.beginPath()
  context.moveTo(anchor[0] + (end[0] - anchor[0]) * share, anchor[1] + (end[1] - anchor[1]) * share)
  context.lineTo(...end)
  context.stroke()
  context.setLineDash([])
}

/** A level name is outlined, and any other gets a ribbon. */
function markName(
  surface: Surface,
  label: SheetLabel,
  pixel: number,
  line: string,
  ribbon: string,
  name?: TextItem,
): void {
  const letters = isOneBlock(label) ? undefined : (name ?? nameItemOf(label.key))
  if (letters) drawRibbon(surface, letters, ribbon)
  else drawOutline(surface, label.box, pixel, line)
}

export function drawOutline({ context }: Surface, box: Box, pixel: number, line: string, wash?: string): void {
  const [x0, y0, x1, y1] = grownBox(box, OUTLINE_PADDING * pixel)
  context.beginPath()
  context.roundRect(x0, y0, x1 - x0, y1 - y0, OUTLINE_PADDING * pixel)
  context.strokeStyle = line
  context.lineWidth = LINE_WIDTH * pixel
  context.stroke()
  if (!wash) return
  context.fillStyle = wash
  context.fill()
}

/** Lights up names and symbols that are in the way. */
export function drawClashes(
  surface: Surface,
  names: Iterable<SheetLabel>,
  symbols: Iterable<SheetLabel>,
  pixel: number,
): void {
  const { context } = surface
  for (const label of names) {
    const letters = isOneBlock(label) ? undefined : nameItemOf(label.key)
    if (letters) drawRibbon(surface, letters, PALETTE.conflictWash)
    else washBoxes(surface, [label], PALETTE.conflictWash)
  }
  context.beginPath()
  for (const { anchor, radius } of symbols) {
    context.moveTo(...anchor)
    context.arc(...anchor, radius + ANCHOR_RING * pixel, 0, 2 * Math.PI)
  }
  context.fillStyle = PALETTE.conflictWash
  context.fill()
}

export function washBoxes({ context }: Surface, labels: SheetLabel[], colour: string): void {
  context.fillStyle = colour
  for (const { box } of labels) context.fillRect(box[0], box[1], box[2] - box[0], box[3] - box[1])
}

function drawPin({ context }: Surface, { tip, head }: PinMark, pixel: number): void {
  context.fillStyle = PALETTE.pin
  if (!head) return context.fillRect(tip[0] - pixel, tip[1] - pixel, 2 * pixel, 2 * pixel)
  context.lineWidth = pixel
  context.strokeStyle = PALETTE.needle
  context.beginPath()
  context.moveTo(...tip)
  context.lineTo(...head)
  context.stroke()
  context.beginPath()
  context.arc(...head, PIN_HEAD * pixel, 0, 2 * Math.PI)
  context.fill()
  context.strokeStyle = PALETTE.page
  context.stroke()
}

/** In em: the middle of the ribbon above the baseline, its height, and how far it runs on past the letters. */
const RIBBON = { rise: 0.28, height: 1.25, overrun: 0.1 }

/** Runs over a turned, curved or spread name as a highlighter would. Its boxes would make a staircase. */
function drawRibbon({ context }: Surface, { runs, size }: TextItem, colour: string): void {
  let last: Point | null = null
  context.beginPath()
  for (const { font, x, y, angle, glyphs: ids, offsets, condensed = 1 } of runs) {
    if (ids.length === 0) continue
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const below = offsets[1] - RIBBON.rise * size
    const at = (along: number): Point => [
      x + condensed * along * cos - below * sin,
      y + condensed * along * sin + below * cos,
    ]
    const start = at(offsets[0])
    const end = at(offsets[offsets.length - 2] + glyphs.get(font, ids[ids.length - 1]).right * size)
    const startsLine = !last || (start[0] - last[0]) * cos + (start[1] - last[1]) * sin < -size / 2
    if (startsLine) context.moveTo(...at(offsets[0] - RIBBON.overrun * size))
    context.lineTo((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if (ids.length > 1 || offsets === runs[runs.length - 1].offsets) {
      context.lineTo(end[0] + RIBBON.overrun * size * cos, end[1] + RIBBON.overrun * size * sin)
    }
    last = end
  }
  context.lineWidth = RIBBON.height * size
  context.lineJoin = 'round'
  context.lineCap = 'butt'
  context.strokeStyle = colour
  context.stroke()
}
