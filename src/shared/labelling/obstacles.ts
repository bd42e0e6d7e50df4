import { clipToBox, spanInBox } from '../geo/clip-to-box'
import { featureCount, partOf, type Box } from '../geo/geometry'
import { boxAround } from './boxes'
import { MOST_POSITION_PRICE } from './fitting'
import { isLabelled, outerRadius, partsOf, pointsOf } from './label'
import { FILTERED_OUT, type PageLayer } from './page-layer'
import type { LetteringInput } from './plan-labels'

/** In points: how far a simplified obstacle may stray from the line as drawn. Coarser is quicker, and lets names graze it. */
const SIMPLIFICATION = 0.3

/** The lines and outlines that names should keep off. */
export interface ObstacleLines {
  /** x0, y0, x1, y1 of each segment. */
  segments: Float32Array
  prices: Float32Array
  owners: { layerId: string; text: string }[]
}

export function linesToAvoid({ layers, frame }: LetteringInput): ObstacleLines {
  const segments: number[] = []
  const prices: number[] = []
  const owners: ObstacleLines['owners'] = []
  for (const { layer, geometry, styleOf, texts } of layers) {
    if (layer.lettering.obstacle === 0 || geometry.kind === 'point') continue
    for (let feature = 0; feature < featureCount(geometry); feature++) {
      if (styleOf[feature] === FILTERED_OUT) continue
      const owner = { layerId: layer.id, text: texts[feature] }
      for (const part of partsOf(geometry, feature)) {
        forSimplified(partOf(geometry, part), (ax, ay, bx, by) => {
          if (!spanInBox(ax, ay, bx, by, frame)) return
          segments.push(ax, ay, bx, by)
          prices.push(layer.lettering.obstacle * MOST_POSITION_PRICE)
          owners.push(owner)
        })
      }
    }
  }
  return { segments: Float32Array.from(segments), prices: Float32Array.from(prices), owners }
}

/** What no label may cover: the furniture, and the symbols that are drawn without a name. */
export function boxesToAvoid({ layers, frame, keepOut }: LetteringInput): Box[] {
  return [...keepOut, ...layers.flatMap((page) => namelessSymbols(page, frame))]
}

function namelessSymbols(page: PageLayer, frame: Box): Box[] {
  const boxes: Box[] = []
  if (page.geometry.kind !== 'point') return boxes
  let visible
  for (let feature = 0; feature < featureCount(page.geometry); feature++) {
    if (page.styleOf[feature] === FILTERED_OUT || isLabelled(page, feature)) continue
    const radius = outerRadius(page.styles[page.styleOf[feature]].symbol)
    visible ??= clipToBox(page.geometry, frame)
    if (radius > 0) for (const point of pointsOf(visible, feature)) boxes.push(boxAround(point, 2 * radius))
  }
  return boxes
}

/** Douglas and Peucker's simplification. */
function forSimplified(xy: Float64Array, visit: (ax: number, ay: number, bx: number, by: number) => void): void {
  const ends = [xy.length - 2]
  for (let start = 0; ends.length > 0 && xy.length >= 4;) {
    const end = ends[ends.length - 1]
    const [runX, runY] = [xy[end] - xy[start], xy[end + 1] - xy[start + 1]]
    const squaredLength = runX * runX + runY * runY || 1
    let [furthest, greatest] = [-1, SIMPLIFICATION ** 2]
    for (let i = start + 2; i < end; i += 2) {
      const x = xy[i] - xy[start]
      const y = xy[i + 1] - xy[start + 1]
      const share = Math.min(1, Math.max(0, (x * runX + y * runY) / squaredLength))
      const squared = (x - share * runX) ** 2 + (y - share * runY) ** 2
      if (squared <= greatest) continue
      furthest = i
      greatest = squared
    }
    if (furthest >= 0) {
      ends.push(furthest)
    } else {
      visit(xy[start], xy[start + 1], xy[end], xy[end + 1])
      start = end
      ends.pop()
    }
  }
}
