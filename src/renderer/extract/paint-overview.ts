import { boundsOf, type Box } from '../../shared/geo/geometry'
import type { Overview, OverviewPlace, OverviewShapes, OverviewTheme } from '../../shared/protocol/extract-requests'
import { boxesMeet } from '../sheet/paint/boxes'
import { toMercator } from './framing'

interface Look {
  colour: string
  /** In CSS pixels, seen from near. Without one, it is filled. */
  width?: number
  dash?: number[]
  /** It is left out when a CSS pixel is more metres than this, where it would only be a smear. */
  farthest?: number
}

const LAND = '#f6f4ef'
const WATER = '#b5d5ea'

/** From the bottom up. The map is the same in every theme of the window, as the page is. */
const LOOKS: Record<OverviewTheme, Look> = {
  water: { colour: WATER },
  river: { colour: WATER, width: 1.5, farthest: 600 },
  street: { colour: '#c4bfb5', width: 1, farthest: 40 },
  railway: { colour: '#8b8b8b', width: 1, dash: [5, 2], farthest: 300 },
  boundary: { colour: '#b08bb8', width: 1.25, dash: [6, 3] },
  road: { colour: '#b3a68c', width: 1.5, farthest: 400 },
  mainRoad: { colour: '#e0a046', width: 2 },
  motorway: { colour: '#d2604f', width: 2.25 },
}

/** Lines are at their full width up to this many metres a pixel, and thinner from farther off. */
const NEAR = 30
/** CSS pixels. A vertex that is nearer than this to the last one is passed over. */
const FINEST = 0.7
/** CSS pixels that are kept clear round a name. More leaves fewer names, and more of the roads in sight. */
const NAME_GAP = 14

/** Paints an overview at any zoom, with lines and names of a constant size. */
export class OverviewPainter {
  private readonly shapes: (OverviewShapes & { bounds: Box[] })[]
  private readonly places: (OverviewPlace & { at: number[] })[]

  constructor({ shapes, places }: Overview) {
    const order = Object.keys(LOOKS)
    this.shapes = shapes.map(projected).sort((a, b) => order.indexOf(a.theme) - order.indexOf(b.theme))
    this.places = places.map((place) => ({ ...place, at: toMercator(place.lonLat) }))
  }

  /** `resolution` is metres to a CSS pixel, and `ratio` is device pixels to one. */
  paint(extent: Box, resolution: number, ratio: number, [width, height]: number[]): HTMLCanvasElement {
    const canvas = Object.assign(document.createElement('canvas'), { width, height })
    const context = canvas.getContext('2d')!
    context.fillStyle = LAND
    context.fillRect(0, 0, width, height)
    context.scale(ratio, ratio)
    context.lineJoin = 'round'
    for (const shapes of this.shapes) paintShapes(context, shapes, extent, resolution)
    this.paintNames(context, extent, resolution)
    return canvas
  }

  private paintNames(context: CanvasRenderingContext2D, extent: Box, resolution: number): void {
    const taken: Box[] = []
    Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineWidth: 3, strokeStyle: LAND })
    context.setLineDash([])
    for (const { name, isTown, at } of this.places) {
      const [x, y] = [(at[0] - extent[0]) / resolution, (extent[3] - at[1]) / resolution]
      if (!boxesMeet([at[0], at[1], at[0], at[1]], extent) || taken.some((box) => boxesMeet(box, [x, y, x, y])))
        continue
      context.font = isTown ? '600 13px system-ui, sans-serif' : '11px system-ui, sans-serif'
      const half = context.measureText(name).width / 2 + NAME_GAP
      const room: Box = [x - half, y - NAME_GAP, x + half, y + NAME_GAP]
      if (taken.some((box) => boxesMeet(box, room))) continue
      taken.push(room)
      context.fillStyle = isTown ? '#27222a' : '#5c5660'
      context.strokeText(name, x, y)
      context.fillText(name, x, y)
    }
  }
}

function projected(shapes: OverviewShapes): OverviewShapes & { bounds: Box[] } {
  const { partStarts } = shapes
  const coordinates = new Float32Array(shapes.coordinates.length)
  for (let i = 0; i < coordinates.length; i += 2) {
    coordinates.set(toMercator([shapes.coordinates[i], shapes.coordinates[i + 1]]), i)
  }
  const bounds = Array.from(partStarts.subarray(1), (end, part) =>
    boundsOf(coordinates, 2 * partStarts[part], 2 * end)!,
  )
  return { ...shapes, coordinates, bounds }
}

function paintShapes(
  context: CanvasRenderingContext2D,
  { theme, coordinates, partStarts, bounds }: OverviewShapes & { bounds: Box[] },
  extent: Box,
  resolution: number,
): void {
  const { colour, width, dash = [], farthest = Infinity } = LOOKS[theme]
  if (resolution > farthest) return
  context.beginPath()
  bounds.forEach((box, part) => {
    if (!boxesMeet(box, extent)) return
    const last = partStarts[part + 1] - 1
    let [lastX, lastY] = [NaN, NaN]
    for (let vertex = partStarts[part]; vertex <= last; vertex++) {
      const x = (coordinates[2 * vertex] - extent[0]) / resolution
      const y = (extent[3] - coordinates[2 * vertex + 1]) / resolution
      if (vertex < last && Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST) continue
      if (Number.isNaN(lastX)) context.moveTo(x, y)
      else context.lineTo(x, y)
      lastX = x
      lastY = y
    }
  })
  context.fillStyle = context.strokeStyle = colour
  // Holes run the other way round, so waters that overlap are filled and islands are not.
  if (width === undefined) return context.fill('nonzero')
  context.lineWidth = width * Math.max(0.45, Math.min(1, Math.sqrt(NEAR / resolution)))
  context.setLineDash(dash)
  context.stroke()
}
