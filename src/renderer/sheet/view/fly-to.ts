import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Box } from '../../../shared/geo/geometry'
import { boundsOf, holdsBox } from '../../../shared/geo/boxes'
import { centreOf, grownBox } from '../paint/boxes'
import { symbolBox } from '../state/label-index'
import { select, useSheetStore } from '../state/sheet-store'
import { ACTUAL_SIZE, boxInView, glide, resolutionToFit, targetZoom } from './zoom'

/** Small type is comfortable to read and to catch at this zoom, and its neighbours are still in view. */
const WORKING_ZOOM = 2

/** Points of the map that are shown around the labels, at least. */
const SURROUNDINGS = 24

/** Selects a label and brings it to the middle of the view. */
export function flyToLabel(key: string): void {
  const label = useSheetStore.getState().labels.get(key)
  if (!label) return
  select([key])
  flyToLabels([label])
}

export function flyToLabels(labels: readonly SheetLabel[]): void {
  if (labels.length === 0) return
  flyToBox(boundsOf(labels.flatMap((label) => [label.box, symbolBox(label)])))
}

export function bringIntoView(box: Box): void {
  if (!holdsBox(boxInView(), box)) flyToBox(box)
}

/** A closer zoom that the user chose is kept, so long as the box fits. */
export function flyToBox(target: Box): void {
  const box = grownBox(target, SURROUNDINGS)
  glide(centreOf(box), Math.max(resolutionToFit(box), ACTUAL_SIZE / Math.max(WORKING_ZOOM, targetZoom())))
}
