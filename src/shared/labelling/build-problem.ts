import type { Forms, Problem } from '../engine/problem'
import { growBox } from '../geo/geometry'
import type { Candidate } from './candidates'
import { obstaclesOf } from './obstacles'
import type { LabelPlan } from './plan-labels'

/** In points. Keeps letters and their halos off the neatline. */
export const FRAME_INSET = 1.5
/** In points, beside and above a name. Wider reads more clearly, and places fewer names. */
const GAP: Problem['gap'] = [4, 0.5]
/** In points, from a name to the symbol of another place. About twice a name's offset, so that it reads as its own symbol's. */
const CLEARANCE = 2

/** The engine's view of the sheet. Site s is label s, and its forms are that label's candidates. */
export function buildProblem({ labels, weights, input }: LabelPlan, candidates: Candidate[][]): Problem {
  const count = labels.length
  const firstForm = new Uint32Array(count + 1)
  candidates.forEach((own, site) => (firstForm[site + 1] = firstForm[site] + own.length))
  return {
    frame: growBox(input.frame, -FRAME_INSET),
    sites: {
      count,
      x: Float64Array.from(labels, (label) => label.anchor[0]),
      y: Float64Array.from(labels, (label) => label.anchor[1]),
      radius: Float64Array.from(labels, (label) => label.radius),
      weight: weights.slice(),
      keepsSymbol: Uint8Array.from(labels, (label) => Number(input.lettering.symbols === 'all' && label.radius > 0)),
      favouredAngle: new Float32Array(count).fill(NaN),
      firstForm,
    },
    forms: formsOf(candidates.flat()),
    obstacles: obstaclesOf(input),
    gap: GAP,
    clearance: CLEARANCE,
  }
}

function formsOf(candidates: Candidate[]): Forms {
  const count = candidates.length
  const width = new Float64Array(count)
  const height = new Float64Array(count)
  const offset = new Float64Array(count)
  const price = new Float32Array(count)
  const firstBox = new Uint32Array(count + 1)
  const boxes: number[] = []
  candidates.forEach((candidate, form) => {
    price[form] = candidate.price
    if ('boxes' in candidate) {
      for (const box of candidate.boxes) boxes.push(...box)
    } else {
      width[form] = candidate.width
      height[form] = candidate.height
      offset[form] = candidate.offset
    }
    firstBox[form + 1] = boxes.length / 4
  })
  return { width, height, offset, price, firstBox, boxes: Float64Array.from(boxes) }
}
