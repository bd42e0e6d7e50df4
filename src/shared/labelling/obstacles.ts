import type { Obstacles } from '../engine/problem'
import { clipToBox } from '../geo/clip-to-box'
import { featureCount, type Box } from '../geo/geometry'
import { anchorsOf } from './anchors'
import { boxAround } from './boxes'
import { isLabelled, outerRadius } from './label'
import { FILTERED_OUT, type PageLayer } from './page-layer'
import type { LetteringInput } from './plan-labels'

export function obstaclesOf({ layers, frame, keepOut }: LetteringInput): Obstacles {
  const boxes = [...keepOut, ...layers.flatMap((page) => namelessSymbols(page, frame))]
  return { boxes: Float64Array.from(boxes.flat()), segments: new Float32Array(), segmentPrice: new Float32Array() }
}

function namelessSymbols(page: PageLayer, frame: Box): Box[] {
  const boxes: Box[] = []
  if (page.geometry.kind !== 'point') return boxes
  const geometry = clipToBox(page.geometry, frame)
  for (let feature = 0; feature < featureCount(page.geometry); feature++) {
    if (page.styleOf[feature] === FILTERED_OUT || isLabelled(page, feature)) continue
    const radius = outerRadius(page.styles[page.styleOf[feature]].symbol)
    if (radius > 0) for (const point of anchorsOf(geometry, feature)) boxes.push(boxAround(point, 2 * radius))
  }
  return boxes
}
