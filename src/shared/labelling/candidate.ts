import type { Pose } from '../document/schema/frame'
import { holdsBox, roomIn } from '../geo/boxes'
import type { Box } from '../geo/geometry'
import { boxesOf, type Fit } from './fitting/set-type'
import type { Label, LetteringInput } from './label'
import type { Surroundings } from './obstacles/surroundings'
import type { Refusals } from './reasons'

/** One way to letter a label: what the engine knows as a form. */
export type Candidate = SlidingCandidate | FixedCandidate

/** The engine slides it round the symbol. */
export interface SlidingCandidate {
  fit: Fit
  /** The share of the label's weight that it gives up, from 0 to below 1. */
  price: number
  width: number
  height: number
  offset: number
}

export interface FixedCandidate {
  pose: Pose
  price: number
  boxes: Box[]
}

/** Null for a pose that leaves the frame, or covers what is sure to be printed. */
export function freeBoxesOf(
  label: Label,
  pose: Pose,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): Box[] | null {
  const room = roomIn(input.frame)
  const boxes = boxesOf(label, pose, input.typesetter)
  const isInFrame = boxes.every((box) => holdsBox(room, box)) || refusals.note('edge')
  return isInFrame && surroundings.areFree(label, boxes, refusals) ? boxes : null
}
