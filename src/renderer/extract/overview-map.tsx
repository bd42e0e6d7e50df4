import ImageLayer from 'ol/layer/Image'
import OlMap from 'ol/Map'
import { unByKey } from 'ol/Observable'
import ImageCanvasSource from 'ol/source/ImageCanvas'
import View from 'ol/View'
import { type KeyboardEvent, type PointerEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { boundsOf, holdsBox } from '../../shared/geo/boxes'
import type { Box, Point } from '../../shared/geo/geometry'
import { formatScale } from '../../shared/geo/scale'
import type { Framing, Overview } from '../../shared/protocol/extract-requests'
import { grownBox } from '../sheet/paint/boxes'
import { fromMercator, mercatorBox, outlineOf, toMercator, withCornerAt } from './framing'
import { OverviewPainter } from './paint-overview'

/** CSS pixels round what is fitted to the view. */
const PADDING = [36, 36, 36, 36]
/** CSS pixels. The view comes closer to an outline that would be narrower. */
const NARROWEST_OUTLINE = 90
/** An arrow key moves the outline by this share of its width, and five times as far with Shift. */
const KEY_STEP = 0.02
const GLIDE_MS = 200

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }
const CORNERS: Record<string, Point> = { nw: [-1, 1], ne: [1, 1], se: [1, -1], sw: [-1, -1] }

interface OverviewMapProps {
  overview: Overview
  framing: Framing
  onChange(framing: Framing): void
}

/** The extract from afar, with the outline of the page's frame on it. */
export function OverviewMap({ overview, framing, onChange }: OverviewMapProps): ReactNode {
  const target = useRef<HTMLDivElement>(null)
  const [map] = useState(() => mapOf(overview))
  const [, setRepaints] = useState(0)
  const drag = useRef<((to: number[]) => Framing) | null>(null)
  const [first] = useState(framing)

  useEffect(() => {
    const followView = (): void => setRepaints((count) => count + 1)
    map.setTarget(target.current!)
    map.getView().fit(boundsOf([mercatorBox(overview.extent), outlineOf(first)]), { padding: PADDING })
    map.on('postrender', followView)
    return () => {
      map.un('postrender', followView)
      map.setTarget(undefined)
    }
  }, [map, overview, first])

  useEffect(() => {
    const listening = map.on('singleclick', ({ coordinate }) =>
      onChange({ ...framing, centre: fromMercator(coordinate) }),
    )
    return () => unByKey(listening)
  }, [map, framing, onChange])

  useEffect(() => {
    if (!drag.current) bringIntoView(map, outlineOf(framing))
  }, [map, framing])

  const movedBy = (dx: number, dy: number): Framing => {
    const [x, y] = toMercator(framing.centre)
    return { ...framing, centre: fromMercator([x + dx, y + dy]) }
  }

  function startDrag(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return
    const corner = CORNERS[(event.target as HTMLElement).dataset.corner ?? '']
    const from = map.getEventCoordinate(event.nativeEvent)
    drag.current = (to) => (corner ? withCornerAt(framing, corner, to) : movedBy(to[0] - from[0], to[1] - from[1]))
    event.currentTarget.setPointerCapture(event.pointerId)
  }

  function nudge(event: KeyboardEvent): void {
    const way = ARROWS[event.key]
    if (!way) return
    event.preventDefault()
    const step = (box[2] - box[0]) * KEY_STEP * (event.shiftKey ? 5 : 1)
    onChange(movedBy(way[0] * step, way[1] * step))
  }

  const box = outlineOf(framing)
  const [near, far] = [map.getPixelFromCoordinate([box[0], box[3]]), map.getPixelFromCoordinate([box[2], box[1]])]
  return (
    <div className="overview">
      <div ref={target} className="overview-map" role="img" aria-label={`Overview of ${overview.name}`} />
      {near && far && (
        <div
          className="page-outline"
          role="application"
          aria-label="Outline of the page"
          tabIndex={0}
          style={{ left: near[0], top: near[1], width: far[0] - near[0], height: far[1] - near[1] }}
          onPointerDown={startDrag}
          onPointerMove={({ nativeEvent }) =>
            drag.current && onChange(drag.current(map.getEventCoordinate(nativeEvent)))
          }
          onLostPointerCapture={() => (drag.current = null)}
          onKeyDown={nudge}
          onWheel={({ nativeEvent }) => map.getViewport()!.dispatchEvent(new WheelEvent('wheel', nativeEvent))}
        >
          <span className="outline-scale">{formatScale(framing.scale)}</span>
          {Object.keys(CORNERS).map((corner) => (
            <span key={corner} className="outline-corner" data-corner={corner} />
          ))}
        </div>
      )}
    </div>
  )
}

function mapOf(overview: Overview): OlMap {
  const painter = new OverviewPainter(overview)
  // While the view moves, the last picture is stretched, so that a whole country's roads pan smoothly.
  const source = new ImageCanvasSource({
    ratio: 1.4,
    canvasFunction: (extent, resolution, ratio, size) => painter.paint(extent as Box, resolution, ratio, size),
  })
  return new OlMap({
    layers: [new ImageLayer({ source })],
    controls: [],
    view: new View({ center: [0, 0], zoom: 2, maxZoom: 18, multiWorld: true, enableRotation: false }),
  })
}

/** Leaves the view alone while the outline is in it, and large enough to catch. */
function bringIntoView(map: OlMap, outline: Box): void {
  const view = map.getView()
  const width = outline[2] - outline[0]
  const isInView = holdsBox(view.calculateExtent() as Box, outline)
  if (isInView && width / view.getResolution()! >= NARROWEST_OUTLINE) return
  view.cancelAnimations()
  view.fit(grownBox(outline, width / 3), { duration: GLIDE_MS })
}
