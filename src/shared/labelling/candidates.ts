import type { Box } from '../geo/geometry'
import type { Pose } from '../project/schema/lettering'
import type { Typesetter } from '../text/typesetter'
import { offsetOf, type Label } from './label'
import { boxesOf, measure } from './set-type'

/** One way to letter a label: what the engine knows as a form. */
export type Candidate = SlidingCandidate | FixedCandidate

interface Priced {
  pose: Pose
  /** How much worse than the ideal it looks, from 0 to below 1. */
  price: number
}

/** The engine slides it round the symbol, and its pose is where it would best like to be. */
export interface SlidingCandidate extends Priced {
  width: number
  height: number
  offset: number
}

export interface FixedCandidate extends Priced {
  boxes: Box[]
}

/** The positions of a line's or an area's name, in heights of the name above or below its anchor, best first. */
const ROWS = [0, -1, 1, -2, 2]
const PRICE_PER_ROW = 0.01

/** Best first. */
export function candidatesOf(label: Label, typesetter: Typesetter): Candidate[] {
  const { width, height } = measure(label, typesetter)
  if (label.kind !== 'polygon')
    return [{ pose: restingPose(label, typesetter), price: 0, width, height, offset: offsetOf(label) }]
  return ROWS.map((row) => {
    const pose = { dx: 0, dy: row * height }
    return { pose, price: Math.abs(row) * PRICE_PER_ROW, boxes: boxesOf(label, pose, typesetter) }
  })
}

/** Where a label stands when nothing is in its way: on its area, or else above and to the right of its anchor. */
export function restingPose(label: Label, typesetter: Typesetter): Pose {
  if (label.kind === 'polygon') return { dx: 0, dy: 0 }
  const { width, height } = measure(label, typesetter)
  const step = offsetOf(label) * Math.SQRT1_2
  return { dx: step + width / 2, dy: -step - height / 2 }
}
