import { UNPLACED, type Problem, type Solution } from './problem'

/** Plain boxes beside sites whose symbols are all drawn: what `shallot solve` reads. */
export interface Scene {
  frame: [width: number, height: number]
  radius: number
  offset: number
  sites: { x: number; y: number; w: number; h: number; weight: number }[]
}

export function problemOfScene({ frame, radius, offset, sites }: Scene): Problem {
  const count = sites.length
  const [x, y, width, height, weight] = Array.from({ length: 5 }, () => new Float64Array(count))
  const firstForm = new Uint32Array(count + 1)
  for (let at = 0; at < count; at++) {
    x[at] = sites[at].x
    y[at] = sites[at].y
    width[at] = sites[at].w
    height[at] = sites[at].h
    weight[at] = sites[at].weight
    firstForm[at + 1] = at + 1
  }
  return {
    frame: [0, 0, ...frame],
    sites: {
      count,
      x,
      y,
      radius: new Float64Array(count).fill(radius),
      weight,
      keepsSymbol: new Uint8Array(count).fill(1),
      favouredAngle: new Float32Array(count).fill(NaN),
      firstForm,
    },
    forms: {
      width,
      height,
      offset: new Float64Array(count).fill(offset),
      price: new Float32Array(count),
      firstBox: new Uint32Array(count + 1),
      boxes: new Float64Array(0),
    },
    obstacles: { boxes: new Float64Array(0), segments: new Float32Array(0), segmentPrice: new Float32Array(0) },
    gap: [0, 0],
    clearance: 0,
  }
}

/** The top left corner of each label of a scene; null where it is left out. */
export function cornersOf({ form, left, top }: Solution): ([number, number] | null)[] {
  const corners: ([number, number] | null)[] = []
  for (let site = 0; site < form.length; site++) corners.push(form[site] === UNPLACED ? null : [left[site], top[site]])
  return corners
}
