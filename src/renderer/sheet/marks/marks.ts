import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { TextItem } from '../../../shared/drawing/drawing'
import type { Box, Point } from '../../../shared/geo/geometry'
import { distanceToBox, holdsBox, nearestInBox } from '../../../shared/geo/boxes'
import { boxesMeet, grownBox } from '../paint/boxes'
import { isLifted } from '../view/emphasis'
import { detailsOf } from '../state/label-details'
import { isOneBlock, nameBoxes } from '../state/label-index'
import { nameItemOf } from './owned-items'
import type { Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { drawRibbon } from './ribbon'
import { isPrinted, selectedLabels, useSheetStore } from '../state/sheet-store'

// Sizes are in CSS pixels: a mark is the same at every zoom.
const OUTLINE_PADDING = 2
const ANCHOR_RING = 3
const PIN_HEAD = 3.75
const PIN_NEEDLE = 8
const LINE_WIDTH = 1.25

/** The last two digits of a ribbon's colour. */
const RIBBON_ALPHA = '38'

/** Beyond this many, selected labels get a plain box each, which keeps a frame quick. */
export const MOST_DETAILED = 200

const pinnedOf = new WeakMap<object, SheetLabel[]>()

/** Marks the pins, the selection with what blocks it, and the label under the pointer. */
export function drawMarks(surface: Surface, pixel: number): void {
  const { labels, hovered, selection, showMarks } = useSheetStore.getState()
  const inSight = (label: SheetLabel): boolean =>
    !isLifted(label.key) && boxesMeet(grownBox(label.box, PIN_NEEDLE * pixel), surface.visible)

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

  if (!pinnedOf.has(labels))
    pinnedOf.set(
      labels,
      [...labels.values()].filter(({ status }) => status === 'pinned'),
    )
  const pinned = showMarks ? (pinnedOf.get(labels) ?? []).filter(inSight) : []
  for (const label of pinned) drawPin(surface, pinPoint(label), pixel, pinned.length <= MOST_DETAILED)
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

function pinPoint(label: SheetLabel): Point {
  const [, top, right] = nameBoxes(label).reduce((a, b) => (b[2] > a[2] ? b : a))
  return [right, top]
}

function drawPin({ context }: Surface, [x, y]: Point, pixel: number, detailed: boolean): void {
  context.fillStyle = PALETTE.pin
  if (!detailed) return context.fillRect(x - pixel, y - pixel, 2 * pixel, 2 * pixel)
  const head: Point = [x + (PIN_NEEDLE * pixel) / 2, y - (PIN_NEEDLE * pixel) / 2]
  context.lineWidth = pixel
  context.strokeStyle = PALETTE.needle
  context.beginPath()
  context.moveTo(x - pixel, y + pixel)
  context.lineTo(...head)
  context.stroke()
  context.beginPath()
  context.arc(...head, PIN_HEAD * pixel, 0, 2 * Math.PI)
  context.fill()
  context.strokeStyle = PALETTE.paper
  context.stroke()
}
