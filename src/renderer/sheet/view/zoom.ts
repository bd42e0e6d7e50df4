import { easeOut } from 'ol/easing'
import Projection from 'ol/proj/Projection'
import View from 'ol/View'
import type { Box, Point } from '../../../shared/geo/geometry'
import { centreOf } from '../paint/boxes'
import { pixelSize, redrawSheet, sheetMap } from './sheet-map'
import { useSheetStore } from '../state/sheet-store'

/** Points to one CSS pixel when the sheet is shown at the size of the print. */
export const ACTUAL_SIZE = 72 / 96

const GREATEST_ZOOM = 64
/** CSS pixels along the page's longer side when zoomed right out. */
const SMALLEST_PAGE = 160
/** CSS pixels of desk around a page that is fitted to the view. */
const DESK_MARGIN = 20
const ZOOM_STEP = Math.SQRT2
/** Milliseconds. Long enough to see where the view went, too short to wait for. */
const GLIDE = 200

const PAGE_UNITS = new Projection({ code: 'page', units: 'pixels' })

/** The view that the last fit gave. While it is untouched, the page is fitted again when the window is resized. */
let fitted: { centre: Point; resolution: number } | null = null

/** Gives the map a view that suits a page of this size, and shows the whole page. */
export function showPage([width, height]: Point): void {
  const view = new View({
    projection: PAGE_UNITS,
    extent: [0, -height, width, 0],
    constrainOnlyCenter: true,
    enableRotation: false,
    minResolution: ACTUAL_SIZE / GREATEST_ZOOM,
    maxResolution: Math.max(width / SMALLEST_PAGE, height / SMALLEST_PAGE, 2 * ACTUAL_SIZE),
    center: [width / 2, -height / 2],
    resolution: ACTUAL_SIZE,
  })
  view.on('change:resolution', () => useSheetStore.setState({ zoom: ACTUAL_SIZE / pixelSize() }))
  // OpenLayers would redraw by itself; this also tells the layer at once that what it last painted is out of date.
  view.on('propertychange', redrawSheet)
  sheetMap.setView(view)
  redrawSheet()
  useSheetStore.setState({ zoom: 1 })
  zoomToSheet(0)
}

export function zoomToSheet(duration = GLIDE): void {
  const page = useSheetStore.getState().drawing?.page
  if (!page) return
  const box: Box = [0, 0, ...page]
  fitted = { centre: centreOf(box), resolution: resolutionToFit(box) }
  glide(fitted.centre, fitted.resolution, duration)
}

export function zoomToBox(box: Box, duration = GLIDE): void {
  glide(centreOf(box), resolutionToFit(box), duration)
}

export function zoomIn(): void {
  zoomTo(targetZoom() * ZOOM_STEP)
}

export function zoomOut(): void {
  zoomTo(targetZoom() / ZOOM_STEP)
}

/** 1 is the size of the print. */
export function zoomTo(zoom: number): void {
  glide(viewCentre(), ACTUAL_SIZE / zoom, GLIDE)
}

export function panBy([dx, dy]: Point): void {
  const [x, y] = viewCentre()
  glide([x + dx, y + dy], pixelSize(), 0)
}

/** In points. */
export function boxInView(): Box {
  const [left, bottom, right, top] = sheetMap.getView().calculateExtent()
  return [left, -top, right, -bottom]
}

export function keepFitted(): void {
  if (!fitted) return
  const [x, y] = viewCentre()
  const moved = Math.hypot(x - fitted.centre[0], y - fitted.centre[1]) > pixelSize()
  if (!moved && Math.abs(pixelSize() / fitted.resolution - 1) < 1e-6) zoomToSheet(0)
}

export function glide([x, y]: Point, resolution: number, duration = GLIDE): void {
  const view = sheetMap.getView()
  view.cancelAnimations()
  const target = { center: [x, -y], resolution: view.getConstrainedResolution(resolution) }
  if (duration > 0 && !matchMedia('(prefers-reduced-motion)').matches) {
    view.animate({ ...target, duration, easing: easeOut })
  } else {
    view.setResolution(target.resolution)
    view.setCenter(target.center)
  }
}

function viewCentre(): Point {
  const [x, y] = sheetMap.getView().getCenter() ?? [0, 0]
  return [x, -y]
}

/** Counts from where a glide will end, so that quick presses of a key add up. */
export function targetZoom(): number {
  const view = sheetMap.getView()
  return ACTUAL_SIZE / ((view.getAnimating() && view.getState().nextResolution) || pixelSize())
}

export function resolutionToFit([x0, y0, x1, y1]: Box): number {
  const [width, height] = (sheetMap.getSize() ?? [0, 0]).map((length) =>
    Math.max(length - 2 * DESK_MARGIN, SMALLEST_PAGE),
  )
  return Math.max((x1 - x0) / width, (y1 - y0) / height)
}
