import { roomIn } from '../../geo/boxes'
import type { Box } from '../../geo/geometry'
import { freeBoxesOf, type FixedCandidate } from '../candidate'
import type { Label, LetteringInput } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'
import { areaPoses } from './area-poses'

/** Scales the price of an area's poses. Higher holds its name in the best place, and pushes out more towns. */
const AREA_PRICE_SCALE = 0.85
/** In points, above and below a name that stands outside its area, lest two in a column read as one stacked name. */
const HEADROOM = 0.7

export function areaCandidates(
  label: Label,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): FixedCandidate[] {
  return areaPoses(label, input, surroundings, refusals).flatMap(({ pose, price, isOutside }) => {
    const boxes = freeBoxesOf(label, pose, input, surroundings, refusals)
    if (!boxes) return []
    const crossing = surroundings.crossingPrice(label, boxes)
    if (isOutside) boxes[0] = withHeadroom(boxes[0], roomIn(input.frame))
    return { pose, boxes, price: AREA_PRICE_SCALE * Math.min(1, price + crossing) }
  })
}

function withHeadroom([x0, y0, x1, y1]: Box, room: Box): Box {
  return [x0, Math.max(room[1], y0 - HEADROOM), x1, Math.min(room[3], y1 + HEADROOM)]
}
